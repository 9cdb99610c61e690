using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Makes the selected source's outcomes, its notable outcomes and its <c>links</c> agree again, each from the others.</summary>
internal sealed class OutcomeRepair(Store store, BlockScan scan, Job job)
{
    private readonly OutcomeCheck check = new(store, job);
    private readonly EntryWriter entry = new();

    /// <summary>Returns whether the outcomes were lost, and only stand-ins with the right targets have taken their place.</summary>
    public bool Run(Run last)
    {
        using var outcomes = new ExternalSorter(job);
        var areLost = scan.IsBroken(Ledger.OutcomesName(store)) || !check.CountsAgree(last);
        if (areLost)
        {
            AddStandIns(outcomes, last);
        }
        else if (scan.IsBroken(Ledger.NotableName(store)) || !check.NotableAgree() || !check.LinksAgree())
        {
            job.Warn("The links for SQL or the list of cases were damaged, and are written again from the outcomes.");
            foreach (var outcome in check.Read(Ledger.OutcomesName(store)))
            {
                outcomes.Add(outcome.Write(entry));
            }
        }
        else
        {
            return false;
        }

        Replace(outcomes, last);
        return areLost;
    }

    private static ulong RoutesOf(string matchedBy)
    {
        const string Location = "location_";
        var routes = 0UL;
        foreach (var name in matchedBy.Split(' '))
        {
            var isLocation = name.StartsWith(Location, StringComparison.Ordinal);
            if (PidScheme.FromName(isLocation ? name[Location.Length..] : name) is { } scheme)
            {
                routes |= 1UL << Tiers.Route(scheme.Code, isLocation);
            }
        }

        return routes == 0 ? 1UL << PidScheme.Doi.Code : routes;
    }

    /// <summary>The notable outcomes are whole copies. For each other record with links, those are all that is known.</summary>
    private void AddStandIns(ExternalSorter outcomes, Run last)
    {
        var notable = new LayeredTable(store, Ledger.NotableName(store));
        if (scan.IsBroken(Ledger.NotableName(store)))
        {
            notable.Clear();
        }

        foreach (var copy in notable.Read())
        {
            outcomes.Add(copy);
        }

        const string Links = """
            SELECT source_id, group_concat(target_id, char(10)), matched_by,
                   (SELECT max(run) FROM link_changes c WHERE c.source_id = links.source_id AND (SELECT source FROM run WHERE id = c.run) = ?1)
            FROM links WHERE source = (SELECT name FROM source WHERE number = ?1) GROUP BY source_id
            """;
        var firstRun = store.Runs.Between(0, last.Id).Find(run => run.State == RunHistory.Finished)!.Id;
        using var linked = new ExternalSorter(job);
        using var stage = job.Progress.Start("Recovering links");
        using (var rows = store.Database.Query(Links, store.Source.Number))
        {
            var outcome = new Outcome();
            for (; rows.Step(); stage.Advance())
            {
                job.Cancellation.ThrowIfCancellationRequested();
                outcome.StandIn(rows.Text(0), rows.Text(1).Split('\n'), RoutesOf(rows.Text(2)));
                outcome.ChangedInRun = rows.IsNull(3) ? firstRun : rows.Number(3);
                linked.Add(outcome.Write(entry));
            }
        }

        var copies = notable.From([]);
        foreach (var standIn in linked.Read())
        {
            if (!copies.SkipTo(RecordId.KeyOf(standIn)))
            {
                outcomes.Add(standIn);
            }
        }
    }

    private void Replace(ExternalSorter outcomes, Run last)
    {
        Ledger.Clear(store);
        store.Database.Script("""
            DELETE FROM link WHERE owner NOT IN (SELECT number FROM source);
            DELETE FROM link_layer WHERE owner NOT IN (SELECT number FROM source);
            """);
        using var stage = job.Progress.Start("Repairing outcomes", outcomes.Count);
        using var ledger = new Ledger(store, last.Id, keepsReplaced: false, job);
        var outcome = new Outcome();
        foreach (var each in outcomes.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            ledger.Replace(null, outcome.Load(each));
            stage.Advance();
        }

        ledger.Finish();
    }
}
