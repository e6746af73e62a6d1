using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CompiledParser.Guide.Activation;

namespace CompiledParser.Guide.Learning;

/// <summary>Scores a shard's spans and their labels from the vectors of its gaps, and sends the errors back.</summary>
internal sealed class SpanPass(TrainedNetwork network, Workspace workspace)
{
    // Nearly all spans are soon ruled out beyond doubt, and their errors are not worth passing on.
    private const float LeastError = 1e-4f;

    private readonly int _vectors = network.Shape.Width / Vector256<float>.Count;
    private readonly BracketField _field = new();
    private readonly Rows _scores = new(1);
    private readonly Rows _parts = new(2 * network.Shape.Width);
    private readonly Rows _partErrors = new(2 * network.Shape.Width);
    private readonly Rows _hidden = new(network.Shape.Width);
    private readonly Rows _hiddenErrors = new(network.Shape.Width);
    private readonly Rows _chains = new(GuideShape.Pad(network.Shape.Chains));
    private readonly Rows _oneHidden = new(network.Shape.Width);
    private int _sentences;

    /// <summary>Turns a row of scores into the gradient of the right class's log loss.</summary>
    public static void ToErrors(Span<float> scores, int count, int right)
    {
        Normalize(scores, count);
        foreach (ref var score in scores)
        {
            score = score < -12 ? 0 : MathF.Exp(score);
        }

        scores[right]--;
    }

    public void Run(IReadOnlyList<GuideExample> shard, Rows gaps, Rows gapErrors)
    {
        _sentences = shard.Count;
        network.Gaps.Forward(gaps, _parts);
        _partErrors.Reset(gaps.Count);
        _oneHidden.Reset(1);
        for (var sentence = 0; sentence < shard.Count; sentence++)
        {
            LearnBrackets(sentence, shard[sentence]);
        }

        LearnChains(
        [
            .. shard.SelectMany((example, sentence) =>
                example.Spans.Where(span => span.Chain >= 0).Select(span => (sentence, span))),
        ]);
        network.Gaps.Backward(gaps, _partErrors, gapErrors, workspace);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnBrackets(int sentence, GuideExample example)
    {
        var length = example.Words.Length;
        var scores = _scores.Reset((length + 1) * (length + 1));
        var hidden = _oneHidden[0];
        var weights = SpanRow(network.Spans.Values, GuideShape.WidthClasses);
        var biases = (GuideShape.WidthClasses + 1) * network.Shape.Width;
        for (var start = 0; start < length; start++)
        {
            for (var end = start + 1; end <= length; end++)
            {
                Hide(sentence, start, end, hidden);
                var sum = Vector256<float>.Zero;
                for (var i = 0; i < hidden.Length; i++)
                {
                    sum += hidden[i] * weights[i];
                }

                scores[(start * (length + 1)) + end] =
                    Sum(sum) + network.Spans.Values[biases + GuideShape.ClassOfWidth(end - start)];
            }
        }

        _field.Marginalize(scores, length);
        foreach (var span in example.Spans)
        {
            scores[(span.Start * (length + 1)) + span.End]--;
        }

        var gradient = network.Spans.Gradients[workspace.Worker];
        var weightErrors = SpanRow(gradient, GuideShape.WidthClasses);
        for (var at = 0; at < scores.Length; at++)
        {
            if (Math.Abs(scores[at]) > LeastError)
            {
                var (start, end) = Math.DivRem(at, length + 1);
                Hide(sentence, start, end, hidden);
                PassBack(sentence, start, end, hidden, weights, scores[at]);
                gradient[biases + GuideShape.ClassOfWidth(end - start)] += scores[at];
                for (var i = 0; i < hidden.Length; i++)
                {
                    weightErrors[i] += hidden[i] * scores[at];
                }
            }
        }
    }

    private void LearnChains((int Sentence, GuideSpan Span)[] spans)
    {
        _hidden.Reset(spans.Length);
        _hiddenErrors.Reset(spans.Length);
        foreach (var (row, (sentence, span)) in spans.Index())
        {
            Hide(sentence, span.Start, span.End, _hidden[row]);
        }

        network.Chains.Forward(_hidden, _chains);
        foreach (var (row, (_, span)) in spans.Index())
        {
            ToErrors(_chains.From(row)[..GuideShape.Pad(network.Shape.Chains)], network.Shape.Chains, span.Chain);
        }

        network.Chains.Backward(_hidden, _chains, _hiddenErrors, workspace);
        foreach (var (row, (sentence, span)) in spans.Index())
        {
            PassBack(sentence, span.Start, span.End, _hidden[row], _hiddenErrors[row], 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<float>> SpanRow(float[] values, int row) => Vectors(values).Slice(row * _vectors, _vectors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hide(int sentence, int start, int end, Span<Vector256<float>> hidden)
    {
        var left = _parts[(start * _sentences) + sentence];
        var right = _parts[(end * _sentences) + sentence][_vectors..];
        var width = SpanRow(network.Spans.Values, GuideShape.ClassOfWidth(end - start));
        for (var i = 0; i < hidden.Length; i++)
        {
            hidden[i] = Rectify(left[i] + right[i] + width[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassBack(
        int sentence, int start, int end, Span<Vector256<float>> hidden, Span<Vector256<float>> errors, float factor)
    {
        var left = _partErrors[(start * _sentences) + sentence];
        var right = _partErrors[(end * _sentences) + sentence][_vectors..];
        var width = SpanRow(network.Spans.Gradients[workspace.Worker], GuideShape.ClassOfWidth(end - start));
        for (var i = 0; i < hidden.Length; i++)
        {
            var error = (errors[i] * factor)
                & Vector256.GreaterThan(hidden[i], Vector256<float>.Zero)
                & Vector256.LessThan(hidden[i], Vector256.Create(GuideShape.HiddenLimit));
            left[i] += error;
            right[i] += error;
            width[i] += error;
        }
    }
}
