using System.Numerics.Tensors;
using Mapper.Files;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding;

/// <summary>An entity and how near it is to another. The greater is the nearer, or among equals the one of the earlier row.</summary>
internal readonly record struct Neighbour(Entity Entity, float Cosine) : IComparable<Neighbour>
{
    public int CompareTo(Neighbour other) => Cosine != other.Cosine ? Cosine.CompareTo(other.Cosine) : other.Entity.Row.CompareTo(Entity.Row);
}

/// <summary>Finds the entities nearest to one by cosine, streaming the vectors that <see cref="GraphEmbedding"/> wrote.</summary>
internal sealed class Neighbours(string folder, Job job)
{
    private const int MostNamed = 5;

    /// <summary>The ways in which a name can fit an entity, best first.</summary>
    private enum Fit
    {
        Id,
        Doi,
        EndOfIri,
        Label,
        None,
    }

    private string TablePath => Path.Combine(folder, GraphEmbedding.EntityTable);

    /// <summary>
    /// The entity with this id; else the one with this DOI; else the one whose IRI ends in it; else the one with this label.
    /// </summary>
    public Entity Find(string wanted)
    {
        var name = wanted.Trim() is ['<', .. var iri, '>'] ? iri : wanted.Trim();
        var ending = "/" + (name.StartsWith("omid:", StringComparison.OrdinalIgnoreCase) ? name[5..] : name);
        var doi = PidScheme.Doi.Parse(name);
        var best = Fit.Label;
        var found = new List<Entity>();
        foreach (var entity in Entities())
        {
            var fit = FitOf(entity);
            if (fit < best)
            {
                best = fit;
                found.Clear();
            }

            if (fit == best && found.Count < MostNamed)
            {
                found.Add(entity);
            }
        }

        return found switch
        {
            [] => throw new MapperException($"No entity in {TablePath} has the id, DOI or label {MapperException.Quote(wanted)}."),
            [var only] => only,
            _ => throw new MapperException($"{MapperException.Quote(wanted)} fits several entities; "
                + $"give one id, such as {string.Join(" or ", found.Select(entity => entity.Id))}."),
        };

        Fit FitOf(Entity entity) => entity switch
        {
            _ when entity.Id == name || entity.Id == wanted => Fit.Id,
            _ when HasDoi(entity.Doi) => Fit.Doi,
            _ when HasDoi(entity.Id) || $"/{entity.Id.Replace('#', '/')}".EndsWith(ending, StringComparison.OrdinalIgnoreCase) => Fit.EndOfIri,
            _ when name.Length > 0 && entity.Label.Equals(name, StringComparison.OrdinalIgnoreCase) => Fit.Label,
            _ => Fit.None,
        };

        bool HasDoi(string text) => doi is not null && PidScheme.Doi.Parse(text) == doi;
    }

    /// <summary>The nearest first.</summary>
    public IReadOnlyList<Neighbour> Nearest(Entity centre, int count)
    {
        using var vectors = new NpyFile(StoredFile.List(FileIn(GraphEmbedding.EntityVectors), job)[0]);
        var own = new float[vectors.Columns];
        var other = new float[vectors.Columns];
        var nearest = new PriorityQueue<Neighbour, Neighbour>();
        var rows = 0;
        Read(centre, own);
        foreach (var entity in Entities())
        {
            rows++;
            if (entity.Row != centre.Row)
            {
                Read(entity, other);
                var cosine = TensorPrimitives.CosineSimilarity(own, other);
                var neighbour = new Neighbour(entity, float.IsFinite(cosine) ? cosine : 0);
                nearest.Enqueue(neighbour, neighbour);
            }

            if (nearest.Count > count)
            {
                nearest.Dequeue();
            }
        }

        return rows == vectors.Rows ? [.. nearest.UnorderedItems.Select(item => item.Element).OrderDescending()] : throw Mismatch();

        void Read(Entity entity, float[] vector) => vectors.Read(entity.Row < vectors.Rows ? entity.Row : throw Mismatch(), vector);

        MapperException Mismatch() => new($"{TablePath} does not have one row for each of the {vectors.Rows:N0} vectors beside it.");
    }

    private string FileIn(string name)
    {
        var path = Path.Combine(folder, name);
        return File.Exists(path)
            ? path
            : throw new MapperException($"{folder} has no {name}: give --vectors the folder that 'mapper graph embed' wrote.");
    }

    private IEnumerable<Entity> Entities()
    {
        foreach (var file in Inputs.Read(FileIn(GraphEmbedding.EntityTable), job))
        {
            using var table = TableReader.Open(file, "id", "label");
            var id = table.Find("id");
            var label = table.Find("label");
            var doi = table.Find("doi");
            for (var row = 0; table.Read(); row++)
            {
                yield return new Entity(row, table[id], table[label], table[doi]);
            }
        }
    }
}
