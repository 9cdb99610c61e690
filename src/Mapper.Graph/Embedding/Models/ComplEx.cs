using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>The real part of head × relation × the tail's conjugate. A vector holds its real parts, then its imaginary parts.</summary>
internal sealed class ComplEx() : Model("complex")
{
    public override bool PenalisesRelation => true;

    public override void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query)
    {
        query.Clear();
        AddProduct(query, head, relation, conjugate: false);
    }

    public override void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation)
    {
        AddProduct(dHead, dQuery, relation, conjugate: true);
        AddProduct(dRelation, dQuery, head, conjugate: true);
    }

    /// <summary>N3: the sum of the cubed moduli.</summary>
    public override float Penalty(ReadOnlySpan<float> vector, float weight, Span<float> gradient)
    {
        var half = vector.Length / 2;
        Span<float> squares = stackalloc float[half], moduli = stackalloc float[half];
        squares.AddProduct(vector[..half], vector[..half]);
        squares.AddProduct(vector[half..], vector[half..]);
        TensorPrimitives.Sqrt(squares, moduli);
        var cubes = TensorPrimitives.Dot(squares, moduli);
        TensorPrimitives.Multiply(moduli, 3 * weight, moduli);
        gradient[..half].AddProduct(moduli, vector[..half]);
        gradient[half..].AddProduct(moduli, vector[half..]);
        return weight * cubes;
    }

    private static void AddProduct(Span<float> sum, ReadOnlySpan<float> left, ReadOnlySpan<float> right, bool conjugate)
    {
        var half = sum.Length / 2;
        Span<float> negated = stackalloc float[half];
        TensorPrimitives.Negate(right[half..], negated);
        sum[..half].AddProduct(left[..half], right[..half]);
        sum[..half].AddProduct(left[half..], conjugate ? right[half..] : negated);
        sum[half..].AddProduct(left[half..], right[..half]);
        sum[half..].AddProduct(left[..half], conjugate ? negated : right[half..]);
    }
}
