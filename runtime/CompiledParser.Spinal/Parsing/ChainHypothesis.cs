namespace CompiledParser.Spinal;

/// <summary>One way to build a run of neighbouring fragments, with the steps that led to it.</summary>
internal sealed class ChainHypothesis
{
    private readonly ScoredJoin? _join;
    private readonly ChainHypothesis? _first;
    private readonly ChainHypothesis? _second;

    public ChainHypothesis(Treelet fragment) => (Fragments, IsRight) = ([fragment], true);

    /// <summary>Two hypotheses side by side.</summary>
    public ChainHypothesis(ChainHypothesis left, ChainHypothesis right)
    {
        (_first, _second) = (left, right);
        Fragments = [.. left.Fragments, .. right.Fragments];
        (Score, IsRight) = (left.Score + right.Score, left.IsRight && right.IsRight);
    }

    /// <summary>A hypothesis after one of its fragments has joined the next.</summary>
    public ChainHypothesis(ChainHypothesis context, int fragment, ScoredJoin join)
    {
        (_first, _join) = (context, join);
        Fragments = [.. context.Fragments.AsSpan(..fragment), join.Result, .. context.Fragments.AsSpan(fragment + 2)];
        (Score, IsRight) = (context.Score + join.Score, context.IsRight && join.IsRight);
    }

    public Treelet[] Fragments { get; }

    public float Score { get; }

    /// <summary>In training, whether all its joins are right.</summary>
    public bool IsRight { get; }

    public IEnumerable<ScoredJoin> Joins =>
        (_first?.Joins ?? []).Concat(_second?.Joins ?? []).Concat(_join is null ? [] : [_join]);
}

/// <summary>A join in a hypothesis of the fragments around it.</summary>
internal readonly record struct ChainStep(ChainHypothesis Context, ScoredJoin Join)
{
    public bool IsRight => Context.IsRight && Join.IsRight;
}
