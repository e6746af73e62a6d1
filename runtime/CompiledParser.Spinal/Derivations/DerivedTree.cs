namespace CompiledParser.Spinal;

/// <summary>Carries out a derivation's operations.</summary>
internal static class DerivedTree
{
    private const string RootLabel = "TOP";

    public static Tree Of(Derivation derivation)
    {
        var root = derivation.Root is null
            ? new Tree(RootLabel, [])
            : Phrase(RootLabel, [], Build(derivation.Root), []);
        var inOrder = root.Leaves().Select(leaf => leaf.Word).SequenceEqual(derivation.Words.Select(word => word.Word));
        return root.Link(inOrder ? derivation.Sentence : null);
    }

    private static Tree Phrase(string label, Tree[] left, Tree head, Tree[] right) =>
        new(label, [.. left, head, .. right]) { HeadIndex = left.Length };

    private static Tree[] BuildAll(IEnumerable<ElementaryTree> trees) => [.. trees.Select(tree => Build(tree))];

    private static Tree Build(ElementaryTree tree, Tree? foot = null)
    {
        if (tree.Word is null)
        {
            var conjuncts = BuildAll(tree.Conjuncts);
            var rest = Enumerable.Range(1, conjuncts.Length)
                .SelectMany(slot => BuildAll(tree.At(0, slot)).Concat(conjuncts.Skip(slot).Take(1)));
            return Phrase(tree.Spine.Nodes[0], BuildAll(tree.At(0, 0)), conjuncts[0], [.. rest]);
        }

        var built = new Tree(tree.Spine.Tag!, tree.Word);
        for (var node = tree.Spine.Nodes.Count - 1; node >= 0; node--)
        {
            Tree[] core = tree.Spine.Foot is not { } place || place.Node != node ? [built]
                : place.IsLeft ? [.. foot is null ? [] : (Tree[])[foot], .. BuildAll(tree.At(node, 1)), built]
                : [built, .. BuildAll(tree.At(node, 1)), .. foot is null ? [] : (Tree[])[foot]];
            var inner = new Tree(tree.Spine.Nodes[node], core) { HeadIndex = Array.IndexOf(core, built) };
            built = Surround(inner, [.. tree.At(node, 0)], [.. tree.At(node, tree.Spine.SlotsOf(node) - 1)], node == 0);
        }

        return built;
    }

    // The outermost adjunct takes what stands inside it for its foot, and the rest become children of its root.
    private static Tree Surround(Tree core, ElementaryTree[] left, ElementaryTree[] right, bool isRoot)
    {
        var first = Array.FindIndex(left, child => child.Operation == Operation.Adjoin);
        var last = Array.FindLastIndex(right, child => child.Operation == Operation.Adjoin);
        var reach = left.Where(child => child.Operation == Operation.Adjoin)
            .SelectMany(adjunct => adjunct.Subtree())
            .Max(tree => (int?)tree.Anchor.Id);
        if (last >= 0 && !(right[last].Anchor.Id < reach))
        {
            core = Build(right[last], Surround(core, left, right[..last], isRoot));
            (left, right) = ([], right[(last + 1)..]);
        }
        else if (first >= 0)
        {
            var inside = isRoot ? right.Count(child => child.Anchor.Id < reach) : right.Length;
            core = Build(left[first], Surround(core, left[(first + 1)..], right[..inside], isRoot));
            (left, right) = (left[..first], right[inside..]);
        }

        return new Tree(core.Label, [.. BuildAll(left), .. core.Nodes, .. BuildAll(right)])
        {
            HeadIndex = left.Length + core.HeadIndex,
        };
    }
}
