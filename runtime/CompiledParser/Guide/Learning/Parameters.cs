using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CompiledParser.Guide.Activation;

namespace CompiledParser.Guide.Learning;

/// <summary>Weights that Adam trains, with a gradient for each worker.</summary>
internal class Parameters(int count)
{
    /// <summary>The shards of a batch. It is fixed, so that the model does not depend on the machine's cores.</summary>
    public const int Workers = 2;

    private const float Momentum = 0.9f;
    private const float VarianceMemory = 0.98f;
    private const float WeightDecay = 0.15f;
    private const float Epsilon = 1e-5f;

    // Keeps the moments of a unit that never fires out of the slow subnormal range.
    private const float LeastGradient = 1e-12f;

    private readonly float[] _means = new float[count];
    private readonly float[] _variances = new float[count];

    public float[] Values { get; } = new float[count];

    public float[][] Gradients { get; } = [.. Enumerable.Range(0, Workers).Select(_ => new float[count])];

    /// <summary>
    /// Takes a step and clears the gradients. The rate's warm-up stands in for Adam's bias correction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Update(float rate)
    {
        var sums = Vectors(Gradients[0]);
        foreach (var other in Gradients.AsSpan(1))
        {
            Rows.Add(Vectors(other), sums);
            Array.Clear(other);
        }

        var values = Vectors(Values);
        var means = Vectors(_means);
        var variances = Vectors(_variances);
        for (var i = 0; i < values.Length; i++)
        {
            var gradient = sums[i] + Vector256.Create(LeastGradient);
            means[i] = (means[i] * Momentum) + (gradient * (1 - Momentum));
            variances[i] = (variances[i] * VarianceMemory) + (gradient * gradient * (1 - VarianceMemory));
            var step = means[i] / (Vector256.Sqrt(variances[i]) + Vector256.Create(Epsilon));
            values[i] -= (step + (values[i] * WeightDecay)) * rate;
        }

        sums.Clear();
    }
}
