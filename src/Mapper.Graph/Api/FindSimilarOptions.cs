using System.Text.Json.Nodes;
using Mapper.Graph.Embedding;
using Mapper.Graph.Embedding.Triples;

namespace Mapper;

/// <summary>The options of <c>mapper graph similar</c>.</summary>
/// <param name="Id">An entity's IRI, the end of it (such as <c>W2741809807</c>), its DOI or its label.</param>
/// <param name="Vectors">The folder that <see cref="GraphJobs.EmbedGraph"/> wrote.</param>
public sealed record FindSimilarOptions(string Id, string Vectors)
{
    /// <summary>How many neighbours to list. By default, 10.</summary>
    public int Top { get; init; } = 10;
}

/// <summary>An entity and its nearest neighbours.</summary>
public sealed class FindSimilarSummary : JobResult
{
    internal FindSimilarSummary(Entity centre, IReadOnlyList<Neighbour> nearest)
        : base(ToJson(centre, nearest))
    {
        Entity = new GraphEntity(centre);
        Neighbours = [.. nearest.Select(neighbour => new ScoredEntity(new GraphEntity(neighbour.Entity), neighbour.Cosine))];
    }

    /// <summary>The entity that was asked for.</summary>
    public GraphEntity Entity { get; }

    /// <summary>The nearest first. The score is the cosine of the two vectors.</summary>
    public IReadOnlyList<ScoredEntity> Neighbours { get; }

    private static JsonObject ToJson(Entity centre, IReadOnlyList<Neighbour> nearest)
    {
        var neighbours = new JsonArray();
        foreach (var (entity, cosine) in nearest)
        {
            var neighbour = ToJson(entity);
            neighbour["cosine"] = Math.Round(cosine, 4);
            neighbours.Add((JsonNode)neighbour);
        }

        var json = ToJson(centre);
        json["neighbours"] = neighbours;
        return json;
    }

    private static JsonObject ToJson(Entity entity) => new() { ["id"] = entity.Id, ["label"] = entity.Label, ["doi"] = entity.Doi };
}

/// <summary>An entity that has a vector.</summary>
public sealed class GraphEntity
{
    private readonly Entity entity;

    internal GraphEntity(Entity entity) => this.entity = entity;

    /// <summary>Its IRI, or its name in a table of triples.</summary>
    public string Id => entity.Id;

    /// <summary>Its title or name; empty if the graph gave none.</summary>
    public string Label => entity.Label;

    /// <summary>Empty if the graph gave none.</summary>
    public string Doi => entity.Doi;
}

/// <summary>An entity in a ranking.</summary>
public sealed class ScoredEntity
{
    internal ScoredEntity(GraphEntity entity, double score)
    {
        Entity = entity;
        Score = score;
    }

    /// <summary>The entity.</summary>
    public GraphEntity Entity { get; }

    /// <summary>The higher, the better it fits.</summary>
    public double Score { get; }
}
