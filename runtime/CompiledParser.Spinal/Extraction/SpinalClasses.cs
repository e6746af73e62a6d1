using CompiledParser.CompilerServices;

namespace CompiledParser.Spinal;

/// <summary>The <c>class</c> statements that LTAG-spinal reads. Any but the first two may be left out.</summary>
internal enum SpinalClass
{
    Clause,
    VerbPhrase,
    Adverbial,
    Subject,
    Raising,
    Exceptional,
    Participle,
    Movement,
    Parenthetical,
    Saying,
    Nominal,
    Functional,
}

/// <summary>Asks a grammar's compiled classes about labels, function tags and words.</summary>
internal sealed class SpinalClasses
{
    private readonly Grammar _grammar;
    private readonly ClassDescription[] _classes;

    public SpinalClasses(Grammar grammar)
    {
        _grammar = grammar;
        _classes = Array.ConvertAll(
            Enum.GetNames<SpinalClass>(),
            name => grammar.Description.Classes.FirstOrDefault(known => known.Name == name));
        if (_classes[(int)SpinalClass.Clause].Name is null || _classes[(int)SpinalClass.VerbPhrase].Name is null)
        {
            throw new InputException($"grammar {grammar.Name} lacks the classes Clause and VerbPhrase of LTAG-spinal");
        }
    }

    public bool HasLabel(SpinalClass kind, int label) =>
        (_grammar.ClassesOfLabel(label) & _classes[(int)kind].Bit) != 0;

    public bool HasFunction(SpinalClass kind, Tree node) => (node.FunctionTags & _classes[(int)kind].FunctionTags) != 0;

    public bool HasWord(SpinalClass kind, string word) =>
        (_grammar.ClassesOfWord(word.ToLowerInvariant()) & _classes[(int)kind].Bit) != 0;
}
