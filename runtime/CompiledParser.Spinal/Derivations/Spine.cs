namespace CompiledParser.Spinal;

/// <summary>The kinds of elementary tree.</summary>
public enum SpineKind
{
    /// <summary>A chain of nodes down to a word. It attaches.</summary>
    Initial,

    /// <summary>A chain that also has a foot, with its root's label. It adjoins.</summary>
    Auxiliary,

    /// <summary>A node over the conjuncts of a predicate coordination. It has no word.</summary>
    Coordination,
}

/// <summary>The template of an elementary tree (Shen 2006, 2.2).</summary>
public sealed class Spine
{
    internal Spine(SpineKind kind, string[] nodes, string? tag)
    {
        (Kind, Nodes, Tag) = (kind, nodes, tag);
    }

    /// <summary>The kind of tree.</summary>
    public SpineKind Kind { get; }

    /// <summary>The labels of the phrase nodes, from the root down. A bare word has none.</summary>
    public IReadOnlyList<string> Nodes { get; }

    /// <summary>The word's tag; null for a coordination.</summary>
    public string? Tag { get; }

    internal Foot? Foot { get; init; }

    /// <summary>The labels of a coordination's places for conjuncts.</summary>
    internal string[] Conjuncts { get; init; } = [];

    /// <summary>The spine as the treebank format writes it, such as <c>a_( S ( VP VBD^ ) )</c>.</summary>
    public override string ToString() => SpineText.Of(this);

    /// <summary>The Gorn address of a node.</summary>
    internal string AddressOf(int node) =>
        "0" + string.Concat(Enumerable.Range(0, node)
            .Select(above => Foot is { IsLeft: true } foot && foot.Node == above
            ? ".1"
            : ".0"));

    /// <summary>The number of places among a node's children in the spine.</summary>
    internal int SlotsOf(int node) =>
        Kind == SpineKind.Coordination ? Conjuncts.Length + 1 : Foot?.Node == node ? 3 : 2;
}

/// <summary>An auxiliary tree's foot: its label, the node that it hangs from, and its side of the spine.</summary>
internal readonly record struct Foot(string Label, int Node, bool IsLeft);
