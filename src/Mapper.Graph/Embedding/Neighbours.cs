using System.Numerics.Tensors;
using Mapper.Files;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding;

internal sealed record Entity(int Row, string Id, string Label, string Doi);

/// <summary>Finds the entities nearest to one by cosine, streaming the vectors that <see cref="GraphEmbedding"/> wrote.</summary>
internal sealed class Neighbours(string folder, Job job)
{
    /// <summary>The entity with this id; else the one with this DOI; else the one whose IRI ends in it; else the one with this label.</summary>
    public Entity Find(string wanted)
    {
        var name = wanted.Trim() is ['<', .. var iri, '>'] ? iri : wanted.Trim();
        var ending = "/" + (name.StartsWith("omid:", StringComparison.OrdinalIgnoreCase) ? name[5..] : name);
        var doi = PidScheme.Doi.Parse(name);
        List<Entity>[] matches = [[], [], [], []];
        foreach (var entity in Entities())
        {
            if (Fit(entity) is { } fit && matches[fit].Count < 5)
            {
                matches[fit].Add(entity);
            }
        }

        return matches.FirstOrDefault(found => found.Count > 0) switch
        {
            null => throw new MapperException($"No entity in {Path.Combine(folder, GraphEmbedding.EntityTable)} has the id, DOI or label {MapperException.Quote(wanted)}."),
            [var only] => only,
            var several => throw new MapperException($"{MapperException.Quote(wanted)} fits several entities; give one id, such as {string.Join(" or ", several.Select(entity => entity.Id))}."),
        };

        int? Fit(Entity entity) => entity switch
        {
            _ when entity.Id == name || entity.Id == wanted => 0,
            _ when HasDoi(entity.Doi) => 1,
            _ when HasDoi(entity.Id) || $"/{entity.Id.Replace('#', '/')}".EndsWith(ending, StringComparison.OrdinalIgnoreCase) => 2,
            _ when name.Length > 0 && entity.Label.Equals(name, StringComparison.OrdinalIgnoreCase) => 3,
            _ => null,
        };

        bool HasDoi(string text) => doi is not null && PidScheme.Doi.Parse(text) == doi;
    }

    public IReadOnlyList<(Entity Entity, float Cosine)> Nearest(Entity centre, int count)
    {
        using var vectors = new NpyFile(StoredFile.List(FileIn(GraphEmbedding.EntityVectors), job)[0]);
        float[] own = new float[vectors.Columns], other = new float[vectors.Columns];
        var nearest = new PriorityQueue<Entity, (float Cosine, int Order)>();
        var rows = 0;
        Read(centre, own);
        foreach (var entity in Entities())
        {
            rows++;
            if (entity.Row != centre.Row)
            {
                Read(entity, other);
                nearest.Enqueue(entity, (TensorPrimitives.CosineSimilarity(own, other) is var cosine && float.IsFinite(cosine) ? cosine : 0, -entity.Row));
            }

            if (nearest.Count > count)
            {
                nearest.Dequeue();
            }
        }

        return rows == vectors.Rows ? [.. nearest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => (item.Element, item.Priority.Cosine))] : throw Mismatch();

        void Read(Entity entity, float[] vector) => vectors.Read(entity.Row < vectors.Rows ? entity.Row : throw Mismatch(), vector);

        MapperException Mismatch() => new($"{Path.Combine(folder, GraphEmbedding.EntityTable)} does not have one row for each of the {vectors.Rows:N0} vectors beside it.");
    }

    private string FileIn(string name) => Path.Combine(folder, name) is var path && File.Exists(path) ? path
        : throw new MapperException($"{folder} has no {name}: give --vectors the folder that 'graph embed' wrote.");

    private IEnumerable<Entity> Entities()
    {
        foreach (var file in Inputs.Read(FileIn(GraphEmbedding.EntityTable), job))
        {
            using var table = TableReader.Open(file, "id", "label");
            for (int row = 0, id = table.Find("id"), label = table.Find("label"), doi = table.Find("doi"); table.Read(); row++)
            {
                yield return new Entity(row, table[id], table[label], table[doi]);
            }
        }
    }
}
