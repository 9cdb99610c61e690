using System.Runtime.CompilerServices;

namespace Mapper.Graph.Embedding.Vectors;

/// <summary>A view of numbers that never move: a pinned array or a mapped file. Slicing and transposing copy nothing.</summary>
internal readonly unsafe struct Matrix(float* start, int rows, int columns, long rowStep, long columnStep, object? owner)
{
    public int Rows => rows;

    public int Columns => columns;

    public long RowStep => rowStep;

    public long ColumnStep => columnStep;

    public Matrix Transposed => new(start, columns, rows, columnStep, rowStep, owner);

    /// <summary>A row of a matrix that is not transposed.</summary>
    public Span<float> this[int row] =>
        (uint)row < (uint)rows && columnStep == 1 ? new(At(row, 0), columns) : throw new ArgumentOutOfRangeException(nameof(row));

    public static Matrix Zeros(int rows, int columns)
    {
        // Rows a power of two apart would compete for the same few cache sets.
        var step = columns % 128 == 0 ? columns + 16 : columns;
        var numbers = GC.AllocateArray<float>(Math.Max(1, checked(rows * step)), pinned: true);
        return new Matrix((float*)Unsafe.AsPointer(ref numbers[0]), rows, columns, step, 1, numbers);
    }

    public float* At(int row, int column) => start + (row * rowStep) + (column * columnStep);

    public Matrix Slice(int firstRow, int count) => firstRow >= 0 && count >= 0 && count <= rows - firstRow
        ? new(At(firstRow, 0), count, columns, rowStep, columnStep, owner)
        : throw new ArgumentOutOfRangeException(nameof(count));

    public Matrix FirstColumns(int count) => Transposed.Slice(0, count).Transposed;
}
