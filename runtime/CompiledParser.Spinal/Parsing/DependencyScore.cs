using CompiledParser.CompilerServices;
using CompiledParser.Scoring;

namespace CompiledParser.Spinal;

/// <summary>
/// Unlabelled dependencies that match. Each word has one head, so precision, recall and F1 are equal.
/// </summary>
/// <param name="Sentences">The sentences compared.</param>
/// <param name="Words">The words that are not punctuation by their gold tags.</param>
/// <param name="Right">Those of them with the right head.</param>
/// <param name="Tokens">All words.</param>
/// <param name="RightTokens">Those of them with the right head.</param>
internal readonly record struct DependencyScore(int Sentences, int Words, int Right, int Tokens, int RightTokens)
{
    public double F1 => MatchCounts.Percent(Right, Words);

    public double F1WithPunctuation => MatchCounts.Percent(RightTokens, Tokens);

    public static DependencyScore operator +(DependencyScore a, DependencyScore b) => new(
        a.Sentences + b.Sentences,
        a.Words + b.Words,
        a.Right + b.Right,
        a.Tokens + b.Tokens,
        a.RightTokens + b.RightTokens);

    public static DependencyScore Of(Grammar grammar, Analysis gold, Derivation parse)
    {
        var right = gold.DeepHeads().Zip(parse.ToDependencies(), (expected, found) => expected == found).ToList();
        var scored = right.Where((_, i) => !grammar.Has(grammar.FindLabel(gold.Words[i].Tag), LabelTraits.Unscored))
            .ToList();
        return new DependencyScore(1, scored.Count, scored.Count(one => one), right.Count, right.Count(one => one));
    }

    /// <summary>Parses a gold sentence, and scores the best of so many derivations.</summary>
    public static DependencyScore Of(
        SpinalParser parser, Analysis gold, bool goldTags, int best, CancellationToken stop)
    {
        var sentence = goldTags ? gold.Sentence.WithTags(gold.Words.Select(word => word.Tag)) : gold.Sentence;
        return parser.ParseBest(sentence, best, stop)
            .Select(parse => Of(parser.Grammar, gold, parse))
            .MaxBy(score => score.Right);
    }
}
