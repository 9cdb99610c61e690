using System.Buffers;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>
/// TransE in each relation's own space. A relation holds the matrix that projects into it, as RESCAL's does, and then the shift.
/// </summary>
internal sealed class TransR() : Rescal("transr"), IProjectsTails
{
    public override int DefaultDimensions => 64;

    public override float DefaultRegularisation => 0.02f;

    public override bool UsesDistance => true;

    public override int RelationSize(int dimensions) => (dimensions + 1) * dimensions;

    /// <summary>Starts as TransE, from the identity.</summary>
    public override void StartRelation(Span<float> relation, int dimensions)
    {
        for (var i = 0; i < dimensions; i++)
        {
            relation[i * (dimensions + 1)] += 1;
        }
    }

    public override void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query)
    {
        base.Query(head, relation, query);
        query.Add(relation[^head.Length..]);
    }

    public override void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation)
    {
        base.QueryBack(head, relation, dQuery, dHead, dRelation);
        dRelation[^head.Length..].Add(dQuery);
    }

    public void Project(Matrix tails, ReadOnlySpan<float> relation, Matrix projected) =>
        SquareProduct.Multiply(tails, relation, projected);

    public void ProjectBack(Matrix tails, ReadOnlySpan<float> relation, Matrix dProjected, Matrix dTails, Span<float> dRelation)
    {
        var size = tails.Columns * tails.Columns;
        var room = ArrayPool<float>.Shared.Rent(size);
        SquareProduct.MultiplyByTransposed(dProjected, relation, dTails);
        SquareProduct.MultiplyInto(tails.Transposed, dProjected, room);
        dRelation[..size].Add(room.AsSpan(0, size));
        ArrayPool<float>.Shared.Return(room);
    }
}
