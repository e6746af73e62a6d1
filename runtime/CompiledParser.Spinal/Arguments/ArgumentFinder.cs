using CompiledParser.CompilerServices;

namespace CompiledParser.Spinal;

/// <summary>Follows the path patterns of Shen 2006, 5.5.2, from each verb of a derivation.</summary>
internal sealed class ArgumentFinder(Derivation derivation, Grammar grammar)
{
    private readonly SpinalClasses _classes = new(grammar);

    // The numbers of table 5.2.
    private enum Path
    {
        Child = 1,
        Parent,
        Control,
        Conjunct,
        Modified,
        ThroughArgument,
        ControlledConjunct,
        ChainedControl,
    }

    public List<SpinalPredicate> FindAll() =>
    [
        .. from word in derivation.Words
           where IsVerb(word)
           let found = Find(word)
           where found.Count > 0 || word.Spine.Nodes.Count > 0
           select new SpinalPredicate(word, [.. found.OrderBy(argument => argument.TokenRange.Start.Value)]),
    ];

    private static bool IsPredicate(ElementaryTree tree) => tree.Spine.Nodes is [not Analysis.PhraseLabel, ..];

    private static ElementaryTree TopOf(ElementaryTree tree) =>
        tree.Operation == Operation.Conjoin ? TopOf(tree.Parent!) : tree;

    private int TagOf(ElementaryTree tree) => grammar.FindLabel(tree.Anchor.Spine.Tag);

    private bool IsVerb(ElementaryTree tree) => grammar.Has(TagOf(tree), LabelTraits.Verb);

    private bool IsNominal(ElementaryTree tree) => _classes.HasLabel(SpinalClass.Nominal, TagOf(tree));

    private ElementaryTree? SubjectOf(ElementaryTree predicate) => predicate.At(0, 0).LastOrDefault(IsNominal);

    private List<SpinalArgument> Find(ElementaryTree verb)
    {
        List<SpinalArgument> found =
        [
            .. from child in verb.Children
               where child is { Operation: Operation.Attach, Spine.Nodes.Count: > 0 }
               where child.Anchor.Spine.Tag != Analysis.EmptyTag
               select Whole(child, Path.Child),
        ];
        var top = TopOf(verb);
        if (top.Parent is { Word: not null } parent)
        {
            if (top.Operation == Operation.Adjoin)
            {
                found.AddRange(
                    SubjectOf(parent) is { } raised && SubjectOf(verb) is null ? [Whole(raised, Path.Parent)] : []);
                found.Add(Beside(parent, top, Path.Parent));
                return found;
            }

            if (IsNominal(parent) && parent.Spine.Nodes[top.Node] == Analysis.PhraseLabel)
            {
                found.Add(Beside(parent, top, IsPredicate(verb) ? Path.Parent : Path.Modified));
            }
        }

        if (IsPredicate(verb) && SubjectOf(verb) is null && FindSubject(verb, top) is { } subject)
        {
            found.Add(subject);
        }

        return found;
    }

    private SpinalArgument? FindSubject(ElementaryTree verb, ElementaryTree top)
    {
        if (SharedSubject(verb) is { } shared)
        {
            return Whole(shared, Path.Conjunct);
        }

        if (top.Parent is not { Word: not null } parent)
        {
            return null;
        }

        var above = TopOf(parent).Parent;
        if (!IsPredicate(parent))
        {
            // As in "Mike has a letter to send": a relative clause with no subject has a bare word before its verb.
            var isInfinitive = !IsNominal(parent) || verb.Children.Any(child => child.Id < verb.Id && !IsVerb(child));
            return isInfinitive && above is not null && IsPredicate(above) && SubjectOf(above) is { } owner
                ? Whole(owner, Path.ThroughArgument)
                : null;
        }

        // An object between the two verbs controls before the subject does.
        var controller = parent.Children.LastOrDefault(child =>
            child.Anchor.Id > parent.Id && child.Anchor.Id < top.Anchor.Id && IsNominal(child));
        if ((controller ?? SubjectOf(parent) ?? SharedSubject(parent)) is { } near)
        {
            return Whole(near, top == verb ? Path.Control : Path.ControlledConjunct);
        }

        return above is not null && IsPredicate(above) && SubjectOf(above) is { } far
            ? Whole(far, Path.ChainedControl)
            : null;
    }

    private ElementaryTree? SharedSubject(ElementaryTree conjunct) => conjunct.Operation != Operation.Conjoin
        ? null
        : conjunct.Parent!.Conjuncts.Take(conjunct.Slot).Select(earlier => SubjectOf(earlier.Anchor))
            .LastOrDefault(subject => subject is not null) ?? SharedSubject(conjunct.Parent);

    private SpinalArgument Whole(ElementaryTree tree, Path path) => Spanning(tree, tree.Subtree(), path);

    // The parent's words on the far side of the child that holds the verb, without that child's.
    private SpinalArgument Beside(ElementaryTree parent, ElementaryTree child, Path path)
    {
        var (anchor, own) = (child.Anchor.Id, child.Subtree().Where(tree => tree.Word is not null).ToList());
        var start = own.Select(word => word.Id).Where(id => id < parent.Id).DefaultIfEmpty(-1).Max();
        var end = own.Select(word => word.Id).Where(id => id > parent.Id).DefaultIfEmpty(int.MaxValue).Min();
        return Spanning(
            parent, parent.Subtree().Where(tree => tree.Id > start && tree.Id < end && tree.Id != anchor), path);
    }

    private SpinalArgument Spanning(ElementaryTree head, IEnumerable<ElementaryTree> trees, Path path)
    {
        int[] ids =
        [
            .. trees.Where(tree => tree.Word is not null && !grammar.Has(TagOf(tree), LabelTraits.Unscored))
                .Select(word => word.Id)
                .Append(head.Anchor.Id),
        ];
        return new SpinalArgument(head.Anchor, ids.Min()..(ids.Max() + 1), (int)path);
    }
}
