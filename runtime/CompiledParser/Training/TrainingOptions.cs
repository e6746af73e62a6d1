namespace CompiledParser;

/// <summary>How <see cref="Trainer.Train"/> runs. Only <see cref="Reranker"/> changes the model.</summary>
public sealed record TrainingOptions
{
    /// <summary>Whether to add what <see cref="Preset.Accurate"/> needs. It about doubles the time.</summary>
    public bool Reranker { get; init; }

    /// <summary>
    /// Is told of each tree with an undeclared label, which is then skipped. If null, the first one throws.
    /// </summary>
    public Action<InputException>? OnError { get; init; }

    /// <summary>Is told how far training has come, possibly on another thread.</summary>
    public IProgress<TrainingProgress>? Progress { get; init; }

    /// <summary>
    /// The path of an earlier model. If it was trained on the same trees, as after a change of head rules or events,
    /// its guide and tagger are kept, which saves nearly all the time. Any other file, or none, is ignored.
    /// </summary>
    public string? Reuse { get; init; }
}

/// <summary>How far training has come.</summary>
/// <param name="Stage">What it is doing, for display.</param>
/// <param name="Fraction">How much of that stage is done, from 0 to 1.</param>
public readonly record struct TrainingProgress(string Stage, double Fraction);

/// <summary>A trained parser, and what went into it.</summary>
public sealed class TrainingResult
{
    internal TrainingResult(Parser parser)
    {
        Parser = parser;
    }

    /// <summary>The parser, ready to use or to save.</summary>
    public Parser Parser { get; }

    /// <summary>How many trees were counted.</summary>
    public int Trees { get; internal init; }

    /// <summary>How many gaps were threaded from a filler to its trace.</summary>
    public int Gaps { get; internal init; }

    /// <summary>How many gaps could not be threaded, such as those that cross another.</summary>
    public int SkippedGaps { get; internal init; }

    /// <summary>Whether the guide and tagger came from <see cref="TrainingOptions.Reuse"/>.</summary>
    public bool Reused { get; internal init; }
}
