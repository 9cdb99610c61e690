using Mapper.Collections;
using Mapper.Files;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>
/// Which files of a dump the store has already and which must be read. Between OpenAlex's releases nearly every old
/// partition shrinks, as records move to new ones. Such a partition is trusted, and not read again, if the moves account for it exactly.
/// </summary>
internal sealed class DumpPlan
{
    private readonly StoredCollection collection;
    private readonly Dump dump;
    private readonly string options;
    private readonly Dictionary<long, Part> known;
    private readonly Dictionary<FileVersion, long[]> knownFiles;
    private readonly Dictionary<FileVersion, Part> byContent = [];
    private readonly Dictionary<FileVersion, List<Part>> settled = [];

    private DumpPlan(StoredCollection collection, Dump dump, string options, IEnumerable<Part> usable)
    {
        this.collection = collection;
        this.dump = dump;
        this.options = options;
        known = usable.ToDictionary(part => part.Id);
        knownFiles = collection.Parts.Files();
        foreach (var part in known.Values.Where(part => part.Hash.Length > 0 && part.Departed == 0))
        {
            byContent.TryAdd(new FileVersion(part.Name, part.Hash), part);
        }
    }

    public List<DumpFile> Unread { get; } = [];

    /// <summary>The partitions that have shrunk since the last run, and are trusted until the moves are counted.</summary>
    public List<Partition> Shrunk { get; } = [];

    /// <summary>The partitions that an earlier run trusted, and that are as they were then.</summary>
    public List<Partition> TrustedBefore { get; } = [];

    public int TrustedPartitions => Shrunk.Count + TrustedBefore.Count;

    /// <summary>The parts that make up the dump, so far as it is read.</summary>
    public List<Part> Parts =>
        [.. settled.Values.SelectMany(parts => parts).Concat(Shrunk.Concat(TrustedBefore).SelectMany(partition => partition.Parts)).DistinctBy(part => part.Id)];

    /// <summary>Compares a dump with the store. With <paramref name="rebuild"/>, nothing that the store holds is used.</summary>
    public static DumpPlan Make(StoredCollection collection, Dump dump, string options, bool rebuild)
    {
        var usable = collection.Parts.All()
            .Where(part => !rebuild && part.State != PartState.Unfinished && collection.Parts.RejectsLieIn(part, dump.Location.TrimEnd('/')));
        var plan = new DumpPlan(collection, dump, options, usable);
        plan.SortPartitions();
        return plan;
    }

    public FileVersion VersionOf(DumpFile file) => new(file.Name, file.File.Stamp + options);

    /// <summary>A stored part with this very content, if there is one. Any thread may ask.</summary>
    public Part? FindByContent(string name, string hash) => byContent.GetValueOrDefault(new FileVersion(name, hash));

    /// <summary>How many rows a file has; null unless this run or an earlier one read it.</summary>
    public long? RowsOf(DumpFile file) => settled.GetValueOrDefault(VersionOf(file))?.Sum(part => part.Rows);

    /// <summary>Notes that a file was read whole, so that a later run need not read it again, even if this one fails.</summary>
    public void Settle(FileVersion file, List<Part> parts)
    {
        settled[file] = parts;
        collection.Parts.SaveFile(file, parts.Select(part => part.Id));
    }

    /// <summary>Takes the stored parts of a file, if it is as it was.</summary>
    public bool TrySettle(FileVersion file, PartState least = PartState.Read)
    {
        if (StoredParts(file, least) is { } parts)
        {
            settled.TryAdd(file, parts);
        }

        return settled.ContainsKey(file);
    }

    /// <summary>Gives up on the shrunk partitions that the departures do not account for, and plans to read them.</summary>
    public void Check(Departures departures)
    {
        var unexplained = Shrunk.ToDictionary(partition => partition, partition => partition.Missing - partition.Parts.Sum(departures.From));

        // Where some records stay that should have left and others leave unlisted, the two may cancel in any partition.
        var unruly = Shrunk.GroupBy(partition => partition.Entity, partition => unexplained[partition])
            .Where(entity => entity.Min() < 0 && entity.Max() > 0).Select(entity => entity.Key).ToHashSet();
        var wrong = Shrunk.FindAll(partition => unexplained[partition] != 0 || unruly.Contains(partition.Entity));

        // A restored record is first sought in the partitions that must be read anyway.
        Distrust(wrong.Count == 0 && departures.HasUnseenReturn ? [.. Shrunk] : wrong);
    }

