namespace CompiledParser.Spinal;

/// <summary>A verb and the candidates for its arguments, unlabelled (Shen 2006, 5.5.3).</summary>
public sealed class SpinalPredicate
{
    internal SpinalPredicate(ElementaryTree verb, IReadOnlyList<SpinalArgument> arguments)
    {
        (Verb, Arguments) = (verb, arguments);
    }

    /// <summary>The verb.</summary>
    public ElementaryTree Verb { get; }

    /// <summary>Its arguments and modifiers, in the order of the sentence.</summary>
    public IReadOnlyList<SpinalArgument> Arguments { get; }

    /// <summary>
    /// Finds the arguments of each verb of a derivation, by their paths from it. Auxiliaries have none.
    /// </summary>
    /// <param name="derivation">The derivation.</param>
    /// <param name="grammar">The grammar that it was extracted or parsed with.</param>
    public static IReadOnlyList<SpinalPredicate> FindAll(Derivation derivation, Grammar grammar)
    {
        ArgumentNullException.ThrowIfNull(derivation);
        ArgumentNullException.ThrowIfNull(grammar);
        return new ArgumentFinder(derivation, grammar).FindAll();
    }
}

/// <summary>One argument of a <see cref="SpinalPredicate"/>.</summary>
public sealed class SpinalArgument
{
    internal SpinalArgument(ElementaryTree head, Range tokens, int pattern)
    {
        (Head, TokenRange, Pattern) = (head, tokens, pattern);
    }

    /// <summary>The word that heads it.</summary>
    public ElementaryTree Head { get; }

    /// <summary>The positions of its tokens.</summary>
    public Range TokenRange { get; }

    /// <summary>The number of the path from the verb to it, from 1 to 8, in table 5.2 of Shen 2006.</summary>
    public int Pattern { get; }
}
