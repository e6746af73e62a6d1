using System.Globalization;
using CompiledParser.Scoring;

namespace CompiledParser.Cli.Eval;

/// <summary>One figure of the summary, with its JSON key and its name for people.</summary>
internal sealed record Measure(string Key, string Name, Func<ParsevalCounts, string> Of)
{
    public static IReadOnlyList<Measure> All { get; } =
    [
        new("sentences", "Sentences", counts => Whole(counts.Sentences)),
        new("unaligned", "Unaligned sentences", counts => Whole(counts.Unaligned)),
        new("recall", "Recall", counts => Rounded(counts.Recall)),
        new("precision", "Precision", counts => Rounded(counts.Precision)),
        new("f1", "F1", counts => Rounded(counts.F1)),
        new("exact", "Exact match", counts => Rounded(counts.ExactMatch)),
        new("tagging", "Tagging accuracy", counts => Rounded(counts.TagAccuracy)),
        new("crossing", "Mean crossing brackets", counts => Rounded(counts.MeanCrossing)),
        new("no_crossing", "No crossing", counts => Share(counts.NoCrossing, counts.Sentences)),
        new("two_or_fewer_crossing", "At most 2 crossing", counts => Share(counts.FewCrossing, counts.Sentences)),
    ];

    public static string Rounded(double value) => value.ToString("F2", CultureInfo.InvariantCulture);

    public static string Share(int part, int whole) => Rounded(MatchCounts.Percent(part, whole));

    public static string Probability(double value) => value.ToString("F4", CultureInfo.InvariantCulture);

    private static string Whole(int value) => value.ToString(CultureInfo.InvariantCulture);
}
