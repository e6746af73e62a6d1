using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CompiledParser.Guide.Activation;

namespace CompiledParser.Guide.Learning;

/// <summary>
/// One direction of one layer over a shard of equally long sentences. Rows go by position and then by sentence, so
/// each step is one matrix product.
/// </summary>
internal sealed class RecurrentPass(LinearLayer input, LinearLayer recurrent, int width, bool fromLeft)
{
    private readonly Rows _gates = new(GuideShape.Gates * width);

    // These have one more block of rows, of zeros, before the first step.
    private readonly Rows _cells = new(width);
    private readonly Rows _hidden = new(width);
    private readonly Rows _hiddenErrors = new(width);
    private readonly Rows _cellErrors = new(width);
    private readonly int _half = fromLeft ? width / Vector256<float>.Count : 0;
    private int _sentences;

    private int Before => fromLeft ? 0 : _sentences;

    private int After => fromLeft ? _sentences : 0;

    /// <summary>Writes this direction's half of each row of outputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Rows inputs, int sentences, Rows outputs)
    {
        _sentences = sentences;
        input.Forward(inputs, _gates);
        _cells.Reset(inputs.Count + sentences);
        _hidden.Reset(inputs.Count + sentences);
        for (var done = 0; done < inputs.Count; done += sentences)
        {
            var first = fromLeft ? done : inputs.Count - sentences - done;
            recurrent.AddProduct(_hidden.From(first + Before), done == 0 ? 0 : sentences, _gates.From(first));
            for (var row = first; row < first + sentences; row++)
            {
                var gates = _gates[row];
                var previous = _cells[row + Before];
                var cell = _cells[row + After];
                var hidden = _hidden[row + After];
                for (int i = 0, j = cell.Length, k = 2 * cell.Length; i < cell.Length; i++, j++, k++)
                {
                    var content = gates[j] = Squash(gates[j]);
                    cell[i] = content + ((gates[i] = Gate(gates[i])) * (previous[i] - content));
                    hidden[i] = (gates[k] = Gate(gates[k])) * cell[i];
                }

                hidden.CopyTo(outputs[row][_half..]);
            }
        }
    }

    /// <summary>Adds to the gradients and the inputs' errors. The gates' rows become their errors on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Rows inputs, Rows outputErrors, Rows inputErrors, Workspace workspace)
    {
        var (sentences, one) = (_sentences, Vector256<float>.One);
        _cellErrors.Reset(sentences);
        _hiddenErrors.Reset(sentences);
        for (var done = inputs.Count - sentences; done >= 0; done -= sentences)
        {
            var first = fromLeft ? done : inputs.Count - sentences - done;
            for (var row = first; row < first + sentences; row++)
            {
                var gates = _gates[row];
                var previous = _cells[row + Before];
                var cell = _cells[row + After];
                var direct = outputErrors[row][_half..];
                var later = _hiddenErrors[row - first];
                var carried = _cellErrors[row - first];
                for (int i = 0, j = cell.Length, k = 2 * cell.Length; i < cell.Length; i++, j++, k++)
                {
                    var (keep, content, show) = (gates[i], gates[j], gates[k]);
                    var hiddenError = direct[i] + later[i];
                    var cellError = carried[i] + (hiddenError * show);
                    gates[i] = cellError * (previous[i] - content) * keep * (one - keep);
                    gates[j] = cellError * (one - keep) * (one - (content * content));
                    gates[k] = hiddenError * cell[i] * show * (one - show);
                    carried[i] = cellError * keep;
                }
            }

            recurrent.AddInputErrors(_gates.From(first), done == 0 ? 0 : sentences, _hiddenErrors.Reset(sentences));
        }

        recurrent.AddGradient(_hidden.From(Before), _gates, workspace);
        input.Backward(inputs, _gates, inputErrors, workspace);
    }
}
