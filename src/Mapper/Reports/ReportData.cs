using System.Text.Json.Nodes;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Triage.Provenance;

namespace Mapper.Reports;

/// <summary>A finished run, as far as a report looks at it.</summary>
internal sealed record Night(Run Run, RunSummary Summary)
{
    public OutcomeCounts Outcomes => Summary.Outcomes;

    public ResolvedCounts Resolved { get; } = Summary.Resolved ?? new ResolvedCounts();

    public long Sources => Summary.Source.Records;
}

/// <summary>Everything that one report is made from.</summary>
internal sealed class ReportData
{
    private const int MostNights = 90;

    public ReportData(Store store, Run run, RunSummary summary, ReportFigures figures, string changesPath)
    {
        var earlier = store.Runs.Latest(MostNights).FindAll(other => other.Id < run.Id);
        Nights = [.. earlier.Where(other => other is { State: RunHistory.Finished, HasSummary: true }).Select(other => new Night(other, RunSummary.Of(other))), new Night(run, summary)];
        Failures = earlier.FindAll(other => other.State is RunHistory.Failed or RunHistory.Stopped && other.Id > (Previous?.Run.Id ?? 0));
        Provenance = store[ProvenanceRun.SettingOf(store)] is { Length: > 0 } text ? JsonNode.Parse(text) : null;
        Placeholders = Placeholder.Of(store, run);
        Figures = figures;
        ChangesPath = changesPath;
    }

    /// <summary>The oldest first, and this one last.</summary>
    public List<Night> Nights { get; }

    public Night Now => Nights[^1];

    public Night? Previous => Nights.Count > 1 ? Nights[^2] : null;

    /// <summary>The runs that failed or were stopped since the previous one.</summary>
    public List<Run> Failures { get; }

    public List<Placeholder> Placeholders { get; }

    public ReportFigures Figures { get; }

    /// <summary>Null until <c>provenance</c> has run.</summary>
    public JsonNode? Provenance { get; }

    public string ChangesPath { get; }
}
