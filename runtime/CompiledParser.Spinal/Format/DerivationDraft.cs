namespace CompiledParser.Spinal;

/// <summary>A line that says where one tree joins another, as a file gives it.</summary>
internal sealed record Landing(
    int Parent, int Child, Operation Operation, string Address, int Slot, int Order, int Line);

/// <summary>Collects a sentence's trees as they are read, and checks that they make a derivation.</summary>
internal sealed class DerivationDraft(string? file, int rootLine, int root)
{
    // The longest path in a derivation, and the most adjuncts of one tree: each is a level of the derived tree.
    private const int MaxDepth = 1000;

    private readonly Dictionary<int, (string? Word, Spine Spine, int Line)> _declared = [];
    private readonly Dictionary<int, Landing> _landings = [];

    public void AddTree(int id, string? word, Spine spine, int line) =>
        Require(_declared.TryAdd(id, (word, spine, line)), $"there are two trees numbered {id}", line);

    public void AddLanding(Landing landing) =>
        Require(_landings.TryAdd(landing.Child, landing), $"tree {landing.Child} has two parents", landing.Line);

    public Derivation Finish()
    {
        var trees = _declared.OrderBy(tree => tree.Value.Word is null).ThenBy(tree => tree.Key).Index().ToDictionary(
            tree => tree.Item.Key, tree => new ElementaryTree(tree.Index, tree.Item.Value.Word, tree.Item.Value.Spine));
        Require(trees.ContainsKey(root) || (root, trees.Count) == (-1, 0), $"the root {root} is no tree", rootLine);
        foreach (var landing in _landings.Values)
        {
            Require(trees.ContainsKey(landing.Child), $"there is no tree {landing.Child}", landing.Line);
            Join(trees[landing.Parent], trees[landing.Child], landing);
        }

        CheckPaths();
        var landingOf = trees.Where(tree => tree.Key != root)
            .ToDictionary(tree => tree.Value, tree => _landings[tree.Key]);
        foreach (var (id, tree) in trees)
        {
            var places = tree.Conjuncts.Select(conjunct => conjunct.Slot);
            Require(
                places.SequenceEqual(Enumerable.Range(0, tree.Spine.Conjuncts.Length)),
                $"coordination {id} needs one conjunct for each of its places",
                _declared[id].Line);
            ApplyOrders(tree, child => landingOf[child].Order);
        }

        ElementaryTree[] words = [.. trees.Values.Where(tree => tree.Word is not null)];
        var sentence = Sentence.OfWords(Array.ConvertAll(words, word => word.Word!), file, rootLine);
        return new Derivation(trees.GetValueOrDefault(root), words, sentence);
    }

    // Reorders the children within each slot, and leaves the slots' lines where the file had them.
    private static void ApplyOrders(ElementaryTree tree, Func<ElementaryTree, int> orderOf)
    {
        static (bool, int, int) PlaceOf(ElementaryTree child) =>
            (child.Operation == Operation.Conjoin, child.Node, child.Slot);

        var slots = tree.Joined.GroupBy(PlaceOf)
            .ToDictionary(slot => slot.Key, slot => new Queue<ElementaryTree>(slot.OrderBy(orderOf)));
        for (var i = 0; i < tree.Joined.Count; i++)
        {
            tree.Joined[i] = slots[PlaceOf(tree.Joined[i])].Dequeue();
        }
    }

    private void Join(ElementaryTree parent, ElementaryTree child, Landing landing)
    {
        var (spine, conjoins) = (parent.Spine, landing.Operation == Operation.Conjoin);
        var place = conjoins
            ? landing.Address is ['0', '.', .. var last] && int.TryParse(last, out var index) ? index : -1
            : Enumerable.Range(0, spine.Nodes.Count)
                .FirstOrDefault(node => spine.AddressOf(node) == landing.Address, -1);
        Require(
            place >= 0 && (!conjoins || place < spine.Conjuncts.Length),
            $"the spine of tree {landing.Parent} has no node at address {landing.Address}",
            landing.Line);
        Require(
            landing.Slot < spine.SlotsOf(place), $"node {landing.Address} has no slot {landing.Slot}", landing.Line);
        Require(
            landing.Operation != Operation.Adjoin || child.Spine.Kind == SpineKind.Auxiliary,
            $"tree {landing.Child} adjoins, but is not auxiliary",
            landing.Line);
        parent.Add(child, landing.Operation, conjoins ? 0 : place, conjoins ? place : landing.Slot);
    }

    private void CheckPaths()
    {
        var adjuncts = _landings.Values.Where(landing => landing.Operation == Operation.Adjoin)
            .CountBy(landing => landing.Parent)
            .ToDictionary();
        var depths = new Dictionary<int, int>();
        foreach (var id in _declared.Keys)
        {
            var (path, seen, top) = (new Stack<int>(), new HashSet<int>(), id);
            for (; !depths.ContainsKey(top) && _landings.TryGetValue(top, out var landing); top = landing.Parent)
            {
                Require(seen.Add(top), $"there is a cycle: tree {top} is its own ancestor", landing.Line);
                path.Push(top);
            }

            Require(depths.ContainsKey(top) || top == root, $"tree {top} joins no other tree", _declared[top].Line);
            for (var depth = depths.GetValueOrDefault(top); path.TryPop(out var below); top = below)
            {
                depths[below] = depth += 1 + adjuncts.GetValueOrDefault(top);
                Require(depth <= MaxDepth, $"trees are nested more than {MaxDepth} deep", _landings[below].Line);
            }
        }
    }

    private void Require(bool condition, string fault, int line)
    {
        if (!condition)
        {
            throw new InputException(fault, file, line);
        }
    }
}
