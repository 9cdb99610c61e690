using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>The relation shifts the head towards the tail.</summary>
internal sealed class TransE() : Model("transe")
{
    public override float DefaultRegularisation => 0.02f;

    public override bool UsesDistance => true;

    public override void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query) =>
        TensorPrimitives.Add(head, relation, query);

    public override void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation)
    {
        dHead.Add(dQuery);
        dRelation.Add(dQuery);
    }
}
