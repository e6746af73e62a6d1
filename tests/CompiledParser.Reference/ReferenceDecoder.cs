using CompiledParser.Decoding;
using CompiledParser.Events;
using CompiledParser.Models;
using CompiledParser.Preparation;

namespace CompiledParser.Reference;

/// <summary>
/// A textbook chart parser over objects and dictionaries, for any grammar. It takes the compiled parser's tags and
/// word ids, so both decide the same problem.
/// </summary>
internal sealed class ReferenceDecoder
{
    private readonly ReferenceMoves _moves;
    private readonly Lattice _lattice;

    /// <param name="compiled">The compiled model, for its grammar, vocabulary and tagger.</param>
    /// <param name="trees">The trees that it was trained on.</param>
    public ReferenceDecoder(ChartModel compiled, IEnumerable<Tree> trees)
    {
        var grammar = compiled.Grammar;
        Model = new ReferenceModel(grammar.Description);
        _moves = new ReferenceMoves(grammar.Description, grammar.Features, Model);
        _lattice = new Lattice(compiled);
        var preparer = new TreePreparer(grammar);
        var walker = new EventWalker(grammar, compiled.Vocabulary, Model);
        foreach (var tree in trees.Select(preparer.Prepare).OfType<Tree>())
        {
            walker.Walk(tree);
        }
    }

    public ReferenceModel Model { get; }

    /// <summary>The best tree's log probability, or negative infinity if the beam, in nats, leaves none.</summary>
    public double BestLogProbability(Sentence sentence, double beam)
    {
        Model.ClearCache();
        _lattice.Read(sentence, new SearchSettings { Guided = false });
        _lattice.ProposeTags(default);
        var length = _lattice.Length;
        var chart = new Dictionary<(int Start, int End), List<ReferenceItem>> { [(0, 0)] = [] };
        for (var width = 1; width <= length; width++)
        {
            for (var start = 0; start + width <= length; start++)
            {
                var seeds = width == 1 ? Leaves(start) : Joins(chart, start, start + width);
                chart[(start, start + width)] = Complete(seeds, LogScore.FromNats(beam));
            }
        }

        return chart[(0, length)]
            .Where(item => item.State is Constituent { IsComplement: 0, HasGap: 0 })
            .Select(item => LogScore.ToNats(item.Score + _moves.Root((Constituent)item.State)))
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();
    }

    private static IEnumerable<(T State, int Score)> OfKind<T>(IEnumerable<ReferenceItem> items) =>
        items.Where(item => item.State is T).Select(item => ((T)item.State, item.Score));

    private static IEnumerable<(OpenPhrase State, int Score)> OpenTo(Side side, IEnumerable<ReferenceItem> items) =>
        OfKind<OpenPhrase>(items).Where(item => item.State.Context.Side == (int)side);

    private IEnumerable<(object, int)> Leaves(int position)
    {
        var (first, end) = _lattice.SitesAt(position);
        return Enumerable.Range(first, end - first)
            .Select(index => _lattice[index])
            .Select(
                site => (
                    (object)_moves.Leaf(new ReferenceWord(position, site.Tag, site.ContextWord, site.GeneratedWord)),
                    0));
    }

    private IEnumerable<(object, int)> Joins(Dictionary<(int, int), List<ReferenceItem>> chart, int start, int end) =>
        from split in Enumerable.Range(start + 1, end - start - 1)
        from side in (Side[])[Side.Left, Side.Right]
        let modifiers = OfKind<Constituent>(chart[side == Side.Left ? (start, split) : (split, end)]).ToList()
        from phrase in OpenTo(side, chart[side == Side.Left ? (split, end) : (start, split)])
        from modifier in modifiers
        from move in _moves.Attach(phrase.State, modifier.State)
        select ((object)move.Item1, phrase.Score + modifier.Score + move.Item2);

    // Each layer stacks one more phrase on the span: it is started, given its traces and stops, and finished.
    private List<ReferenceItem> Complete(IEnumerable<(object, int)> seeds, int beam)
    {
        var cell = new Dictionary<object, ReferenceItem>();
        var best = LogScore.Impossible;
        var layer = new List<ReferenceItem>();

        void Add(IEnumerable<(object State, int Score)> candidates)
        {
            foreach (var (state, score) in candidates.ToList())
            {
                if (!cell.TryGetValue(state, out var rival) || rival.Score < score)
                {
                    layer.Add(cell[state] = new ReferenceItem(state, score, score + _moves.Prior(state)));
                    best = Math.Max(best, layer[^1].Merit);
                }
            }

            layer.RemoveAll(item => item.Merit < best - beam || !ReferenceEquals(cell[item.State], item));
        }

        for (var depth = 0; depth <= ChartSearch.MaxUnaries; depth++)
        {
            Add(seeds);
            foreach (var side in (Side[])[Side.Left, Side.Right])
            {
                Add(from phrase in OpenTo(side, layer)
                    from trace in _moves.Traces()
                    from move in _moves.Attach(phrase.State, trace)
                    select ((object)move.Item1, phrase.Score + move.Item2));
                Add(from phrase in OpenTo(side, layer)
                    from move in _moves.Stop(phrase.State)
                    select (move.Item1, phrase.Score + move.Item2));
            }

            seeds = from head in OfKind<Constituent>([.. layer])
                    from move in _moves.Project(head.State)
                    select ((object)move.Item1, head.Score + move.Item2);
            layer.Clear();
        }

        return [.. cell.Values.Where(item => item.Merit >= best - beam)];
    }
}
