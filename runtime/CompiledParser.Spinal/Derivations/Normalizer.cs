namespace CompiledParser.Spinal;

/// <summary>
/// Makes the shapes and links of an analysis agree with each other, in place. No head changes. Afterwards every landing
/// node exists, and no word lands below one that stands between it and its head.
/// </summary>
internal static class Normalizer
{
    /// <returns>The dependents of each word, in order.</returns>
    public static List<int>[] Run(AnalyzedWord[] words, Func<string, bool> isVerb)
    {
        var children = Array.ConvertAll(words, _ => new List<int>());
        for (var word = 0; word < words.Length; word++)
        {
            if (words[word].Head >= 0)
            {
                children[words[word].Head].Add(word);
            }
        }

        List<int> order = [.. Enumerable.Range(0, words.Length).Where(word => words[word].Head < 0)];
        for (var i = 0; i < order.Count; i++)
        {
            var head = order[i];
            order.AddRange(children[head]);
            words[head].Shape = ShapeOf(words[head], children[head].Select(child => words[child].Link));
            Lift(
                words,
                head,
                children[head].Where(child => child < head).Reverse(),
                isVerb(words[head].Tag),
                wrap: null);
            Lift(words, head, children[head].Where(child => child > head), isVerb(words[head].Tag), children[head]
                .Where(child => child < head && words[child].Adjoins)
                .SelectMany(adjunct => children[adjunct].Where(child => child > head))
                .Min(child => (int?)child));
        }

        return children;
    }

    private static Shape ShapeOf(AnalyzedWord word, IEnumerable<Link> links) => word.Link switch
    {
        Link.AdjoinClause => Shape.AuxiliaryClause,
        Link.AdjoinVerbPhrase => Shape.AuxiliaryVerbPhrase,
        _ when word.Link == Link.Conjoin || word.Shape >= Shape.Clause || links.Any(link => link != Link.ToPhrase) =>
            Shape.Clause,
        _ => links.Any() ? Shape.Phrase : word.Shape,
    };

    // Goes outward from the head. The links to S, VP and XP are in that order, so the lesser link lands higher.
    private static void Lift(AnalyzedWord[] words, int head, IEnumerable<int> side, bool isVerb, int? wrap)
    {
        var (shape, host) = (words[head].Shape, words[head].Head);
        var lowest = shape == Shape.Phrase || (shape == Shape.Clause && !isVerb) ? Link.ToPhrase : Link.ToVerbPhrase;
        var connects = false;
        foreach (var child in side)
        {
            ref var word = ref words[child];
            connects |= word.Link == Link.Connect && words[head].Link == Link.Conjoin;
            if (connects || word.Link == Link.Conjoin)
            {
                word.Link = connects ? Link.Connect : Link.Conjoin;
                continue;
            }

            var site = word.Link switch
            {
                // An auxiliary tree's words between its own and its foot stand under the foot's parent.
                _ when shape == Shape.AuxiliaryVerbPhrase || (words[head].Adjoins && child > head && child < host) =>
                    Link.ToVerbPhrase,
                _ when child > wrap => Link.ToClause,
                Link.AdjoinClause or Link.Connect => Link.ToClause,
                Link.AdjoinVerbPhrase => Link.ToVerbPhrase,
                var attachment => attachment,
            };
            lowest = site < lowest ? site : lowest;
            word.Link = !word.Adjoins ? lowest : lowest == Link.ToClause ? Link.AdjoinClause : Link.AdjoinVerbPhrase;
        }
    }
}
