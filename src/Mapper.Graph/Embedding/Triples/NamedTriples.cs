using System.Text;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Embedding.Triples;

/// <summary>An entity with its row among the vectors. Its label and its DOI may be empty.</summary>
internal sealed record Entity(int Row, string Id, string Label, string Doi);

/// <summary>
/// Turns names into numbers by sorting them on disk, so that they never have to fit in memory. Entities are numbered in
/// the order of their names' hashes: any run of numbers is then a fair sample, and the order of the input does not matter.
/// </summary>
internal sealed class NamedTriples(Job job) : IDisposable
{
    public const double MemoryShare = 0.125;

    private readonly Sorter<NameEntry> names = new(job, MemoryShare);
    private readonly Dictionary<string, int> relations = [];
    private readonly long[] counts = new long[Enum.GetValues<Split>().Length];

    public long Count => counts.Sum();

    public IReadOnlyList<string> Relations => [.. relations.Keys.Order(StringComparer.Ordinal)];

    public void Add(ReadOnlySpan<byte> head, ReadOnlySpan<byte> relation, ReadOnlySpan<byte> tail, Split split)
    {
        var name = Encoding.UTF8.GetString(relation);
        relations.TryAdd(name, relations.Count);
        var place = counts[(int)split]++;
        names.Add(new NameEntry(head, NameRole.Head) { Split = split, Place = place, Relation = relations[name] });
        names.Add(new NameEntry(tail, NameRole.Tail) { Split = split, Place = place });
    }

    public void AddLabel(ReadOnlySpan<byte> entity, ReadOnlySpan<byte> label) => names.Add(new NameEntry(entity, NameRole.Label) { Text = label });

    public void AddDoi(ReadOnlySpan<byte> entity, ReadOnlySpan<byte> doi) => names.Add(new NameEntry(entity, NameRole.Doi) { Text = doi });

    /// <summary>The entities that take part in a link, in the order of their numbers.</summary>
    public IEnumerable<Entity> Entities()
    {
        var row = 0;
        for (var cursor = names.Read().Started(); cursor.HasEntry;)
        {
            if (ReadEntity(cursor, row) is { } entity)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                row++;
                yield return entity;
            }
        }
    }

    /// <summary>The triples of each <see cref="Split"/>.</summary>
    public Triple[][] Numbered()
    {
        var splits = counts.Select(count => new Triple[count]).ToArray();
        var relationNumbers = new int[relations.Count];
        foreach (var (rank, name) in Relations.Index())
        {
            relationNumbers[relations[name]] = 2 * rank;
        }

        var entity = -1;
        var previous = new EntryWriter();
        foreach (var entry in names.Read())
        {
            if (!entry.IsInLink)
            {
                continue;
            }

            if (entity < 0 || !entry.Name.SequenceEqual(previous.Span))
            {
                previous.Clear().Raw(entry.Name);
                entity++;
            }

            ref var triple = ref splits[(int)entry.Split][entry.Place];
            if (entry.Role == NameRole.Head)
            {
                triple.Head = entity;
                triple.Relation = relationNumbers[entry.Relation];
            }
            else
            {
                triple.Tail = entity;
            }
        }

        return splits;
    }

    public void Dispose() => names.Dispose();

    /// <summary>Reads all the entries of one name. Returns null if it is in no link.</summary>
    private static Entity? ReadEntity(Cursor<NameEntry> cursor, int row)
    {
        var name = cursor.Current.Name.ToArray();
        var label = "";
        var doi = "";
        var isLinked = false;
        for (; cursor.HasEntry; cursor.MoveNext())
        {
            var entry = cursor.Current;
            if (!entry.Name.SequenceEqual(name))
            {
                break;
            }

            isLinked |= entry.IsInLink;
            if (entry.Role == NameRole.Label && label.Length == 0)
            {
                label = Encoding.UTF8.GetString(entry.Text);
            }
            else if (entry.Role == NameRole.Doi && doi.Length == 0)
            {
                doi = Encoding.UTF8.GetString(entry.Text);
            }
        }

        return isLinked ? new Entity(row, Encoding.UTF8.GetString(name), label, doi) : null;
    }
}