    /// <summary>Plans to read every partition that is only trusted.</summary>
    public void DistrustAll() => Distrust([.. Shrunk, .. TrustedBefore]);

    /// <summary>Makes the planned parts the collection's own, and removes all others.</summary>
    public void Adopt(Departures departures)
    {
        foreach (var partition in Shrunk.Concat(TrustedBefore))
        {
            Settle(new FileVersion(partition.Name, partition.Stamp), partition.Parts);
        }

        var shrunk = Shrunk.SelectMany(partition => partition.Parts).Select(part => part.Id).ToHashSet();
        var wanted = Parts.Select(part => part.Id).ToHashSet();
        foreach (var part in collection.Parts.All())
        {
            if (!wanted.Contains(part.Id))
            {
                collection.Parts.Remove(part);
            }
            else if (shrunk.Contains(part.Id))
            {
                collection.Parts.Save(part with { Departed = part.Departed + departures.From(part) });
            }
            else if (part.State != PartState.Indexed)
            {
                collection.Parts.Save(part with { State = PartState.Indexed });
            }
        }

        foreach (var file in collection.Parts.Files().Keys.Where(file => !settled.ContainsKey(file)))
        {
            collection.Parts.RemoveFile(file);
        }

        collection["options"] = options;
    }

    private void SortPartitions()
    {
        var previousRelease = collection["options"] == options ? collection["release"] : "";
        var stored = known.Values.ToLookup(part => Partition.NameOf(part.Name, part.Date));
        foreach (var files in dump.Files.GroupBy(file => Partition.NameOf(file.Name, file.Date)))
        {
            var stamp = Fingerprint.Of(files.Select(VersionOf).SelectMany(file => new[] { file.Name, file.Stamp }));
            var partition = new Partition(files.Key, stamp, [.. files], [.. stored[files.Key]]);
            if (StoredParts(new FileVersion(partition.Name, stamp), PartState.Indexed) is { } parts
                && partition with { Parts = parts } is { IsCounted: true, Missing: 0 } unchanged)
            {
                TrustedBefore.Add(unchanged);
            }
            else if (MayHaveOnlyShrunk(partition, previousRelease))
            {
                Shrunk.Add(partition);
            }
            else
            {
                PlanToRead(partition);
            }
        }
    }

    private List<Part>? StoredParts(FileVersion file, PartState least) =>
        knownFiles.TryGetValue(file, out var ids) && ids.All(id => known.GetValueOrDefault(id)?.State >= least) ? [.. ids.Select(id => known[id])] : null;

    private void Distrust(List<Partition> partitions)
    {
        foreach (var partition in partitions)
        {
            Shrunk.Remove(partition);
            TrustedBefore.Remove(partition);
            PlanToRead(partition);
        }
    }

    private void PlanToRead(Partition partition) => Unread.AddRange(partition.Files.FindAll(file => !TrySettle(VersionOf(file))));

    private bool MayHaveOnlyShrunk(Partition partition, string previousRelease)
    {
        var isOld = partition.Date.Length > 0
            && string.CompareOrdinal(partition.Date, previousRelease) < 0 && string.CompareOrdinal(dump.Release, previousRelease) >= 0;
        if (!isOld || !partition.IsCounted || partition.Missing <= 0 || partition.Files.TrueForAll(file => knownFiles.ContainsKey(VersionOf(file))))
        {
            return false;
        }

        // A part that a failed run read holds changes that the indexes lack. Rejects have line numbers, which shift.
        if (partition.Parts.Exists(part => part.State != PartState.Indexed || part.Rejected > 0))
        {
            return false;
        }

        // A partition that is mostly gone is read again, to free its space.
        return partition.ListedRecords * 2 > partition.Parts.Sum(part => part.Rows);
    }
}
