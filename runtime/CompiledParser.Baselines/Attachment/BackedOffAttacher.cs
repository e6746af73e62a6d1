namespace CompiledParser.Baselines;

/// <summary>The backed-off model of prepositional phrase attachment (Collins 1999, 5.4.1).</summary>
internal sealed class BackedOffAttacher
{
    /// <summary>What each stage counts. The last is the default, attachment to the noun.</summary>
    public static readonly string[] Stages = ["quadruples", "triples", "doubles", "singles", "default"];

    // For each stage, the words that its tuples keep beside the preposition: 4 is the verb, 2 the noun, 1 the object.
    private static readonly int[][] Tuples = [[7], [6, 5, 3], [4, 2, 1], [0]];

    // In the first two stages, counts that are evenly split decide nothing (the thesis's footnote 4).
    private const int StagesThatSkipTies = 2;

    private readonly Dictionary<(string?, string?, string, string?), (int Noun, int All)> _counts = [];

    public BackedOffAttacher(IEnumerable<Quadruple> training)
    {
        foreach (var quadruple in training)
        {
            foreach (var tuple in Tuples.SelectMany(stage => stage).Select(kept => TupleOf(quadruple, kept)))
            {
                var (noun, all) = _counts.GetValueOrDefault(tuple);
                _counts[tuple] = (noun + (quadruple.AttachesToNoun ? 1 : 0), all + 1);
            }
        }
    }

    public (bool AttachesToNoun, int Stage) Decide(Quadruple quadruple)
    {
        foreach (var (stage, tuples) in Tuples.Index())
        {
            var counts = Array.ConvertAll(tuples, kept => _counts.GetValueOrDefault(TupleOf(quadruple, kept)));
            var (noun, all) = (counts.Sum(count => count.Noun), counts.Sum(count => count.All));
            if (all > 0 && (2 * noun != all || stage >= StagesThatSkipTies))
            {
                return (2 * noun >= all, stage);
            }
        }

        return (true, Tuples.Length);
    }

    private static (string?, string?, string, string?) TupleOf(Quadruple words, int kept) => (
        (kept & 4) == 0 ? null : words.Verb,
        (kept & 2) == 0 ? null : words.Noun,
        words.Preposition,
        (kept & 1) == 0 ? null : words.Object);
}
