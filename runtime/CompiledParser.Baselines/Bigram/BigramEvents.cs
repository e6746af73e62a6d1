namespace CompiledParser.Baselines;

/// <summary>What the gap between two words is to the base phrases (Collins 1999, 6.2.5).</summary>
internal enum GapTag
{
    Null,
    Start,
    End,
    Between,
    Continue,
}

/// <summary>A dependency's labels: the modifier's, the parent's and the head child's.</summary>
internal readonly record struct Relation(int Modifier, int Parent, int Head, bool IsOnLeft);

/// <summary>The keys of the 1996 model's events, for counting and scoring alike.</summary>
internal sealed class BigramEvents(Grammar grammar)
{
    private const double RareUnary = 1e-4;

    private static readonly Key Gap = Key.Of(Kind.Gap);
    private static readonly Key Dependency = Key.Of(Kind.Dependency);
    private static readonly Key Unary = Key.Of(Kind.Unary);
    private static readonly Key Root = Key.Of(Kind.Root);

    private readonly long[] _labels = [.. grammar.Description.Labels.Select(label => HeadedNode.HashOf(label.Name))];

    private enum Kind
    {
        Gap,
        Dependency,
        Unary,
        Root,
    }

    public static GapTag TagBetween(bool endsBase, bool startsBase) =>
        (GapTag)((endsBase ? 2 : 0) + (startsBase ? 1 : 0));

    public static PairKeys GapBefore(BigramSentence sentence, int word) =>
        PairKeys.Of(Gap.And(sentence.HasCommaBefore(word) ? 1 : 0), sentence.Words[word - 1], sentence.Words[word]);

    public static PairKeys Pair(BigramSentence sentence, Unit modifier, Unit head) => PairKeys.Of(
        Dependency.And(sentence.Distance(modifier, head)), sentence.Words[modifier.Head], sentence.Words[head.Head]);

    public long OutcomeOf(Relation relation) =>
        (long)Dependency.And(_labels[relation.Modifier], _labels[relation.Parent], _labels[relation.Head]).Hash;

    /// <summary>That a constituent is the only child of a parent; or, with a parent of 0, of none.</summary>
    public double OfUnary(Events events, int parent, int child, (long Word, long Tag) head) => events.Of(
        Unary,
        _labels[parent],
        RareUnary,
        new Key((ulong)_labels[child]),
        new Key((ulong)head.Tag),
        new Key((ulong)head.Word));

    public double OfRoot(Events events, int label, (long Word, long Tag) head) =>
        events.Of(Root, _labels[label], RareUnary, default, new Key((ulong)head.Tag));
}
