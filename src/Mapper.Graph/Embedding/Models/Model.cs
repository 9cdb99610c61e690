using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Models;

/// <summary>
/// A way to score triples. A model turns a head and a relation into a query, which is compared with each tail
/// by dot product or by distance. Scoring many queries against many tails is then one matrix product.
/// Methods whose names end in Back add to the gradients of their inputs, given that of their output.
/// </summary>
internal abstract class Model(string name)
{
    public string Name => name;

    public virtual int DefaultDimensions => 192;

    /// <summary>The weight of <see cref="Penalty"/> on a graph too large to try several.</summary>
    public virtual float DefaultRegularisation => 0.1f;

    /// <summary>Whether the score is minus half the squared distance, rather than the dot product.</summary>
    public virtual bool UsesDistance => false;

    /// <summary>Whether the relation is penalised beside head and tail. Otherwise the query is, which suits a shift or a matrix.</summary>
    public virtual bool PenalisesRelation => false;

    public virtual int RelationSize(int dimensions) => dimensions;

    /// <summary>Turns small random numbers into a relation to start from.</summary>
    public virtual void StartRelation(Span<float> relation, int dimensions)
    {
    }

    public abstract void Query(ReadOnlySpan<float> head, ReadOnlySpan<float> relation, Span<float> query);

    public abstract void QueryBack(
        ReadOnlySpan<float> head, ReadOnlySpan<float> relation, ReadOnlySpan<float> dQuery, Span<float> dHead, Span<float> dRelation);

    /// <summary>Returns the weighted penalty on a vector, and adds its gradient. This one is the squared length.</summary>
    public virtual float Penalty(ReadOnlySpan<float> vector, float weight, Span<float> gradient)
    {
        gradient.AddScaled(vector, 2 * weight);
        return weight * TensorPrimitives.SumOfSquares(vector);
    }

    /// <summary>
    /// What a tail adds to its dot product with a query. For a distance that is minus half its squared length;
    /// the query's own length is the same for every tail, and so is left out.
    /// </summary>
    public float Bias(ReadOnlySpan<float> tail) => UsesDistance ? -0.5f * TensorPrimitives.SumOfSquares(tail) : 0;
}

/// <summary>A model whose relation moves the tails too. Its batches hold one relation each, so that they still share their tails.</summary>
internal interface IProjectsTails
{
    void Project(Matrix tails, ReadOnlySpan<float> relation, Matrix projected);

    /// <summary>Sets <paramref name="dTails"/>, and adds to <paramref name="dRelation"/>.</summary>
    void ProjectBack(Matrix tails, ReadOnlySpan<float> relation, Matrix dProjected, Matrix dTails, Span<float> dRelation);
}
