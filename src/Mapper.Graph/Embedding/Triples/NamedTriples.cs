using System.IO.Hashing;
using System.Text;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Embedding.Triples;

/// <summary>
/// Turns names into numbers by sorting them on disk, so that they never have to fit in memory. Entities are numbered in
/// the order of their names' hashes: any run of numbers is then a fair sample, and the order of the input does not matter.
/// </summary>
internal sealed class NamedTriples(Job job) : IDisposable
{
    public const double MemoryShare = 0.125;

    // An entry is a name's hash, the name, a role, and then the label, the DOI or the triple's place.
    private readonly ExternalSorter mentions = new(job, MemoryShare);
    private readonly Dictionary<string, int> relations = [];
    private readonly EntryWriter entry = new();
    private readonly long[] counts = new long[3];

    private enum Role : byte
    {
        Label,
        Doi,
        Head,
        Tail,
    }

    public long Count => counts.Sum();

    public IReadOnlyList<string> Relations => [.. relations.Keys.Order(StringComparer.Ordinal)];

    public void Add(ReadOnlySpan<byte> head, ReadOnlySpan<byte> relation, ReadOnlySpan<byte> tail, Split split)
    {
        var name = Encoding.UTF8.GetString(relation);
        relations.TryAdd(name, relations.Count);
        var place = counts[(int)split]++;
        mentions.Add(Mention(head, Role.Head).Byte((int)split).Number(place).Number(relations[name]));
        mentions.Add(Mention(tail, Role.Tail).Byte((int)split).Number(place));
    }

    public void AddLabel(ReadOnlySpan<byte> entity, ReadOnlySpan<byte> label) => mentions.Add(Mention(entity, Role.Label).Raw(label));

    public void AddDoi(ReadOnlySpan<byte> entity, ReadOnlySpan<byte> doi) => mentions.Add(Mention(entity, Role.Doi).Raw(doi));

    /// <summary>The entities that take part in a link, in the order of their numbers.</summary>
    public IEnumerable<(string Id, string Label, string Doi)> Entities()
    {
        for (var cursor = mentions.Read().Started(); cursor.HasEntry;)
        {
            var key = Key(cursor.Current).ToArray();
            var (label, doi, linked) = ("", "", false);
            for (; cursor.IsAt(key); cursor.MoveNext())
            {
                switch ((Role)cursor.Current[key.Length])
                {
                    case Role.Label when label.Length == 0:
                        label = Encoding.UTF8.GetString(cursor.Current[(key.Length + 1)..]);
                        break;
                    case Role.Doi when doi.Length == 0:
                        doi = Encoding.UTF8.GetString(cursor.Current[(key.Length + 1)..]);
                        break;
                    case Role.Head or Role.Tail:
                        linked = true;
                        break;
                }
            }

            if (linked)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                yield return (new EntryReader(key.AsSpan(sizeof(ulong))).Text(), label, doi);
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
        entry.Clear();
        foreach (var mention in mentions.Read())
        {
            var key = Key(mention);
            var fields = new EntryReader(mention[key.Length..]);
            if ((Role)fields.Byte() is (Role.Head or Role.Tail) and var role)
            {
                if (!key.SequenceEqual(entry.Span))
                {
                    entry.Clear().Raw(key);
                    entity++;
                }

                ref var triple = ref splits[fields.Byte()][fields.Number()];
                triple = role == Role.Head ? triple with { Head = entity, Relation = relationNumbers[fields.Int32()] } : triple with { Tail = entity };
            }
        }

        return splits;
    }

    public void Dispose() => mentions.Dispose();

    private static ReadOnlySpan<byte> Key(ReadOnlySpan<byte> mention)
    {
        var fields = new EntryReader(mention[sizeof(ulong)..]);
        fields.Block();
        return mention[..^fields.Rest.Length];
    }

    private EntryWriter Mention(ReadOnlySpan<byte> name, Role role) => entry.Clear().Fixed64(XxHash3.HashToUInt64(name)).Block(name).Byte((int)role);
}
