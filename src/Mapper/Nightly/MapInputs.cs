using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <param name="Source">The collection whose records are looked up.</param>
/// <param name="Target">Null if the run names none.</param>
internal sealed record MapDumps(Dump Source, Dump? Target);

/// <summary>Finds the two collections of a run of <c>map</c>, and refuses those that must be a slip.</summary>
internal sealed class MapInputs(MapOptions options, Job job)
{
    private readonly ReadOptions reading = ReadOptions.ForMapping(options.Entities, options.Columns, options.NumberRows);
    private MapDumps? opened;

    /// <summary>The checks that need no file to be read.</summary>
    public void Check()
    {
        if (options.Entities != Entities.Works && (options.LinkUnmapped || options.Rules is not null))
        {
            throw MapperException.Usage("--link-unmapped and --rules are for works: leave them out with other --entities.");
        }

        if (options.NoTables && options.LinkUnmapped)
        {
            throw MapperException.Usage("--link-unmapped reads every record and writes a table: leave it or --no-tables out.");
        }

        if (StoredFile.WouldList(options.Source, Path.Combine(options.Out, ResultFolder.SummaryName)))
        {
            throw MapperException.Usage(
                $"{options.Out} lies within the source, {options.Source}, so the results would be read as records: give --out a folder elsewhere.");
        }

        if (StoredFile.WouldList(options.Source, options.StorePath))
        {
            throw MapperException.Usage(
                $"{options.StorePath} lies within the source, {options.Source}, so it would be read as records: give --store a place elsewhere.");
        }
    }

    /// <summary>Lists both, once.</summary>
    public MapDumps Open()
    {
        if (opened is not null)
        {
            return opened;
        }

        if (options.Target is null && !File.Exists(options.StorePath))
        {
            throw NoTarget();
        }

        var source = Dump.Open(options.Source, job, options.AllowPartial, reading: reading);
        var target = options.Target is null ? null : Dump.Open(options.Target, job, options.AllowPartial, options.TargetFiles, reading);
        reading.CheckColumnsWereFound();
        if (source is OpenAlexDump && target is MetaDump && !options.Reverse)
        {
            throw new MapperException("--source is an OpenAlex snapshot and --target a Meta dump: swap them, or pass --reverse if you mean it.");
        }

        return opened = new MapDumps(source, target);
    }

    /// <summary>For a run that names no target. Returns the dump to read again if the store's is outdated, and otherwise null.</summary>
    public Dump? TakeStoredTarget(Store store)
    {
        var stored = store.Target;
        if (!stored.IsIndexed)
        {
            throw store["shard"] is { Length: > 0 } shard
                ? MapperException.Usage($"{options.StorePath} is only shard {shard}: join all the shards with 'mapper merge' first.")
                : NoTarget();
        }

        if (!stored["options"].EndsWith($" {ReaderRevision.Current}", StringComparison.Ordinal))
        {
            if (Reopen(stored) is { } dump)
            {
                job.Inform($"Another release of Mapper filled the store, so {dump.Location} is read again.");
                return dump;
            }

            job.Warn($"Another release of Mapper read {stored["location"]:@Location} into the store, and this one may find other PIDs in it: "
                + $"name it with --target to read it again.");
        }

        StoreUpdate.ReportRejects(stored, stored.Parts.All().Where(part => part.State == PartState.Indexed), stored["location"], job);
        return null;
    }

    /// <summary>Null unless the very release that the store holds still lies where it was. The network is used only for an address that the run names.</summary>
    private Dump? Reopen(StoredCollection stored)
    {
        try
        {
            var dump = Path.Exists(stored["location"]) ? Dump.Open(stored["location"], job, reading: reading) : null;
            return dump is { Release.Length: > 0 } && dump.Release == stored["release"] && $"{dump.Files.Count}" == stored["files"] ? dump : null;
        }
        catch (MapperException)
        {
            return null;
        }
    }

    private MapperException NoTarget() => MapperException.Usage($"--target is needed, since {options.StorePath} holds no target yet.");
}
