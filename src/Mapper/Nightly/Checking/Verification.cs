using Mapper.Exports;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Nightly.Checking;

/// <summary>Lists all the damage to a store, its results and its decisions. It writes nothing.</summary>
internal sealed class Verification(VerifyOptions options, Job job)
{
    private readonly List<DamagedPart> found = [];
    private readonly BlockScan scan = new();

    public VerifySummary Run()
    {
        var path = Store.Locate(options.Store ?? options.Results ?? throw MapperException.Usage("Name the results: give their folder, or --store."));
        using var store = Store.OpenToRead(path, OnDamage.Open);
        Step(path, () => CheckStructure(store));
        Step("settings", () => CheckSeals(store));
        Step("blocks", () => CheckBlocks(store));
        Step("collections", () => CollectionCheck.AllOf(store).ForEach(collection => CheckCollection(store, collection)));
        Step("sources", () => store.Sources.All().ForEach(source => CheckSource(store, source)));
        Run? last = null;
        Step("results", () =>
        {
            var folder = new NamedResults(options.Results, options.Store).Folder;
            store.Select(folder);
            last = store.Runs.Last;
            CheckResults(store, last, folder);
        });
        CheckDecisions(store);
        return new VerifySummary(last?.Id, found);
    }

    /// <summary>Damage that stops one check must not stop the others. It is listed unless its cause already is.</summary>
    private void Step(string part, Action check)
    {
        try
        {
            check();
        }
        catch (MapperException error) when (StoreErrors.IsDamage(error))
        {
            if (found.Count == 0)
            {
                found.Add(new DamagedPart(part, error.Message, error.InnerException is null ? Remedy.Rebuild : Remedy.RestoreStore));
            }
        }
    }

    private void CheckStructure(Store store)
    {
        using var stage = job.Progress.Start("Checking the file");
        var problems = store.Database.CheckStructure();
        var remedy = Repair.IsOfIndexes(problems) ? Remedy.Rebuild : Remedy.RestoreStore;
        found.AddRange(problems.Select(problem => new DamagedPart(store.Path, problem, remedy)));
    }

    private void CheckSeals(Store store)
    {
        if (!store.Seals.AreSettingsWhole)
        {
            var names = store.Seals.DamagedSettings().ConvertAll(name => MapperException.Quote(name));
            found.Add(new DamagedPart("setting", names.Count == 0 ? "a row is missing" : $"{string.Join(", ", names)} fails its checksum", Remedy.Rebuild));
        }

        if (!store.Seals.AreRunsWhole)
        {
            found.Add(new DamagedPart("run", "the list of runs and sources fails its checksum", Remedy.Rebuild));
        }

        foreach (var name in store.Seals.ChangedContents())
        {
            found.Add(name.StartsWith(Seals.BlocksOf, StringComparison.Ordinal)
                ? OfTable(store, name[Seals.BlocksOf.Length..], "has lost or gained a block")
                : new DamagedPart(name, "the table fails its checksum", Remedy.Rebuild));
        }
    }

    private void CheckBlocks(Store store)
    {
        scan.Run(store, job);
        foreach (var (table, count) in scan.BrokenBlocks)
        {
            found.Add(OfTable(store, table, $"{Plural.Of(count, "block fails its", "blocks fail their")} checksum"));
        }

        found.AddRange(scan.Misfiled.Select(block => new DamagedPart(block.Table, $"block {block.Id} is filed under the wrong key", Remedy.Rebuild)));
        var parts = CollectionCheck.AllOf(store).SelectMany(side => side.Parts.All()).ToDictionary(part => part.Id, part => part.Name);
        foreach (var (part, count) in scan.BrokenChunks)
        {
            var file = parts.GetValueOrDefault(part) is { Length: > 0 } name ? $" of {name}" : "";
            found.Add(new DamagedPart("chunk", $"{Plural.Of(count, "chunk")} with records{file} failed the checksum", Remedy.Rebuild));
        }
    }

    /// <summary>Outcomes cannot be read from a dump again, so their repair costs history.</summary>
    private static DamagedPart OfTable(Store store, string table, string problem)
    {
        var name = table.TrimEnd('+', '-', ' ');
        foreach (var source in store.Sources.All())
        {
            var runs = source.Runs.Between(0, long.MaxValue);
            if (name == $"{source.Collection.Key} outcomes" || runs.Exists(run => name == store.History.Replaced(run.Id).Name || name == run.Outcomes))
            {
                return new DamagedPart(table, problem, Remedy.RebuildWithLessHistory, source.Name);
            }

            if (name.StartsWith($"{source.Collection.Key} ", StringComparison.Ordinal) || runs.Exists(run => name == Storage.Run.PlaceholdersOf(run.Outcomes)))
            {
                return new DamagedPart(table, problem, Remedy.Rebuild, source.Name);
            }
        }

        return new DamagedPart(table, problem, Remedy.Rebuild);
    }

