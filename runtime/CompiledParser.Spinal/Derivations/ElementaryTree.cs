namespace CompiledParser.Spinal;

/// <summary>How an elementary tree joins its parent.</summary>
public enum Operation
{
    /// <summary>Its root becomes a child of a node of the parent's spine.</summary>
    Attach,

    /// <summary>It is spliced into a node of the parent's spine, and may wrap around the parent's word.</summary>
    Adjoin,

    /// <summary>It is a conjunct of a predicate coordination.</summary>
    Conjoin,
}

/// <summary>A node of a derivation: a word with its spine, or a predicate coordination.</summary>
public sealed class ElementaryTree
{
    internal ElementaryTree(int id, string? word, Spine spine)
    {
        (Id, Word, Spine) = (id, word, spine);
    }

    /// <summary>A word's position in the sentence. Coordinations are numbered after the words.</summary>
    public int Id { get; }

    /// <summary>The word; null for a coordination.</summary>
    public string? Word { get; }

    /// <summary>The template.</summary>
    public Spine Spine { get; }

    /// <summary>The tree that this one joins; null at the root.</summary>
    public ElementaryTree? Parent { get; private set; }

    /// <summary>How it joins its parent.</summary>
    public Operation Operation { get; private set; }

    /// <summary>The index in the parent's <see cref="Spine.Nodes"/> of the node where it lands.</summary>
    public int Node { get; private set; }

    /// <summary>The trees that join this one.</summary>
    public IReadOnlyList<ElementaryTree> Children => Joined;

    /// <summary>Its place among the landing node's own children, from 0 on the left; or which conjunct it is.</summary>
    internal int Slot { get; private set; }

    /// <summary>Those in one slot are in the order of the sentence.</summary>
    internal List<ElementaryTree> Joined { get; } = [];

    internal IEnumerable<ElementaryTree> Conjuncts =>
        Joined.Where(child => child.Operation == Operation.Conjoin).OrderBy(child => child.Slot);

    /// <summary>This tree if it has a word, else its first conjunct's.</summary>
    internal ElementaryTree Anchor => Word is null ? Conjuncts.First().Anchor : this;

    /// <summary>The word, if any, and the spine.</summary>
    public override string ToString() => $"{Word} {Spine}".TrimStart();

    internal void Add(ElementaryTree child, Operation operation, int node, int slot)
    {
        (child.Parent, child.Operation, child.Node, child.Slot) = (this, operation, node, slot);
        Joined.Add(child);
    }

    internal IEnumerable<ElementaryTree> At(int node, int slot) =>
        Joined.Where(child => child.Operation != Operation.Conjoin && child.Node == node && child.Slot == slot);

    /// <summary>This tree and all below it.</summary>
    internal List<ElementaryTree> Subtree()
    {
        List<ElementaryTree> trees = [this];
        for (var i = 0; i < trees.Count; i++)
        {
            trees.AddRange(trees[i].Joined);
        }

        return trees;
    }
}
