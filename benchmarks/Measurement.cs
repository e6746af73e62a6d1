using System.Diagnostics;
using CompiledParser.Scoring;

namespace CompiledParser.Benchmarks;

/// <summary>A parser's accuracy and its speed on one thread, from tokens to trees, tagging included.</summary>
internal sealed record Measurement(ParsevalCounts Counts, double SentencesPerSecond)
{
    private const int WarmUpSentences = 100;

    // Long enough for the JIT to finish, and for a fast parser's time to be more than noise.
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(2);

    public static Measurement Of(Parser parser, List<Tree> gold) => Of(sentence => parser.Parse(sentence).Tree, gold);

    public static Measurement Of(Func<Sentence, Tree> parse, List<Tree> gold)
    {
        var (trees, speed) = Time(gold.ConvertAll(tree => tree.Sentence), parse);
        return new Measurement(Score(gold, trees), speed);
    }

    public static ParsevalCounts Score(IEnumerable<Tree> gold, IEnumerable<Tree> trees) =>
        gold.Zip(trees, new Parseval(English.Grammar).Compare).Aggregate(default(ParsevalCounts), (a, b) => a + b);

    /// <summary>
    /// The results, and how many come in a second. A parser keeps nothing from one sentence to the next.
    /// </summary>
    public static (List<TResult> Results, double PerSecond) Time<TResult>(
        List<Sentence> sentences, Func<Sentence, TResult> parse)
    {
        sentences[..Math.Min(WarmUpSentences, sentences.Count)].ForEach(sentence => parse(sentence));
        var clock = Stopwatch.StartNew();
        var results = sentences.ConvertAll(sentence => parse(sentence));
        if (clock.Elapsed >= LeastTime)
        {
            return (results, sentences.Count / clock.Elapsed.TotalSeconds);
        }

        var parsed = 0;
        for (clock.Restart(); clock.Elapsed < LeastTime; parsed += sentences.Count)
        {
            sentences.ForEach(sentence => parse(sentence));
        }

        return (results, parsed / clock.Elapsed.TotalSeconds);
    }
}
