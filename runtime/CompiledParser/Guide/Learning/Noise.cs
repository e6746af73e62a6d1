using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CompiledParser.Text;

namespace CompiledParser.Guide.Learning;

/// <summary>Seeded random numbers that no release of .NET can change.</summary>
internal sealed class Noise(ulong seed)
{
    private ulong _count;

    /// <summary>A number from 0 up to 1.</summary>
    public float Next() => (WordHash.Combine(seed, _count++) >> 40) / (float)(1 << 24);

    /// <summary>Zeroes a share of the values and scales up the rest. The mask gets each value's factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drop(Span<float> values, Span<float> mask, float share)
    {
        Span<ulong> start = stackalloc ulong[Vector256<ulong>.Count];
        foreach (ref var lane in start)
        {
            lane = WordHash.Combine(seed, _count++);
        }

        var state = Vector256.Create<ulong>(start).AsUInt32() | Vector256<uint>.One;
        var least = Vector256.Create((uint)(share * uint.MaxValue));
        var vectors = Activation.Vectors(values);
        var factors = Activation.Vectors(mask);
        for (var i = 0; i < vectors.Length; i++)
        {
            // Marsaglia's xorshift, in each lane.
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            vectors[i] *=
                factors[i] = Vector256.GreaterThan(state, least).AsSingle() & Vector256.Create(1 / (1 - share));
        }
    }
}
