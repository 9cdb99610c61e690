using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>The sum of head × relation × tail, number by number.</summary>
internal sealed class DistMult() : Model("distmult")
{
    public override bool PenalisesRelation => true;

    public override void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query) =>
        TensorPrimitives.Multiply(head, relation, query);

    public override void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation)
    {
        dHead.AddProduct(dQuery, relation);
        dRelation.AddProduct(dQuery, head);
    }

    /// <summary>N3: the sum of the cubed magnitudes.</summary>
    public override float Penalty(ReadOnlySpan<float> vector, float weight, Span<float> gradient)
    {
        Span<float> signedSquares = stackalloc float[vector.Length];
        TensorPrimitives.Abs(vector, signedSquares);
        TensorPrimitives.Multiply(signedSquares, vector, signedSquares);
        gradient.AddScaled(signedSquares, 3 * weight);
        return weight * TensorPrimitives.Dot(signedSquares, vector);
    }
}
