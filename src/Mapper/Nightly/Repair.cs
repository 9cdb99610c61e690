using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Nightly.Checking;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>What <c>--rebuild</c> mends besides reading the dumps again. It keeps all the history that is whole.</summary>
internal sealed class Repair(Job job)
{
    private BlockScan scan = new();

    /// <summary>Whether all that SQLite finds wrong is in its indexes, which it can make again.</summary>
    public static bool IsOfIndexes(List<string> problems) =>
        problems.TrueForAll(problem => problem.Contains("missing from index") || problem.Contains("entries in index") || problem.Contains("entry in index"));

    /// <summary>Opens a store to write, damaged or not, and mends all that its sources share. Nothing lasts until the caller commits.</summary>
    /// <param name="path">The store.</param>
    /// <param name="entities">What it holds, should it have forgotten.</param>
    /// <param name="readsTarget">Whether the run names the target's dump.</param>
    public Store Open(string path, Entities entities, bool readsTarget)
    {
        var store = Store.OpenToWrite(path, OnDamage.Open);
        try
        {
            Mend(store, entities);
            if (!readsTarget && new CollectionCheck(store, store.Target, job).AwaitsReading)
            {
                throw new MapperException($"The target in {path} is damaged, and must be read again: name it with --target.");
            }

            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Mends the selected source's outcomes and history within a run, so that it lasts only with that run's results.</summary>
    public void MendResults(Store store, Run run)
    {
        if (store.Runs.Last is not { } last)
        {
            return;
        }

        // Without its stamps, none of the last run's files is kept as it is.
        last = last with { Stamps = "" };
        var history = new HistoryRepair(store, scan, job);
        if (new OutcomeRepair(store, scan, job).Run(last))
        {
            job.Warn($"The latest outcomes are damaged, and only their links were recovered. The history now starts at run {run.Id:@Run}: "
                + $"earlier ones can no longer be exported, compared or rolled back to. Their changes stay in link_changes.");
            history.StartAt(run.Id);
            last = last with { Tallies = "", Fingerprint = "" };
        }

        store.Runs.Save(last);
        history.Run();
    }

    private void Mend(Store store, Entities entities)
    {
        MendStructure(store);
        var suspectsAll = store.Format == 1 && Migrate(store);
        var lostSettings = !store.Seals.AreSettingsWhole;
        var changed = store.Seals.ChangedContents();
        MendRuns(store);
        if (changed.Count > 0)
        {
            MarkAsBroken(store, changed);
        }

        if (lostSettings)
        {
            job.Warn("A setting of the store was damaged, so the target and each source are read anew by their next runs.");
            RestoreSettings(store, entities);
        }

        scan = new BlockScan();
        scan.Run(store, job);
        scan.Refile(store);
        suspectsAll |= lostSettings || changed.Exists(name => !name.StartsWith(Seals.BlocksOf, StringComparison.Ordinal));
        new CollectionRepair(store, scan, job).Run(suspectsAll);
    }

    private void MendStructure(Store store)
    {
        using var stage = job.Progress.Start("Checking the file");
        var problems = store.Database.CheckStructure();
        if (problems.Count > 0 && IsOfIndexes(problems))
        {
            job.Warn("An index of SQLite's was damaged, and is made again.");
            store.Database.Script("REINDEX");
            problems = store.Database.CheckStructure();
        }

        if (problems.Count > 0)
        {
            throw StoreErrors.Broken(store.Path, problems[0]);
        }
    }

    /// <summary>Migration reads the indexes and the outcomes, so their damaged blocks go first. Returns whether there were any.</summary>
    private bool Migrate(Store store)
    {
        scan.Run(store, job);
        scan.Refile(store);
        if (store.Runs.Last is { } last && scan.IsBroken(last.Outcomes))
        {
            job.Warn("Some outcomes are damaged, and a store of format 1 has no copy of their links: changes.csv will list those as added.");
        }

        scan.RemoveBrokenBlocks(store);
        Migration.Migrate(store, job);
        return scan.BrokenBlocks.Count > 0;
    }

    private void MendRuns(Store store)
    {
        if (!store.Seals.AreRunsWhole)
        {
            job.Warn("The list of runs and sources was damaged. It is mended, but a time, an error's text or a source's name in it may stay wrong.");
            SettingsRepair.MendRuns(store);
        }

        foreach (var source in store.Sources.All())
        {
            foreach (var run in source.Runs.Between(0, long.MaxValue).Where(RunSummary.IsDamaged))
            {
                job.Warn($"The summary of run {run.Id:@Run} is damaged, and its counts are given up. Its links and changes stay.");
                source.Runs.ForgetSummary(run);
            }
        }
    }

    /// <summary>A table that lost a block gets one that fails its checksum. It then stays known as damaged until its own source is rebuilt.</summary>
    private static void MarkAsBroken(Store store, List<string> changed)
    {
        var known = store.Seals.SealedTables();
        store.Database.Execute("DELETE FROM block WHERE NOT instr(?, char(10) || sorted_table || char(10))", $"\n{string.Join('\n', known)}\n");
        foreach (var table in known.Where(table => changed.Contains(Seals.BlocksOf + table)))
        {
            store.Database.Execute("INSERT OR REPLACE INTO block (sorted_table, last, entries) VALUES (?, x'FFFFFFFF', x'00')", table);
        }
    }

    private static void RestoreSettings(Store store, Entities entities)
    {
        store.Seals.RemoveDamagedSettings();
        if (store["entities"] == "")
        {
            store.Entities = entities;
        }

        foreach (var source in store.Sources.All())
        {
            store.Selected = source;
            SettingsRepair.Restore(store);
        }
    }
}
