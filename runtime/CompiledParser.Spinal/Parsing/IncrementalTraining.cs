namespace CompiledParser.Spinal;

/// <summary>
/// The perceptron with early update (Collins and Roark 2004), which then goes on from the right hypothesis.
/// </summary>
internal static class IncrementalTraining
{
    public static void Learn(DecisionScorer scorer, ShapeLexicon lexicon, GoldDerivation gold, bool isEager, int width)
    {
        var search = new IncrementalSearch(scorer, lexicon, isEager, width) { Gold = gold };
        for (var word = 0; word < gold.Words.Length; word++)
        {
            var isLast = word == gold.Words.Length - 1;
            search.Advance(isLast);
            if (search.BestGold is not { } right)
            {
                return;
            }

            if (isLast ? !search.Beam[0].Step.IsGold : !search.Beam.Exists(hypothesis => hypothesis.Step.IsGold))
            {
                Update(scorer, right, search.Beam[0]);
                search.Beam = [right];
            }
        }
    }

    // The steps that two hypotheses share would cancel, so only those after they part are counted.
    private static void Update(DecisionScorer scorer, StackHypothesis right, StackHypothesis wrong)
    {
        while (right != wrong)
        {
            var amount = right.Depth >= wrong.Depth ? 1 : -1;
            ref var later = ref amount > 0 ? ref right : ref wrong;
            var (from, _, site, choice, _) = later.Step;
            if (site is null)
            {
                scorer.Update(from.Words, from.Stack?.Top, from.Stack?.Below?.Top, (Shape)choice, amount);
            }
            else
            {
                scorer.Update(from.JoinAt(site.Value), (Link)choice, amount);
            }

            later = from;
        }
    }
}
