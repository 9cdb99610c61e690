using System.Collections.Concurrent;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Triage.Provenance;

/// <summary>All that Meta's RDF says about one OMID.</summary>
/// <param name="Key">The OMID, as a <see cref="RecordId"/> key.</param>
/// <param name="Type">Null unless the dump holds the resource itself.</param>
/// <param name="HasPid">Whether the resource has any identifier besides its OMID.</param>
/// <param name="Sources">The primary sources of all its snapshots, sorted and with spaces between; null if it has no snapshot.</param>
/// <param name="Successor">The key of the resource that it was merged into; empty if it was deleted; null if it is not retired.</param>
internal sealed record Resource(byte[] Key, string? Type, bool HasPid, string? Sources, byte[]? Successor);

/// <summary>Reads Meta's JSON-LD dump. A resource, its snapshots and its merge lie in different files, so their facts are sorted by OMID on disk.</summary>
internal sealed class ProvenanceDump(ProvenanceRules rules, Job job) : IDisposable
{
    private const string Resources = "https://w3id.org/oc/meta/br/";
    private const string SnapshotPath = "/prov/se/";
    private const int LargestShared = 16 << 20;

    private readonly Sorter<ProvenanceEntry> entries = new(job, memoryShare: 0.4);
    private readonly ConcurrentDictionary<string, string> sourceNames = [];
    private readonly ConcurrentDictionary<string, string> typeNames = [];

    public void Load(IReadOnlyList<string> locations)
    {
        var stored = locations.SelectMany(location => StoredFile.List(location, job)).ToList();
        var tally = Rejects.Of(job).Track(locations[0]);
        using var stage = job.Progress.Start("Reading provenance", stored.Sum(file => file.Length), Stage.Bytes);
        WorkPool.Run(job, stored.Select(file => (Action<WorkPool>)(pool =>
        {
            foreach (var plain in Inputs.Unpack(file, job, tally, stage))
            {
                pool.ThrowIfStopped();
                Read(plain, pool);
            }
        })));
        if (entries.Count == 0)
        {
            throw new MapperException(
                $"{string.Join(" and ", locations)} holds no bibliographic resources in JSON-LD: give Meta's RDF dump, or its br folder.");
        }
    }

    /// <summary>In the order of their keys.</summary>
    public IEnumerable<Resource> Read()
    {
        var cursor = entries.Read().Started();
        while (cursor.HasEntry)
        {
            yield return Gather(cursor);
        }
    }

    public void Dispose() => entries.Dispose();

    /// <summary>Takes all the entries of the OMID at the cursor.</summary>
    private static Resource Gather(Cursor<ProvenanceEntry> cursor)
    {
        var key = RecordId.Key(cursor.Current.Omid);
        ProvenanceEntry.Described? described = null;
        SortedSet<string>? sources = null;
        var lastEvent = SnapshotEvent.Changed;
        string? survivor = null;
        for (; cursor.IsAt(key); cursor.MoveNext())
        {
            switch (cursor.Current)
            {
                case ProvenanceEntry.Described found:
                    described = found;
                    break;
                case ProvenanceEntry.Snapshot snapshot:
                    lastEvent = snapshot.Event;
                    sources ??= new(StringComparer.Ordinal);
                    sources.UnionWith(snapshot.Sources);
                    break;
                case ProvenanceEntry.Merge merge:
                    survivor = merge.Survivor;
                    break;
            }
        }

        var resource = new Resource(key, described?.Type, described?.HasPid ?? false, sources is null ? null : string.Join(' ', sources), null);
        if (described is not null || lastEvent == SnapshotEvent.Restored)
        {
            return resource;
        }

        if (survivor is not null)
        {
            return resource with { Successor = RecordId.Key(survivor) };
        }

        return lastEvent == SnapshotEvent.Deleted ? resource with { Successor = [] } : resource;
    }

    /// <summary>Null unless the address is that of a resource or of one of its snapshots.</summary>
    private static MetaAddress? Parse(string address)
    {
        var rest = address.StartsWith(Resources, StringComparison.Ordinal) ? address.AsSpan(Resources.Length) : default;
        var path = rest.TrimStart("0123456789");
        if (path.Length == rest.Length)
        {
            return null;
        }

        var omid = $"omid:br/{rest[..^path.Length]}";
        if (path.IsEmpty)
        {
            return new MetaAddress(omid, Snapshot: 0);
        }

        return path.StartsWith(SnapshotPath) && long.TryParse(path[SnapshotPath.Length..], out var number) && number > 0
            ? new MetaAddress(omid, number)
            : null;
    }

    private static SnapshotEvent EventOf(JsonLdNode node) => node.Description switch
    {
        var text when text.EndsWith("has been restored.", StringComparison.Ordinal) => SnapshotEvent.Restored,
        var text when text.EndsWith("has been deleted.", StringComparison.Ordinal) => SnapshotEvent.Deleted,

        // Every superseded snapshot is invalidated too; a deletion is invalid from the instant that it is made.
        "" when node.Invalidated.Length > 0 && node.Invalidated == node.Generated => SnapshotEvent.Deleted,
        _ => SnapshotEvent.Changed,
    };

    private void Read(InputFile file, WorkPool pool)
    {
        // Dumps come with licences and notes. A file named as JSON is read whatever it holds, so that damage is never passed over.
        if (!file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            && !TextFile.Peek(file).AsSpan().TrimStart().TrimStart("[ \t\r\n").StartsWith('{'))
        {
            return;
        }

        var stream = TextFile.OpenUtf8(file);
        if (!pool.HasIdleThread)
        {
            AddNodes(file.Name, stream, start: null);
            return;
        }

        // One archive holds the whole dump, so its members go to other threads while this one unpacks.
        var content = new EntryWriter(Inputs.HeadSize);
        int read;
        do
        {
            read = stream.Read(content.Reserve(Inputs.HeadSize));
            content.Length += read;
        }
        while (read > 0 && content.Length <= LargestShared);

        if (content.Length <= LargestShared)
        {
            pool.Share(() => AddNodes(file.Name, Stream.Null, content));
        }
        else
        {
            AddNodes(file.Name, stream, content);
        }
    }

    private void AddNodes(string fileName, Stream stream, EntryWriter? start)
    {
        var batch = entries.StartBatch();
        new JsonLdNodes(fileName, node => Add(node, batch)).Read(stream, start);
        batch.Flush();
    }

    private void Add(JsonLdNode node, Sorter<ProvenanceEntry>.Batch batch)
    {
        if (Parse(node.Id) is not { } address)
        {
            return;
        }

        if (address.Snapshot == 0)
        {
            var type = node.Types.Select(iri => typeNames.GetOrAdd(iri, rules.Type)).Max(StringComparer.Ordinal) ?? "";
            batch.Add(new ProvenanceEntry.Described(address.Omid, node.HasIdentifier, type));
            return;
        }

        var sources = node.Sources.ConvertAll(iri => sourceNames.GetOrAdd(iri, rules.Source));
        batch.Add(new ProvenanceEntry.Snapshot(address.Omid, address.Snapshot, EventOf(node), sources));
        foreach (var origin in node.DerivedFrom)
        {
            if (Parse(origin) is { } absorbed && absorbed.Omid != address.Omid)
            {
                batch.Add(new ProvenanceEntry.Merge(absorbed.Omid, node.Generated, address.Omid));
            }
        }
    }

    /// <summary>A resource, or with a number above 0 one of its snapshots.</summary>
    private readonly record struct MetaAddress(string Omid, long Snapshot);
}
