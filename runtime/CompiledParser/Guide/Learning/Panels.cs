using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompiledParser.Guide.Learning;

/// <summary>
/// The right-hand matrix of a product, copied into strips of 16 columns that each fit the first cache.
/// </summary>
internal sealed unsafe class Panels
{
    /// <summary>Six rows of two vectors use twelve of the sixteen registers, and keep both multipliers busy.</summary>
    public const int RowsAtOnce = 6;

    private const int Strip = 16;
    private const int Half = Strip / 2;
    private const int Alignment = 64;

    private float[] _buffer = [];
    private float* _values;
    private int _depth;
    private int _columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(ReadOnlySpan<float> matrix, int depth, int columns)
    {
        var to = Reserve(depth, columns);
        fixed (float* from = matrix[..(depth * columns)])
        {
            for (var k = 0; k < depth; k++)
            {
                for (var column = 0; column < columns; column += Strip)
                {
                    var target = to + (column * depth) + (k * Strip);
                    Vector256.Load(from + (k * columns) + column).Store(target);
                    Vector256.Load(from + (k * columns) + column + Half).Store(target + Half);
                }
            }
        }
    }

    /// <summary>Packs the transpose of a matrix that has <paramref name="columns"/> rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PackTransposed(ReadOnlySpan<float> matrix, int depth, int columns)
    {
        var to = Reserve(depth, columns);
        for (var column = 0; column < columns; column++)
        {
            var from = matrix.Slice(column * depth, depth);
            var target = to + (column / Strip * Strip * depth) + (column % Strip);
            for (var k = 0; k < from.Length; k++)
            {
                target[k * Strip] = from[k];
            }
        }
    }

    /// <summary>Adds the product of some rows and this matrix to as many rows of sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(ReadOnlySpan<float> left, int rows, Span<float> sums)
    {
        fixed (float* from = left[..(rows * _depth)], to = sums[..(rows * _columns)])
        {
            for (var column = 0; column < _columns; column += Strip)
            {
                for (var row = 0; row < rows; row += RowsAtOnce)
                {
                    AddTile(
                        from + (row * _depth), _values + (column * _depth), to + (row * _columns) + column, rows - row);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(
        float value,
        Vector256<float> low,
        Vector256<float> high,
        ref Vector256<float> first,
        ref Vector256<float> second)
    {
        var factor = Vector256.Create(value);
        first = Vector256.MultiplyAddEstimate(factor, low, first);
        second = Vector256.MultiplyAddEstimate(factor, high, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(float* sums, int row, int rows, Vector256<float> first, Vector256<float> second)
    {
        if (row < rows)
        {
            sums += row * _columns;
            (Vector256.Load(sums) + first).Store(sums);
            (Vector256.Load(sums + Half) + second).Store(sums + Half);
        }
    }

    // Rows past the last one repeat it, and are not stored.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTile(float* left, float* strip, float* sums, int rows)
    {
        nint depth = _depth;
        var b = left + (Math.Min(1, rows - 1) * depth);
        var c = left + (Math.Min(2, rows - 1) * depth);
        var d = left + (Math.Min(3, rows - 1) * depth);
        var e = left + (Math.Min(4, rows - 1) * depth);
        var f = left + (Math.Min(5, rows - 1) * depth);
        Vector256<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default;
        Vector256<float> d0 = default, d1 = default, e0 = default, e1 = default, f0 = default, f1 = default;
        for (nint k = 0; k < depth; k++, strip += Strip)
        {
            var low = Vector256.Load(strip);
            var high = Vector256.Load(strip + Half);
            Step(left[k], low, high, ref a0, ref a1);
            Step(b[k], low, high, ref b0, ref b1);
            Step(c[k], low, high, ref c0, ref c1);
            Step(d[k], low, high, ref d0, ref d1);
            Step(e[k], low, high, ref e0, ref e1);
            Step(f[k], low, high, ref f0, ref f1);
        }

        AddRow(sums, 0, rows, a0, a1);
        AddRow(sums, 1, rows, b0, b1);
        AddRow(sums, 2, rows, c0, c1);
        AddRow(sums, 3, rows, d0, d1);
        AddRow(sums, 4, rows, e0, e1);
        AddRow(sums, 5, rows, f0, f1);
    }

    private float* Reserve(int depth, int columns)
    {
        (_depth, _columns) = (depth, columns);
        if (_buffer.Length < (depth * columns) + Alignment)
        {
            _buffer = GC.AllocateArray<float>((depth * columns * 3 / 2) + Alignment, pinned: true);
            _values = (float*)(((nuint)Unsafe.AsPointer(ref _buffer[0]) + Alignment - 1) & ~(nuint)(Alignment - 1));
        }

        return _values;
    }
}
