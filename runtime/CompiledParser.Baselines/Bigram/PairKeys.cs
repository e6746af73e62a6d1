namespace CompiledParser.Baselines;

/// <summary>
/// The four contexts in which the 1996 model counts a pair of words: both words, either word with the other's tag, and
/// both tags (Collins 1999, 6.2.4). Tags are left out where words are known (6.2.7).
/// </summary>
internal readonly record struct PairKeys(Key Words, Key FirstWord, Key SecondWord, Key Tags)
{
    public static PairKeys Of(Key kind, (long Word, long Tag) first, (long Word, long Tag) second) => new(
        kind.And(first.Word, second.Word),
        kind.And(first.Word, second.Tag),
        kind.And(first.Tag, second.Word),
        kind.And(first.Tag, second.Tag));

    public void Count(Counter counter, long? outcome)
    {
        foreach (var key in (ReadOnlySpan<Key>)[Words, FirstWord, SecondWord, Tags])
        {
            counter.Add(key);
            if (outcome is not null)
            {
                counter.Add(key.And(outcome.Value));
            }
        }
    }

    /// <summary>Equations 6.15 to 6.18, with a floor under the estimate from tags.</summary>
    public double Estimate(CountTable counts, long outcome, double floor)
    {
        var tags = (counts[Tags.And(outcome)] + floor) / (counts[Tags] + 1);
        var (seen, total) =
            (counts[FirstWord.And(outcome)] + counts[SecondWord.And(outcome)], counts[FirstWord] + counts[SecondWord]);
        return (counts[Words.And(outcome)] + ((seen + tags) / (total + 1))) / (counts[Words] + 1);
    }
}
