using System.Numerics;
using System.Runtime.InteropServices;

namespace CompiledParser.Spinal;

/// <summary>
/// Shen's left-to-right beam search (2006, chapter 3). Eager joins two words at the first chance or never, so a word
/// takes its left dependents and then at most one head. Flex may also join them later.
/// </summary>
internal sealed class IncrementalSearch(DecisionScorer scorer, ShapeLexicon lexicon, bool isEager, int width)
{
    // With combined parses, how many derivations with the same dependencies count as one entry of the beam.
    private const int VariantsOfStructure = 3;

    private readonly List<Site> _sites = [];
    private readonly List<StackStep> _open = [];
    private readonly List<StackStep> _done = [];
    private readonly HashSet<ulong> _identities = [];
    private readonly Dictionary<ulong, int> _structures = [];

    /// <summary>The hypotheses after the last word, best first.</summary>
    public List<StackHypothesis> Beam { get; set; } = [StackHypothesis.Empty];

    /// <summary>Whether derivations that differ only in spines and links share a place (Shen 2006, 3.6.2).</summary>
    public bool CombinesParses { get; init; }

    /// <summary>In training, the right derivation. A hypothesis that can reach it is then never lost.</summary>
    public GoldDerivation? Gold { get; init; }

    /// <summary>The best hypothesis that can reach the right derivation, whether or not it is in the beam.</summary>
    public StackHypothesis? BestGold { get; private set; }

    /// <summary>Parses the next word.</summary>
    public void Advance(bool isLast)
    {
        _done.Clear();
        _open.Clear();
        Beam.ForEach(Predict);
        while (_open.Count > 0)
        {
            var extended = Select(_open, out var gold);
            _open.Clear();
            foreach (var hypothesis in gold is null || extended.Contains(gold) ? extended : [.. extended, gold])
            {
                Extend(hypothesis);
            }
        }

        if (isLast && _done.Exists(IsWhole))
        {
            _done.RemoveAll(step => !IsWhole(step));
        }

        Beam = Select(_done, out var best);
        BestGold = best;
    }

    /// <summary>Joins whatever treelets a hypothesis has left, by the best links that ignore their spines.</summary>
    public StackHypothesis Complete(StackHypothesis hypothesis)
    {
        while (hypothesis.Stack?.Below is not null)
        {
            _open.Clear();
            AddJoins(hypothesis, _open, _open, isForced: true);
            hypothesis = StackHypothesis.After(_open.MaxBy(step => step.Score), scorer.Row);
        }

        return hypothesis;
    }

    // A step with a choice of -1 stands for its hypothesis, which has nothing to join.
    private static bool IsWhole(StackStep step) =>
        step.Choice < 0 || ((Link)step.Choice != Link.None && step.From.Stack!.Below!.Below is null);

    private void Predict(StackHypothesis from)
    {
        var scores = scorer.ScoreShapes(from.Words, from.Stack?.Top, from.Stack?.Below?.Top);
        for (var shapes = lexicon.ShapesOf(scorer.Row, from.Words); shapes != 0; shapes &= shapes - 1)
        {
            var shape = BitOperations.TrailingZeroCount(shapes);
            var isGold = from.Step.IsGold && Gold?.Words[from.Words].Shape == (Shape)shape;
            _open.Add(new StackStep(from, from.Step.Score + scores[shape], null, shape, isGold));
        }
    }

    private void Extend(StackHypothesis from)
    {
        if (from.Stack!.Below is null)
        {
            _done.Add(new StackStep(from, from.Step.Score, null, -1, from.Step.IsGold));
            return;
        }

        AddJoins(from, _open, isEager ? _done : _open, isForced: false);
    }

    private void AddJoins(StackHypothesis from, List<StackStep> leftJoins, List<StackStep> rightJoins, bool isForced)
    {
        var top = from.Stack!.Top;
        _sites.Clear();
        _sites.Add(new Site(top));
        Visibility.FromRight(new Site(from.Stack.Below!.Top), _sites);
        var (mustJoin, waiting) = (false, 0f);
        foreach (var site in _sites)
        {
            var join = from.JoinAt(site);
            var links = Visibility.LinksOf(site, join.Dependent)
                & (isForced ? ~0 : Visibility.LinksOf(site.Main.Shape, join.Dependent.Shape));
            if (links == 0 && site.Main != top)
            {
                continue;
            }

            var scores = scorer.ScoreLinks(join);
            waiting = site.Main == top ? scores[(int)Link.None] : waiting;
            var gold = from.Step.IsGold ? Gold?.LinkOf(join) ?? Link.None : Link.None;
            mustJoin |= gold != Link.None && (isEager || !Gold!.MayDelay(top.Position, gold, from.Words));
            for (; links != 0; links &= links - 1)
            {
                var link = BitOperations.TrailingZeroCount(links);
                (site.Main == top ? leftJoins : rightJoins)
                    .Add(new StackStep(from, from.Step.Score + scores[link], site, link, (Link)link == gold));
            }
        }

        if (!isForced)
        {
            _done.Add(new(from, from.Step.Score + waiting, _sites[0], (int)Link.None, from.Step.IsGold && !mustJoin));
        }
    }

    private List<StackHypothesis> Select(List<StackStep> steps, out StackHypothesis? gold)
    {
        // Ties go against the right derivation, so that training must give it a lead.
        CollectionsMarshal.AsSpan(steps)
            .Sort(static (a, b) => a.Score != b.Score ? b.Score.CompareTo(a.Score) : a.IsGold.CompareTo(b.IsGold));
        _identities.Clear();
        _structures.Clear();
        var (chosen, entries) = (new List<StackHypothesis>(width), 0);
        gold = null;
        foreach (var step in steps)
        {
            if (entries == width && (Gold is null || gold is not null || !step.IsGold))
            {
                continue;
            }

            var next = step.Choice < 0 ? step.From : StackHypothesis.After(step, scorer.Row);
            gold ??= Gold is not null && step.IsGold ? next : null;
            if (entries < width && (isEager || _identities.Add(next.Identity)))
            {
                var variants = CombinesParses
                    ? ++CollectionsMarshal.GetValueRefOrAddDefault(_structures, next.Structure, out _)
                    : 1;
                entries += variants == 1 ? 1 : 0;
                if (variants <= VariantsOfStructure)
                {
                    chosen.Add(next);
                }
            }
        }

        return chosen;
    }
}
