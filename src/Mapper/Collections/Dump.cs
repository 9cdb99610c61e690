using Mapper.Collections.Agents;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Collections;

/// <summary>Takes a packed record. Several threads may call it at once.</summary>
internal delegate void RecordSink(ReadOnlySpan<byte> record);

/// <summary>A stored file of records.</summary>
/// <param name="File">Where it lies.</param>
/// <param name="Name">Its name within the dump, wherever that is kept.</param>
/// <param name="Date">The date of its partition; empty if it lies in none.</param>
/// <param name="ListedRecords">How many records a manifest promises for it.</param>
/// <param name="IsResized">Whether the manifest gives it another size.</param>
internal sealed record DumpFile(StoredFile File, string Name, string Date = "", long? ListedRecords = null, bool IsResized = false);

/// <summary>A collection as it was published, listed but not yet read: one side of a mapping.</summary>
internal abstract class Dump(string location, string format)
{
    private IReadOnlyList<StoredFile> listing = [];
    private Func<IReadOnlyList<StoredFile>>? list;

    public string Location => location;

    public string Format => format;

    public Entities Entities { get; protected init; }

    public IReadOnlyList<DumpFile> Files { get; protected init; } = [];

    /// <summary>Lists of IDs that were merged away or deleted.</summary>
    public IReadOnlyList<StoredFile> RetiredLists { get; protected init; } = [];

    /// <summary>Those whose merges are in one cumulative list, which each release writes anew.</summary>
    public IReadOnlyList<string> EntitiesWithMergedList { get; protected init; } = [];

    /// <summary>The date of the release, where the dump tells it.</summary>
    public string Release { get; protected init; } = "";

    /// <summary>Which of several trees below the location is read.</summary>
    public string Tree { get; protected init; } = "";

    /// <summary>Whether, of several copies of a record, the last stands. Otherwise the first stands, with the PIDs of all.</summary>
    public virtual bool LatestCopyWins => false;

    /// <summary>Stands for the options that change how the files are read.</summary>
    public virtual string Options => Entities == Entities.Works ? "" : AgentKind.Name(Entities);

    /// <summary>Lists the files at a location, and tells the collection's format by the first that shows it.</summary>
    public static Dump Open(
        string location, Job job, bool allowPartial = false, Func<IReadOnlyList<StoredFile>>? list = null, ReadOptions? reading = null)
    {
        var stored = list?.Invoke() ?? StoredFile.List(location, job);
        var dump = Recognise(location, [.. stored.Select(FileIdentity.Stamp)], job, allowPartial, reading ?? new ReadOptions());
        dump.listing = stored;
        dump.list = list;
        return dump;
    }

    /// <summary>Fails if files came, went or changed since the dump was opened, as they do when a new release lands.</summary>
    public void CheckUnchanged(Job job)
    {
        HashSet<(string Name, string Stamp)> Marks(IEnumerable<StoredFile> files) =>
            [.. files.Where(Concerns).Select(file => (file.Name, file.Length > 0 ? file.Stamp : ""))];

        var differing = Marks(listing);
        differing.SymmetricExceptWith(Marks(list?.Invoke() ?? StoredFile.List(Location, job)));
        if (differing.Count > 0)
        {
            throw new MapperException(
                $"{Location} changed while it was read ({differing.First().Name}): wait until it is complete, then run again.");
        }
    }

    /// <summary>Packs the records of one plain file within <paramref name="stored"/>.</summary>
    public abstract void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink);

    /// <summary>Whether a change to this file would change the dump.</summary>
    protected virtual bool Concerns(StoredFile file) => true;

    private static Dump Recognise(string location, IReadOnlyList<StoredFile> stored, Job job, bool allowPartial, ReadOptions reading)
    {
        if (stored.All(file => file.Length == 0))
        {
            throw new MapperException($"{location} is empty: point at the folder or archive that holds the data.");
        }

        return (Origins.Of(stored, reading, job), reading.Entities) switch
        {
            (Origin.OpenAlex, Entities.Works) => new OpenAlexDump(Snapshot.Open(location, stored, job, preferParquet: true), allowPartial),
            (Origin.OpenAlex, var agents) =>
                new OpenAlexAgentDump(Snapshot.Open(location, stored, job, preferParquet: true), allowPartial, agents),
            (Origin.Meta, Entities.Works) => new MetaDump(location, stored),
            (Origin.Meta, var agents) => new MetaAgentDump(location, stored, agents),
            _ => new FileDump(location, stored, reading, job),
        };
    }
}
