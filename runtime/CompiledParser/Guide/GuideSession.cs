using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CompiledParser.Text;
using static CompiledParser.Guide.Activation;

namespace CompiledParser.Guide;

/// <summary>Runs a guide's network over one sentence at a time. It allocates only to grow.</summary>
internal sealed class GuideSession(GuideNetwork network)
{
    private const byte ZeroInput = QuantizedMatrix.InputSteps / 2;

    private readonly int _width = network.Shape.Width;
    private readonly float[] _recurrent = new float[GuideShape.Gates * network.Shape.Width];
    private readonly float[] _cell = new float[network.Shape.Width];
    private readonly float[] _hidden = new float[network.Shape.Width];
    private readonly byte[] _hiddenInputs = new byte[network.Shape.Width];
    private readonly float[] _chains = new float[network.Chains.Outputs];
    private byte[] _inputs = [];
    private byte[] _outputs = [];
    private float[] _gates = [];
    private float[] _tags = [];
    private float[] _gaps = [];
    private int _length;

    // A layer's outputs alternate: from the left of word 0, from the right at word 0, from the left at word 0, and so
    // on. Read from the start, their pairs describe gaps; read from the second, they describe words.
    public void Read(WordBuffer words)
    {
        Reserve(_length = words.Count);
        for (var position = 0; position < _length; position++)
        {
            Embed(words, position, _inputs.AsSpan(_width + (position * network.Shape.WordWidth)));
        }

        for (var layer = 0; layer < network.Shape.Layers; layer++)
        {
            _outputs.AsSpan(0, _width).Fill(ZeroInput);
            _outputs.AsSpan(((2 * _length) + 1) * _width, _width).Fill(ZeroInput);
            Run(network.Cells[2 * layer], first: _length - 1, step: -1);
            Run(network.Cells[(2 * layer) + 1], first: 0, step: 1);
            (_inputs, _outputs) = (_outputs, _inputs);
        }

        network.Tags.Apply(_inputs.AsSpan(_width), _length, _tags);
        network.Gaps.Apply(_inputs, _length + 1, _gaps);
    }

    /// <summary>A word's log probability for each tag, up to a constant. Index 0 is no tag.</summary>
    public ReadOnlySpan<float> TagScores(int position) =>
        _tags.AsSpan(position * network.Tags.Outputs, network.Shape.Tags);

    /// <summary>For each end after a start, the nats that a bracket there adds to a tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SpanScores(int start, Span<float> byEnd)
    {
        var left = Row(_gaps, 2 * start);
        var weights = Row(network.Spans.Span, GuideShape.WidthClasses);
        var biases = network.Spans.Span[((GuideShape.WidthClasses + 1) * _width)..];
        for (var end = start + 1; end <= _length; end++)
        {
            var kind = GuideShape.ClassOfWidth(end - start);
            var right = Row(_gaps, (2 * end) + 1);
            var width = Row(network.Spans.Span, kind);
            var sum = Vector256<float>.Zero;
            for (var i = 0; i < left.Length; i++)
            {
                sum += Rectify(left[i] + right[i] + width[i]) * weights[i];
            }

            byEnd[end] = Sum(sum) + biases[kind];
        }
    }

    /// <summary>The log probability of each class of a bracket's labels. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> ChainScores(int start, int end)
    {
        var left = Row(_gaps, 2 * start);
        var right = Row(_gaps, (2 * end) + 1);
        var width = Row(network.Spans.Span, GuideShape.ClassOfWidth(end - start));
        var hidden = Vectors(_hidden);
        for (var i = 0; i < hidden.Length; i++)
        {
            hidden[i] = Rectify(left[i] + right[i] + width[i]);
        }

        QuantizedMatrix.Quantize(_hidden, 0, GuideShape.HiddenLimit, _hiddenInputs);
        network.Chains.Apply(_hiddenInputs, 1, _chains);
        Normalize(_chains, network.Shape.Chains);
        return _chains.AsSpan(0, network.Shape.Chains);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector256<float>> Row(ReadOnlySpan<float> rows, int row) =>
        MemoryMarshal.Cast<float, Vector256<float>>(rows.Slice(row * _width, _width));

    private void Reserve(int length)
    {
        if (_gaps.Length < 2 * _width * (length + 1))
        {
            var rows = Math.Max(64, 2 * length);
            (_inputs, _outputs) = (new byte[2 * _width * rows], new byte[2 * _width * rows]);
            _gates = new float[GuideShape.Gates * _width * rows];
            _tags = new float[network.Tags.Outputs * rows];
            _gaps = new float[2 * _width * rows];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Embed(WordBuffer words, int position, Span<byte> inputs)
    {
        Span<int> ids = stackalloc int[WordFeatures.Most];
        ids = ids[..WordFeatures.Find(network.Features, words, position, ids)];
        var blocks = network.Shape.WordWidth / GuideShape.Block;
        var vectors = MemoryMarshal.Cast<sbyte, Vector256<sbyte>>(network.FeatureVectors.Span);
        var values = Vectors(_hidden);
        for (var block = 0; block < blocks; block++)
        {
            Vector256<short> low = default, high = default;
            foreach (var id in ids[0] < 0 ? ids[1..] : ids)
            {
                var vector = vectors[(id * blocks) + block];
                low += Vector256.WidenLower(vector);
                high += Vector256.WidenUpper(vector);
            }

            values[4 * block] = Vector256.ConvertToSingle(Vector256.WidenLower(low));
            values[(4 * block) + 1] = Vector256.ConvertToSingle(Vector256.WidenUpper(low));
            values[(4 * block) + 2] = Vector256.ConvertToSingle(Vector256.WidenLower(high));
            values[(4 * block) + 3] = Vector256.ConvertToSingle(Vector256.WidenUpper(high));
        }

        foreach (ref var value in values[..(4 * blocks)])
        {
            value = Squash(value * GuideNetwork.FeatureUnit);
        }

        QuantizedMatrix.Quantize(_hidden.AsSpan(0, network.Shape.WordWidth), -1, 1, inputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run((QuantizedMatrix Input, QuantizedMatrix Recurrent) matrices, int first, int step)
    {
        matrices.Input.Apply(_inputs.AsSpan(_width), _length, _gates);
        var cell = Vectors(_cell);
        var hidden = Vectors(_hidden);
        var recurrent = Vectors(_recurrent);
        cell.Clear();
        recurrent.Clear();
        for (var position = first; ; position += step)
        {
            var gates = Vectors(_gates.AsSpan(position * _recurrent.Length, _recurrent.Length));
            for (int i = 0, j = cell.Length; i < cell.Length; i++, j++)
            {
                var content = Squash(gates[j] + recurrent[j]);
                cell[i] = content + (Gate(gates[i] + recurrent[i]) * (cell[i] - content));
            }

            for (int i = 0, j = 2 * cell.Length; i < cell.Length; i++, j++)
            {
                hidden[i] = Gate(gates[j] + recurrent[j]) * cell[i];
            }

            var output = _outputs.AsSpan(((2 * position) + (step > 0 ? 2 : 1)) * _width, _width);
            QuantizedMatrix.Quantize(_hidden, -1, 1, output);
            if ((uint)(position + step) >= (uint)_length)
            {
                return;
            }

            matrices.Recurrent.Apply(output, 1, _recurrent);
        }
    }
}
