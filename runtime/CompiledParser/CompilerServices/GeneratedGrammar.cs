using CompiledParser.Grammars;

namespace CompiledParser.CompilerServices;

/// <summary>The runtime's entry points for generated classes.</summary>
public static class GeneratedGrammar
{
    /// <summary>Specializes the runtime on a grammar's rule code.</summary>
    public static Grammar Create<TRules>()
        where TRules : struct, IRules => new SpecializedGrammar<TRules>();
}
