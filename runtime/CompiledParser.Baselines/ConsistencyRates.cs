using CompiledParser.Scoring;

namespace CompiledParser.Baselines;

/// <summary>
/// The measures of Black and others 1993. A tree is consistent if it has just the gold labelled brackets.
/// </summary>
/// <param name="Best">The counts for each sentence's best tree.</param>
/// <param name="AnyConsistent">The sentences with a consistent tree among their candidates.</param>
internal readonly record struct ConsistencyRates(ParsevalCounts Best, int AnyConsistent)
{
    public double ViterbiRate => Best.ExactMatch;

    public double AnyConsistentRate => MatchCounts.Percent(AnyConsistent, Best.Sentences);

    public static ConsistencyRates Of(
        BaselineParser parser, IEnumerable<Tree> gold, int threads, CancellationToken cancellation)
    {
        var scorer = new Parseval(parser.Grammar);
        List<ParsevalCounts> Score(Tree tree, CancellationToken stop) =>
        [
            .. parser.ParseBest(tree.Sentence, ContextFreeModel.Candidates, stop)
                .Select(result => scorer.Compare(tree, result.Tree)),
        ];

        return OrderedPipeline.Run(gold, Score, threads, cancellation).Aggregate(
            default(ConsistencyRates),
            (sum, list) => new(sum.Best + list[0], sum.AnyConsistent + list.Max(counts => counts.Exact)));
    }
}
