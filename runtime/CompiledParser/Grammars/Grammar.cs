using CompiledParser.CompilerServices;

namespace CompiledParser;

/// <summary>A compiled grammar. Each generated class has one, such as <c>English.Grammar</c>.</summary>
public abstract class Grammar
{
    private protected Grammar(GrammarDescription description)
    {
        Description = description;
    }

    /// <summary>The name that the grammar file declares.</summary>
    public string Name => Description.Name;

    internal GrammarDescription Description { get; }

    internal abstract ModelFeatures Features { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal bool Has(int label, LabelTraits traits) => (Description.Labels[label].Traits & traits) != 0;

    internal string NameOf(int label) => Description.Labels[label].Name;

    internal int OriginalOf(int label) => Description.Labels[label].Original;

    internal abstract int FindLabel(ReadOnlySpan<char> text);

    internal abstract ulong FindFunctionTag(ReadOnlySpan<char> text);

    internal abstract HeadChoice FindHead(int parent, ReadOnlySpan<int> children, bool isBase);

    internal abstract void MarkComplements(
        int parent, ReadOnlySpan<int> children, ReadOnlySpan<ulong> functionTags, int head, Span<bool> marks);

    internal abstract int Split(int parent, int label);

    internal abstract int AddToSubcat(int subcat, int label);

    internal abstract int RemoveFromSubcat(int subcat, int label);

    internal abstract ulong ContextKey(EventKind kind, int level, int coarser, in EventFields fields);

    internal abstract ulong OutcomeKey(EventKind kind, int context, in EventFields fields);

    internal abstract int Score(EventKind kind, EventTables tables, in EventFields fields, int unseen);
}
