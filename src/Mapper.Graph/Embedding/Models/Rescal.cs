using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>Head × the relation's square matrix × tail. The matrix is stored row by row.</summary>
internal class Rescal(string name = "rescal") : Model(name)
{
    public override int DefaultDimensions => 96;

    public override float DefaultRegularisation => 0.04f;

    public override int RelationSize(int dimensions) => dimensions * dimensions;

    public override void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query)
    {
        query.Clear();
        for (var i = 0; i < head.Length; i++)
        {
            query.AddScaled(relation.Slice(i * head.Length, head.Length), head[i]);
        }
    }

    public override void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation)
    {
        for (var i = 0; i < head.Length; i++)
        {
            dHead[i] += TensorPrimitives.Dot(relation.Slice(i * head.Length, head.Length), dQuery);
            dRelation.Slice(i * head.Length, head.Length).AddScaled(dQuery, head[i]);
        }
    }
}
