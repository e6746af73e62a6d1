using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledParser.Guide.Learning;

/// <summary>A matrix of a fixed width that is resized for each batch, and allocates only to grow.</summary>
internal sealed class Rows(int width)
{
    private float[] _values = [];

    public int Count { get; private set; }

    public Span<float> All => _values.AsSpan(0, Count * width);

    public Span<Vector256<float>> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Activation.Vectors(_values.AsSpan(row * width, width));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ReadOnlySpan<Vector256<float>> from, Span<Vector256<float>> to)
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i];
        }
    }

    public Span<float> From(int row) => All[(row * width)..];

    /// <summary>Replaces the contents by rows of zeros.</summary>
    public Span<float> Reset(int count)
    {
        if (_values.Length < count * width)
        {
            _values = new float[count * width * 3 / 2];
        }

        Count = count;
        All.Clear();
        return All;
    }
}
