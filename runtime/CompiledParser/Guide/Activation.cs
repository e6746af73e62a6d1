using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CompiledParser.Guide;

/// <summary>
/// The network's nonlinear functions. They use only operations that IEEE 754 defines exactly, and no fused ones, so
/// every processor gives the same bits.
/// </summary>
internal static class Activation
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> Vectors(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);

    /// <summary>A rational curve within 0.03 of tanh, which reaches 1 smoothly at 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Squash(Vector256<float> x)
    {
        x = Vector256.ClampNative(x, Vector256.Create(-3f), Vector256.Create(3f));
        var square = x * x;
        return x * (Vector256.Create(27f) + square) / (Vector256.Create(27f) + (square * 9f));
    }

    /// <summary>The logistic curve that goes with <see cref="Squash"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Gate(Vector256<float> x) => (Squash(x * 0.5f) * 0.5f) + Vector256.Create(0.5f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Rectify(Vector256<float> x) =>
        Vector256.ClampNative(x, Vector256<float>.Zero, Vector256.Create(GuideShape.HiddenLimit));

    /// <summary>Adds the lanes in a fixed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> x)
    {
        var half = x.GetLower() + x.GetUpper();
        half += Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1));
        return half[0] + half[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Max(ReadOnlySpan<float> scores)
    {
        var vectors = MemoryMarshal.Cast<float, Vector256<float>>(scores);
        var lanes = Vector256.Create(float.MinValue);
        foreach (var vector in vectors)
        {
            lanes = Vector256.MaxNative(lanes, vector);
        }

        var half = Vector128.MaxNative(lanes.GetLower(), lanes.GetUpper());
        var largest = float.MaxNative(float.MaxNative(half[0], half[1]), float.MaxNative(half[2], half[3]));
        foreach (var score in scores[(vectors.Length * Vector256<float>.Count)..])
        {
            largest = float.MaxNative(largest, score);
        }

        return largest;
    }

    /// <summary>Turns the first <paramref name="count"/> scores of whole vectors into log probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalize(Span<float> scores, int count)
    {
        // exp(x) is close to (1 + x / 2^n)^(2^n) for the few scores near the best, and the rest add nothing.
        const int Squarings = 8;
        const float Negligible = -20;
        scores[count..].Fill(float.MinValue);
        var vectors = Vectors(scores);
        var largest = Vector256.Create(Max(scores));
        var sum = Vector256<float>.Zero;
        foreach (var vector in vectors)
        {
            var excess = Vector256.MaxNative(vector - largest, Vector256.Create(Negligible));
            var power = Vector256<float>.One + (excess * (1f / (1 << Squarings)));
            for (var i = 0; i < Squarings; i++)
            {
                power *= power;
            }

            sum += power;
        }

        var total = largest + Vector256.Create((float)Math.Log(Sum(sum)));
        foreach (ref var vector in vectors)
        {
            vector -= total;
        }
    }
}
