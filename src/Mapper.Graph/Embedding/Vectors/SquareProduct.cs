namespace Mapper.Graph.Embedding.Vectors;

/// <summary>Products in which one matrix is square and lies in a span, row after row.</summary>
internal static unsafe class SquareProduct
{
    public static void Multiply(Matrix left, ReadOnlySpan<float> square, Matrix product)
    {
        fixed (float* numbers = square)
        {
            MatrixProduct.Multiply(left, View(numbers, square.Length, left.Columns), product);
        }
    }

    public static void MultiplyByTransposed(Matrix left, ReadOnlySpan<float> square, Matrix product)
    {
        fixed (float* numbers = square)
        {
            MatrixProduct.Multiply(left, View(numbers, square.Length, left.Columns).Transposed, product);
        }
    }

    public static void MultiplyInto(Matrix left, Matrix right, Span<float> square)
    {
        fixed (float* numbers = square)
        {
            MatrixProduct.Multiply(left, right, View(numbers, square.Length, left.Rows));
        }
    }

    private static Matrix View(float* numbers, int length, int size)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, (long)size * size);
        return new Matrix(numbers, size, size, size, 1, owner: null);
    }
}
