namespace CompiledParser.Baselines;

/// <summary>A tree under the root label with all of a sentence's tokens, and the natural log of its score.</summary>
internal readonly record struct ScoredTree(Tree Tree, double Score);

/// <summary>One of the older models. Threads share it.</summary>
internal interface IBaselineModel
{
    /// <summary>Distinct trees for a tagged sentence that has tokens, best first; none if the model has none.</summary>
    IEnumerable<ScoredTree> Parse(Sentence sentence, int[] tags, CancellationToken cancellation);
}
