using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>One side of the mapping during a run: a dump, and the steps that bring the store's copy of it up to date.</summary>
internal sealed class Side : IDisposable
{
    // The retired lists count as one file, whose one part holds nothing but their rejects.
    private const string ListsName = "/retired";

    private readonly Job job;
    private readonly string listsStamp;
    private readonly bool listsUnchanged;
    private RetiredIds? retired;
    private bool gathered;
    private Dictionary<long, long> departures = [];

    public Side(StoredCollection stored, Dump dump, bool rebuild, Job job)
    {
        (Stored, Dump, this.job) = (stored, dump, job);
        Options = $" {dump.Format} {dump.Options} {job.Encoding?.WebName}".TrimEnd();
        Plan = new DumpPlan(stored, dump, Options, rebuild);
        Changes = new IndexChanges(stored, job);
        listsStamp = Fingerprint.Of(dump.RetiredLists.Select(list => list.Stamp));
        listsUnchanged = Plan.TrySettle(ListsName, listsStamp, PartState.Indexed);
        if (dump.Release.Length > 0 && string.CompareOrdinal(dump.Release, stored["release"]) < 0)
        {
            job.Warn($"{dump.Location} is the release of {dump.Release}, older than that of {stored["release"]} in the store. The store goes back to it.");
        }
    }

    public StoredCollection Stored { get; }

    public Dump Dump { get; }

    public DumpPlan Plan { get; }

    /// <summary>Stands for how the files are read, so that a change of it reads them again.</summary>
    public string Options { get; }

    /// <summary>A shard is only read. The merge indexes it.</summary>
    public bool IsShard { get; init; }

    /// <summary>What the indexes have yet to take in, so far as it is known.</summary>
    public IndexChanges Changes { get; private set; }

    public int FilesRead { get; set; }

    /// <summary>Reads the lists of retired IDs, if they changed.</summary>
    public void ReadRetiredLists()
    {
        if (!listsUnchanged)
        {
            using var writer = new SerialWorker();
            var part = new PartWriter(Stored, writer, ListsName, date: "", hash: "", job.Strict);
            retired = new RetiredIds(Dump.RetiredLists, job, part);
            part.Finish(read => Plan.Settle(ListsName, listsStamp, [read]));
            writer.Finish();
        }
    }

    /// <summary>Plans to read the shrunk partitions that the changes do not account for. What those hold is a change too, so ask again once they are read.</summary>
    public void CheckShrunk()
    {
        var trusted = Plan.Shrunk.Count;
        if (trusted == 0 || gathered)
        {
            return;
        }

        Gather();
        var counted = Changes.CountDepartures();
        Plan.Check(counted);
        departures = counted ?? [];
        if (Plan.Shrunk.Count < trusted)
        {
            Changes.Dispose();
            (Changes, gathered) = (new IndexChanges(Stored, job), false);
        }
    }

    /// <summary>Takes what was read into the indexes. It lasts only if the caller commits.</summary>
    public void Index(Stage stage)
    {
        var parts = Plan.Parts;
        var indexed = Stored.Parts.All().Where(part => part.State == PartState.Indexed).Select(part => part.Id);
        if (!indexed.ToHashSet().SetEquals(parts.Select(part => part.Id)) || Plan.Shrunk.Count > 0)
        {
            if (IsWhollyNew())
            {
                Stored.ClearIndexes();
            }

            Gather();
            using var update = new IndexUpdate(Stored, Changes, Dump.LatestCopyWins, job);
            update.Apply(parts, Plan.Shrunk.SelectMany(partition => partition.Parts).Select(part => part.Id).ToHashSet(), stage);
            Stored["wrong check digits"] = $"{Stored.CountWrongCheckDigits()}";
        }

        Plan.Adopt(departures);
        (Stored["location"], Stored["format"], Stored["tree"], Stored["release"], Stored["files"]) = (Dump.Location, Dump.Format, Dump.Tree, Dump.Release, $"{Dump.Files.Count}");
    }

    public void Dispose()
    {
        Changes.Dispose();
        retired?.Dispose();
    }

    private bool IsWhollyNew() => !Plan.Parts.Exists(part => part.State == PartState.Indexed && part.Name != ListsName);

    /// <summary>Completes the changes with the parts that an earlier run read, those that are gone, and the retired IDs.</summary>
    private void Gather()
    {
        if (gathered)
        {
            return;
        }

        gathered = true;
        var wanted = Plan.Parts.Select(part => part.Id).ToHashSet();
        var whollyNew = IsWhollyNew();
        foreach (var part in Stored.Parts.All())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (wanted.Contains(part.Id) && part.State != PartState.Indexed)
            {
                Changes.Add(part);
            }
            else if (!wanted.Contains(part.Id) && part.State == PartState.Indexed && !whollyNew)
            {
                Changes.Drop(part);
            }
        }

        if (retired is not null)
        {
            Changes.Retire(retired.Read());
        }
    }
}
