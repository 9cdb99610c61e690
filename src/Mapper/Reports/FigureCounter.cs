using Mapper.Mapping;
using Mapper.Pages;
using Mapper.Storage;

namespace Mapper.Reports;

/// <summary>Gathers <see cref="ReportFigures"/> from the outcomes of a run.</summary>
internal sealed class FigureCounter(Store store)
{
    private const int MostRows = 15;
    private const int ExamplesOfEach = 3;
    private const int MostTargetsShown = 4;

    private readonly Counts works = new(), venues = new(), causes = new(), sizes = new(), prefixes = new(), journals = new();
    private readonly Dictionary<string, List<CaseExample>> examples = [];
    private string largestId = "";
    private int largest;

    public void Add(Outcome outcome)
    {
        if (outcome.Verdict is { } verdict)
        {
            AddCase(outcome, verdict);
        }
    }

    public ReportFigures Finish(OutcomeTally tally) => new()
    {
        Works = works.Top(MostRows),
        Venues = venues.Top(MostRows),
        Causes = causes,
        Sizes = sizes,
        Reasons = Reasons(tally).Top(MostRows),
        Prefixes = prefixes.Top(10),
        Journals = journals.Top(10),
        Largest = largest,
        LargestId = largestId,
        TargetsWithPids = store.Target.RecordsWithPids,
        Examples = examples,
    };

    private static Counts Reasons(OutcomeTally tally)
    {
        var reasons = new Counts();
        foreach (var (kind, count) in tally.Unmapped)
        {
            reasons.Add(kind.Type, kind.Reason, count);
        }

        return reasons;
    }

    private void AddCase(Outcome outcome, Verdict verdict)
    {
        var cause = verdict.Cause;
        if (outcome.Cardinality == Cardinality.OneToMany)
        {
            var targets = outcome.TargetIds;
            (targets[0] is ['S', >= '0' and <= '9', ..] || outcome.MatchedBy.Contains("issn") ? venues : works).Add(outcome.Type, verdict.Category);
            causes.Add(cause, verdict.Category);
            sizes.Add(targets.Count switch { <= 5 => $"{targets.Count}", <= 10 => "6–10", <= 100 => "11–100", _ => "over 100" }, "");
            if (targets.Count > largest)
            {
                largest = targets.Count;
                largestId = outcome.SourceId;
            }
        }

        if (verdict.DoiPrefix.Length > 0)
        {
            prefixes.Add(verdict.DoiPrefix, cause);
        }

        if (verdict.Venue.Length > 0)
        {
            journals.Add(verdict.Venue, cause);
        }

        if (verdict.Diagnosis.Cause.Length > 0)
        {
            AddExample(cause, outcome, verdict.Diagnosis.Evidence);
        }

        foreach (var conflict in verdict.Conflicts)
        {
            AddExample(conflict.Kind, outcome, conflict.Evidence);
        }
    }

    private void AddExample(string cause, Outcome outcome, string evidence)
    {
        examples.TryAdd(cause, []);
        if (examples[cause].Count < ExamplesOfEach)
        {
            var suggested = outcome.Verdict!.Diagnosis.SuggestedTargetId;
            var targets = outcome.TargetIds;
            examples[cause].Add(new CaseExample(
                Blocks.Shorten(outcome.SourceId, 300),
                Blocks.Shorten(store.Source.Find(outcome.SourceId)?.Title ?? ""),
                [.. targets.OrderBy(id => id != suggested).Take(MostTargetsShown).Select(id => Blocks.Shorten(id, 300))],
                Math.Max(0, targets.Count - MostTargetsShown),
                suggested,
                Blocks.Shorten(evidence, 700)));
        }
    }
}
