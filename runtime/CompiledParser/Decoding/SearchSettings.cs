using CompiledParser.Events;
using CompiledParser.Pruning;

namespace CompiledParser.Decoding;

/// <summary>How one pass over the chart is pruned and scored. Widths are in nats; infinity turns a limit off.</summary>
internal readonly record struct SearchSettings
{
    /// <summary>Whether the guide closes cells, proposes tags and adds its scores.</summary>
    public bool Guided { get; init; }

    /// <summary>How far below the best item of its cell an item may be.</summary>
    public double Beam { get; init; }

    /// <summary>How far below the guide's best tree the best one with a given bracket may be.</summary>
    public double SpanThreshold { get; init; }

    /// <summary>How far below the guide's best tag a word's other tags may be.</summary>
    public double TagThreshold { get; init; }

    /// <summary>
    /// Whether to apply the comma rule and to refuse modifiers that training never saw in their context.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Whether the guide's phrases grow only from the heads that the rules choose.</summary>
    public bool FollowsHeadRules { get; init; }

    /// <summary>Whether a tree that the guide doubts is sought again, in a wider chart.</summary>
    public bool LooksTwice { get; init; }

    /// <summary>Whether to keep every derivation of each item, and not only the best.</summary>
    public bool KeepsForest { get; init; }

    /// <summary>Whether to use the guide of half the width, which does a quarter of the work.</summary>
    public bool SmallGuide { get; init; }

    public GuideWeights Weights { get; init; }

    public int BeamScore => LogScore.FromNats(Beam);

    /// <summary>The settings for another pass, after one that found no tree.</summary>
    public SearchSettings Widened() => this with
    {
        Beam = Beam + WideningNats,
        SpanThreshold = SpanThreshold + WideningNats,
        TagThreshold = TagThreshold + (WideningNats / 2),
        Strict = false,
        FollowsHeadRules = false,
    };

    /// <summary>The settings for a list of trees, which needs a wider chart than the best tree does.</summary>
    public SearchSettings ForList() => this with
    {
        Beam = Beam + WideningNats,
        SpanThreshold = SpanThreshold + WideningNats,
        FollowsHeadRules = false,
        LooksTwice = false,
        KeepsForest = true,
    };

    public SearchSettings ForSecondLook() => this with
    {
        Beam = Beam + SecondLookNats,
        SpanThreshold = SpanThreshold + SecondLookNats,
        LooksTwice = false,
    };

    // The guide's brackets for a garden path are about this far beyond the usual margin.
    private static double SecondLookNats => 5;

    // Each pass costs several times the one before, so few are needed and the first ones are nearly free.
    private static double WideningNats => 3;
}
