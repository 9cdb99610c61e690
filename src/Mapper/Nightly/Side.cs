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
    private readonly FileVersion lists;
    private RetiredIds? retired;
    private bool gathered;
    private Departures? departures;

    public Side(StoredCollection stored, Dump dump, ReadingPolicy policy, Job job)
    {
        Stored = stored;
        Dump = dump;
        this.job = job;
        Options = $" {dump.Format} {dump.Options} {job.Encoding?.WebName}".TrimEnd() + $" {ReaderRevision.Current}";
        IsFirstLoad = policy.Rebuild || !stored.IsIndexed || stored["options"] != Options;
        Plan = DumpPlan.Make(stored, dump, Options, policy.Rebuild);
        Sample = new TrustSample(stored, dump, Plan, policy.Sample, job);
        Changes = new IndexChanges(stored, job);
        lists = new FileVersion(ListsName, Fingerprint.Of([Options, .. dump.RetiredLists.Select(list => list.Stamp)]));
    }

    public StoredCollection Stored { get; }

    public Dump Dump { get; }

    public DumpPlan Plan { get; }

    public TrustSample Sample { get; }

    /// <summary>Stands for how the files are read, so that a change of it reads them again.</summary>
    public string Options { get; }

    /// <summary>Whether nothing in the indexes can stay, so that they are emptied and filled anew.</summary>
    public bool IsFirstLoad { get; }

    /// <summary>A shard is only read. The merge indexes it.</summary>
    public bool IsShard { get; init; }

    /// <summary>What the indexes have yet to take in, so far as it is known.</summary>
    public IndexChanges Changes { get; private set; }

    public int FilesRead { get; set; }

    /// <summary>Reads the lists of retired IDs, if they changed.</summary>
    public void ReadRetiredLists()
    {
        if (IsFirstLoad || !Plan.TrySettle(lists, PartState.Indexed))
        {
            using var writer = new SerialWorker();
            var part = new PartWriter(Stored, writer, ListsName, date: "", hash: "", job.Strict);
            retired = new RetiredIds(Dump.RetiredLists, job, part);
            part.Finish(read => Plan.Settle(lists, [read]));
            writer.Finish();
        }
    }

    /// <summary>Plans to read the trusted partitions that fail their count or the sample.</summary>
    /// <returns>Whether there are any. What they hold is a change too, so ask again once they are read.</returns>
    public bool FindUntrustworthy()
    {
        var trusted = Plan.TrustedPartitions;
        if (gathered || trusted == 0 || Sample.Count == 0)
        {
            return false;
        }

        Gather();
        departures = Departures.Count(Stored, Changes, job);
        Plan.Check(departures);
        if (Plan.TrustedPartitions == trusted && Sample.FindDifference(Changes) is { } file)
        {
            job.Inform($"{file} differs from the store in more than its count, so every old partition that changed is read again.");
            Plan.DistrustAll();
        }

        if (Plan.TrustedPartitions == trusted)
        {
            return false;
        }

        Changes.Dispose();
        Changes = new IndexChanges(Stored, job);
        gathered = false;
        return true;
    }

    /// <summary>Takes what was read into the indexes. It lasts only if the caller commits.</summary>
    public void Index(Stage stage)
    {
        var parts = Plan.Parts;
        var indexed = Stored.Parts.All().Where(part => part.State == PartState.Indexed).Select(part => part.Id);
        if (IsFirstLoad || !indexed.ToHashSet().SetEquals(parts.Select(part => part.Id)) || Plan.Shrunk.Count > 0)
        {
            if (IsFirstLoad)
            {
                Stored.ClearIndexes();
            }

            Gather();
            using var update = new IndexUpdate(Stored, Changes, Dump.LatestCopyWins, job) { IsFirstLoad = IsFirstLoad };
            update.Apply(parts, Plan.Shrunk.SelectMany(partition => partition.Parts).Select(part => part.Id).ToHashSet(), stage);
            Stored["wrong check digits"] = $"{Stored.CountWrongCheckDigits()}";
        }

        Sample.Remember();
        Plan.Adopt(departures ?? new Departures());
        ReleaseChecks.Remember(Stored, Dump);
        Stored["location"] = Dump.Location;
        Stored["format"] = Dump.Format;
        Stored["tree"] = Dump.Tree;
        Stored["release"] = Dump.Release;
        Stored["files"] = $"{Dump.Files.Count}";
    }

    public void Dispose()
    {
        Changes.Dispose();
        Sample.Dispose();
        retired?.Dispose();
    }

    /// <summary>Completes the changes with the parts that an earlier run read, those that are gone, and the retired IDs.</summary>
    private void Gather()
    {
        if (gathered)
        {
            return;
        }

        gathered = true;
        var wanted = Plan.Parts.Select(part => part.Id).ToHashSet();
        foreach (var part in Stored.Parts.All())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (wanted.Contains(part.Id) && (IsFirstLoad || part.State != PartState.Indexed))
            {
                Changes.Add(part);
            }
            else if (!wanted.Contains(part.Id) && part.State == PartState.Indexed && !IsFirstLoad)
            {
                Changes.Drop(part);
            }
        }

        if (retired is not null)
        {
            Changes.Retire(new(retired.Read()));
        }
    }
}
