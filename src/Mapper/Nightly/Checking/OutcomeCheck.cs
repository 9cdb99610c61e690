using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Compares the selected source's latest outcomes with all that repeats them.</summary>
internal sealed class OutcomeCheck(Store store, Job job)
{
    /// <summary>Whether the last run's summary counts its outcomes. True if it has no summary to tell by.</summary>
    public bool CountsAgree(Run last)
    {
        if (!last.HasSummary || RunSummary.IsDamaged(last))
        {
            return true;
        }

        var tally = new OutcomeTally();
        Walk("Counting outcomes", new Outcomes(store, last).Read(), outcome => tally.Add(outcome, 1));
        var summary = RunSummary.Of(last);
        return JsonNode.DeepEquals(summary.ToJson(), (summary with { Outcomes = tally.ToCounts() }).ToJson());
    }

    public bool NotableAgree()
    {
        var entry = new Sorting.EntryWriter();
        var expected = new RowDigest();
        var found = new RowDigest();
        Walk("Checking cases", Read(Ledger.OutcomesName(store)).Where(outcome => outcome.IsNotable), outcome => expected.Cell(outcome.Write(entry)).EndRow());
        Walk("Checking cases", Read(Ledger.NotableName(store)), outcome => found.Cell(outcome.Write(entry)).EndRow());
        return expected.Value == found.Value;
    }

    public bool LinksAgree()
    {
        var expected = new RowDigest();
        Walk("Checking links", Read(Ledger.OutcomesName(store)), outcome =>
        {
            foreach (var target in outcome.TargetIds)
            {
                expected.Add(outcome.SourceId, target, outcome.MatchedBy);
            }
        });

        // A row of no source is damage too.
        const string Rows = "SELECT source_id, target_id, matched_by FROM links WHERE coalesce(source = (SELECT name FROM source WHERE number = ?), 1)";
        return ViewDigest.Of(store, job, Rows, store.Source.Number) == expected.Value;
    }

    /// <summary>The outcomes in a table, each valid until the next.</summary>
    public IEnumerable<Outcome> Read(string table)
    {
        var outcome = new Outcome();
        for (var entries = new LayeredTable(store, table).Read(); entries.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            yield return outcome.Load(entries.Current);
        }
    }

    private void Walk(string name, IEnumerable<Outcome> outcomes, Action<Outcome> take)
    {
        using var stage = job.Progress.Start(name);
        foreach (var outcome in outcomes)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            take(outcome);
            stage.Advance();
        }
    }
}
