using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CompiledParser.Guide.Activation;

namespace CompiledParser.Guide.Learning;

/// <summary>One worker's forward and backward pass over a shard of equally long sentences.</summary>
internal sealed class ShardPass
{
    // The shares of a layer's outputs, and of a word's vector, that are hidden at each step.
    private const float Dropout = 0.28f;
    private const float WordDropout = 0.33f;

    private readonly TrainedNetwork _network;
    private readonly Workspace _workspace;
    private readonly Noise _noise;
    private readonly RecurrentPass[] _cells;
    private readonly SpanPass _spans;
    private readonly List<(int Id, int Row)> _uses = [];

    // The words' vectors, and then each layer's outputs.
    private readonly (Rows Values, Rows Mask, Rows Errors)[] _levels;
    private readonly Rows _tags;
    private readonly Rows _gaps;
    private readonly Rows _gapErrors;

    public ShardPass(TrainedNetwork network, int worker, Noise noise)
    {
        var shape = network.Shape;
        (_network, _workspace, _noise) = (network, new Workspace(worker), noise);
        _cells =
        [
            .. network.Cells.Select(
                (cell, i) => new RecurrentPass(cell.Input, cell.Recurrent, shape.Width, i % 2 == 1)),
        ];
        _spans = new SpanPass(network, _workspace);
        _levels =
        [
            .. Enumerable.Range(0, shape.Layers + 1)
                .Select(shape.InputsOf)
                .Select(width => (new Rows(width), new Rows(width), new Rows(width))),
        ];
        _tags = new Rows(GuideShape.Pad(shape.Tags));
        (_gaps, _gapErrors) = (new Rows(2 * shape.Width), new Rows(2 * shape.Width));
    }

    /// <summary>Adds the shard's gradient to this worker's.</summary>
    public void Run(IReadOnlyList<GuideExample> shard, IReadOnlyList<int[][]> featureIds)
    {
        var rows = shard.Count * shard[0].Words.Length;
        Embed(featureIds, rows);
        for (var level = 0; level < _levels.Length; level++)
        {
            var (values, mask, errors) = _levels[level];
            if (level > 0)
            {
                values.Reset(rows);
                _cells[(2 * level) - 2].Forward(_levels[level - 1].Values, shard.Count, values);
                _cells[(2 * level) - 1].Forward(_levels[level - 1].Values, shard.Count, values);
            }

            _noise.Drop(values.All, mask.Reset(rows), level == 0 ? WordDropout : Dropout);
            errors.Reset(rows);
        }

        LearnTags(shard);
        LearnSpans(shard);
        for (var level = _levels.Length - 1; level >= 0; level--)
        {
            Mask(level);
            foreach (var cell in level == 0 ? [] : _cells.AsSpan((2 * level) - 2, 2))
            {
                cell.Backward(_levels[level - 1].Values, _levels[level].Errors, _levels[level - 1].Errors, _workspace);
            }
        }
    }

    /// <summary>Hands over the last shard's gradient for the features. Workers do this one at a time.</summary>
    public void AddFeatureGradients()
    {
        _network.Features.AddGradients(_uses, _levels[0].Errors);
        _uses.Clear();
    }

    private void Embed(IReadOnlyList<int[][]> featureIds, int rows)
    {
        var words = _levels[0].Values;
        words.Reset(rows);
        for (var row = 0; row < rows; row++)
        {
            _network.Features.Sum(
                featureIds[row % featureIds.Count][row / featureIds.Count], words, row, _noise, _uses);
        }

        foreach (ref var vector in Vectors(words.All))
        {
            vector = Squash(vector);
        }
    }

    // Takes a level's errors back through its dropout, and the words' errors through their squashing too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mask(int level)
    {
        var values = Vectors(_levels[level].Values.All);
        var mask = Vectors(_levels[level].Mask.All);
        var errors = Vectors(_levels[level].Errors.All);
        for (var i = 0; i < errors.Length; i++)
        {
            var squashed = level == 0 ? values[i] * (1 - WordDropout) : Vector256<float>.Zero;
            errors[i] *= mask[i] * (Vector256<float>.One - (squashed * squashed));
        }
    }

    private void LearnTags(IReadOnlyList<GuideExample> shard)
    {
        var (top, count) = (_levels[^1], _network.Shape.Tags);
        _network.Tags.Forward(top.Values, _tags);
        for (var row = 0; row < _tags.Count; row++)
        {
            SpanPass.ToErrors(
                _tags.From(row)[..GuideShape.Pad(count)], count, shard[row % shard.Count].Tags[row / shard.Count]);
        }

        _network.Tags.Backward(top.Values, _tags, top.Errors, _workspace);
    }

    // A gap's vector is what was read from the left up to it, and then what was read from the right.
    private void LearnSpans(IReadOnlyList<GuideExample> shard)
    {
        var (words, _, errors) = _levels[^1];
        var half = _network.Shape.Width / Vector256<float>.Count;
        _gaps.Reset(words.Count + shard.Count);
        _gapErrors.Reset(_gaps.Count);
        for (var row = 0; row < words.Count; row++)
        {
            words[row][..half].CopyTo(_gaps[row][half..]);
            words[row][half..].CopyTo(_gaps[row + shard.Count]);
        }

        _spans.Run(shard, _gaps, _gapErrors);
        for (var row = 0; row < words.Count; row++)
        {
            Rows.Add(_gapErrors[row][half..], errors[row]);
            Rows.Add(_gapErrors[row + shard.Count][..half], errors[row][half..]);
        }
    }
}
