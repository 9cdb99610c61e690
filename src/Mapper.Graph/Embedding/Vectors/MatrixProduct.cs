using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mapper.Graph.Embedding.Vectors;

/// <summary>
/// The matrix product, where training and ranking spend their time. Every element is summed in the same order
/// wherever it lies, so results do not depend on how rows are shared among threads, and equal scores stay equal.
/// </summary>
internal static unsafe class MatrixProduct
{
    // Six rows of two vectors are twelve sums, which with their operands fill the sixteen registers of AVX2.
    private const int TileRows = 6;

    private static int TileColumns => 2 * Vector<float>.Count;

    /// <summary>
    /// Sets <paramref name="product"/>, which is not transposed, to <paramref name="left"/> times <paramref name="right"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Matrix left, Matrix right, Matrix product)
    {
        if (left.Columns != right.Rows || product.Rows != left.Rows || product.Columns != right.Columns || product.ColumnStep != 1)
        {
            throw new ArgumentException("The shapes do not fit.", nameof(product));
        }

        var room = ArrayPool<float>.Shared.Rent((right.Rows + TileRows + 1) * TileColumns);
        fixed (float* unaligned = room)
        {
            var tile = (float*)(((nuint)unaligned + 31) & ~(nuint)31);
            var panel = tile + (TileRows * TileColumns);
            for (var column = 0; column < right.Columns; column += TileColumns)
            {
                var width = Math.Min(TileColumns, right.Columns - column);
                Pack(right, column, width, panel);
                for (var row = 0; row < left.Rows; row += TileRows)
                {
                    var height = Math.Min(TileRows, left.Rows - row);
                    if (height == TileRows && width == TileColumns)
                    {
                        Tile(left.At(row, 0), left.RowStep, left.ColumnStep, height, left.Columns, panel, product.At(row, column), product.RowStep);
                        continue;
                    }

                    Tile(left.At(row, 0), left.RowStep, left.ColumnStep, height, left.Columns, panel, tile, TileColumns);
                    for (var i = 0; i < height; i++)
                    {
                        new Span<float>(tile + (i * TileColumns), width).CopyTo(product[row + i][column..]);
                    }
                }
            }
        }

        ArrayPool<float>.Shared.Return(room);
    }

    /// <summary>One element of a product, to the last bit.</summary>
    public static float Element(ReadOnlySpan<float> row, ReadOnlySpan<float> column)
    {
        var sum = Vector<float>.Zero;
        for (var k = 0; k < row.Length; k++)
        {
            sum = Vector.MultiplyAddEstimate(new Vector<float>(row[k]), new Vector<float>(column[k]), sum);
        }

        return sum[0];
    }

    /// <summary>Copies some columns side by side, so that they stay in the first-level cache while every row passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(Matrix right, int column, int width, float* panel)
    {
        var step = right.ColumnStep;
        for (var k = 0; k < right.Rows; k++, panel += TileColumns)
        {
            var source = right.At(k, column);
            if (step == 1 && width == TileColumns)
            {
                Vector.Load(source).Store(panel);
                Vector.Load(source + Vector<float>.Count).Store(panel + Vector<float>.Count);
                continue;
            }

            for (var j = 0; j < TileColumns; j++, source += step)
            {
                panel[j] = j < width ? *source : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(float* left, long rowStep, long step, int height, int depth, float* panel, float* product, long productStep)
    {
        // Rows past the edge repeat the last one.
        long row1 = Math.Min(1, height - 1) * rowStep, row2 = Math.Min(2, height - 1) * rowStep, row3 = Math.Min(3, height - 1) * rowStep;
        long row4 = Math.Min(4, height - 1) * rowStep, row5 = (height - 1) * rowStep;
        Vector<float> a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default;
        Vector<float> b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
        for (var end = panel + (depth * TileColumns); panel < end; panel += TileColumns, left += step)
        {
            Vector<float> a = Vector.Load(panel), b = Vector.Load(panel + Vector<float>.Count);
            Add(left[0], a, b, ref a0, ref b0);
            Add(left[row1], a, b, ref a1, ref b1);
            Add(left[row2], a, b, ref a2, ref b2);
            Add(left[row3], a, b, ref a3, ref b3);
            Add(left[row4], a, b, ref a4, ref b4);
            Add(left[row5], a, b, ref a5, ref b5);
        }

        Store(a0, b0, product);
        Store(a1, b1, product + productStep);
        Store(a2, b2, product + (2 * productStep));
        Store(a3, b3, product + (3 * productStep));
        Store(a4, b4, product + (4 * productStep));
        Store(a5, b5, product + (5 * productStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(float factor, Vector<float> a, Vector<float> b, ref Vector<float> sumA, ref Vector<float> sumB)
    {
        var spread = new Vector<float>(factor);
        sumA = Vector.MultiplyAddEstimate(spread, a, sumA);
        sumB = Vector.MultiplyAddEstimate(spread, b, sumB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> a, Vector<float> b, float* row)
    {
        a.Store(row);
        b.Store(row + Vector<float>.Count);
    }
}