    private void CheckCollection(Store store, StoredCollection collection)
    {
        var check = new CollectionCheck(store, collection, job);
        var source = store.Sources.All().Find(each => each.Number == collection.Number)?.Name;
        var records = $"{collection.Key} records";
        Expect(() => !check.AwaitsReading, new DamagedPart(records, "were damaged, and have not been read again yet", Remedy.Rebuild, source));
        Expect(check.CountsAgree, new DamagedPart(records, "are not as many as the store says", Remedy.Rebuild, source));
        if (store.Format > 1)
        {
            Expect(check.PidsAgree, new DamagedPart("pids", $"differs from the index of the {collection.Side}", Remedy.Rebuild, source));
        }
    }

    private void CheckSource(Store store, StoredSource source)
    {
        store.Selected = source;
        foreach (var run in store.Runs.Between(0, long.MaxValue).Where(RunSummary.IsDamaged))
        {
            found.Add(new DamagedPart("run", $"the summary of run {run.Id} is not as it was written", Remedy.Rebuild, source.Name));
        }

        if (store.Runs.Last is not { } last)
        {
            return;
        }

        var check = new OutcomeCheck(store, job);
        Expect(() => check.CountsAgree(last), new DamagedPart(Ledger.OutcomesName(store), $"are not those that run {last.Id} counted", Remedy.RebuildWithLessHistory, source.Name));
        if (store.Format > 1)
        {
            Expect(check.NotableAgree, new DamagedPart(Ledger.NotableName(store), "differ from the outcomes", Remedy.Rebuild, source.Name));
            Expect(check.LinksAgree, new DamagedPart("links", "differs from the outcomes", Remedy.Rebuild, source.Name));
            Step("history", () => CheckHistory(store));
        }
    }

    private void CheckHistory(Store store)
    {
        var source = store.Selected.Name;
        var damaged = HistoryCheck.RunsWithDamagedChanges(store);
        found.AddRange(damaged.Select(run => new DamagedPart("link_changes, resolved_changes", $"the rows of run {run} fail their checksum", Remedy.Rebuild, source)));
        var history = HistoryCheck.Of(store, job);
        foreach (var run in history.Unexplained.Except(damaged))
        {
            found.Add(new DamagedPart(store.History.Replaced(run).Name, "does not give the changes of that run", Remedy.RebuildWithLessHistory, source));
        }

        Expect(() => history.CasesAgree, new DamagedPart("cases", "differs from the outcomes", Remedy.Rebuild, source));
    }

    private void CheckResults(Store store, Run? last, string? folder)
    {
        if (last is null || folder is null)
        {
            return;
        }

        var before = found.Count;
        foreach (var damage in new ResultCheck(store, last, folder, job).Run())
        {
            found.Add(damage);
        }

        if (found.Count > before)
        {
            using var now = Store.OpenToRead(store.Path, OnDamage.Open);
            if (now.Sources.Of(store.Selected.Number, store.Selected.Name).Runs.Last?.Id != last.Id)
            {
                throw new MapperException($"A run replaced the results in {folder} while they were checked: try again.", Failure.Busy);
            }
        }
    }

    private void CheckDecisions(Store store)
    {
        var decisions = options.Decisions is null ? DecisionFile.Beside(store.Path) : DecisionFile.Named(options.Decisions);
        try
        {
            found.AddRange(DecisionCheck.Problems(decisions.Path).Select(problem => new DamagedPart(decisions.Path, problem, Remedy.RestoreDecisions)));
            if (found.Count == 0 && DecisionGuard.FindLoss(decisions, store) is { } loss)
            {
                found.Add(new DamagedPart(decisions.Path, loss, Remedy.RestoreDecisions));
            }
        }
        catch (MapperException error) when (error.Failure != Failure.Busy)
        {
            found.Add(new DamagedPart(decisions.Path, error.Message, Remedy.RestoreDecisions));
        }
    }

    private void Expect(Func<bool> isSound, DamagedPart otherwise) => Step(otherwise.Part, () =>
    {
        if (!isSound())
        {
            found.Add(otherwise);
        }
    });
}
