namespace CompiledParser.Spinal;

/// <summary>A training sentence, which says which of a parser's steps are right.</summary>
internal sealed class GoldDerivation
{
    private readonly int[] _lastDependents;

    public GoldDerivation(WordRow row, AnalyzedWord[] words)
    {
        (Row, Words, _lastDependents) = (row, words, new int[words.Length]);
        for (var word = 0; word < words.Length; word++)
        {
            if (words[word].Head >= 0)
            {
                _lastDependents[words[word].Head] = word;
            }
        }
    }

    public WordRow Row { get; }

    public AnalyzedWord[] Words { get; }

    /// <summary>The right link for a join, or none.</summary>
    public Link LinkOf(in Join join) =>
        Words[join.Dependent.Position] is var word && word.Head == join.Site.Main.Position ? word.Link : Link.None;

    /// <summary>
    /// Whether a right link may wait: only if the top treelet will be on top again, for a later dependent.
    /// </summary>
    public bool MayDelay(int top, Link link, int next) =>
        _lastDependents[top] >= next && !Words[top].Adjoins && link is not (Link.AdjoinClause or Link.AdjoinVerbPhrase);
}
