using Mapper.Storage;

namespace Mapper;

/// <summary>What changed for a source record in one run.</summary>
public enum HistoryEventKind
{
    /// <summary>Its computed targets.</summary>
    Link,

    /// <summary>Its one best target, as in <c>resolved.csv</c>.</summary>
    Resolved,

    /// <summary>It became a case for review.</summary>
    CaseOpened,

    /// <summary>It ceased to be one.</summary>
    CaseClosed,
}

/// <summary>One step in the story of a source record.</summary>
public sealed class HistoryEvent
{
    private HistoryEvent(string sourceId, HistoryEventKind kind, long run, Store store)
    {
        SourceId = sourceId;
        Kind = kind;
        Run = run;
        Date = store.Runs.Find(run) is { } found ? DateOnly.FromDateTime(found.Started.UtcDateTime) : null;
    }

    /// <summary>The record, which may since have left the source.</summary>
    public string SourceId { get; }

    /// <summary>What changed.</summary>
    public HistoryEventKind Kind { get; }

    /// <summary>The run in which it did.</summary>
    public long Run { get; }

    /// <summary>The day on which that run started, in UTC.</summary>
    public DateOnly? Date { get; }

    /// <summary>For a link, <c>added</c>, <c>removed</c>, <c>merged</c> or <c>changed</c>; otherwise empty.</summary>
    public string Change { get; private init; } = "";

    /// <summary>The targets before; empty for a case.</summary>
    public IReadOnlyList<string> OldTargetIds { get; private init; } = [];

    /// <summary>The targets after; empty for a case.</summary>
    public IReadOnlyList<string> NewTargetIds { get; private init; } = [];

    /// <summary>Why the targets changed, or the case's cause.</summary>
    public string Why { get; private init; } = "";

    /// <summary>A record's events up to and with a run, oldest first.</summary>
    internal static IEnumerable<HistoryEvent> Of(Store store, string sourceId, long lastRun)
    {
        var story = store.History.StoryOf(sourceId);
        var links = story.Links.Select(row => new HistoryEvent(sourceId, HistoryEventKind.Link, row.Run, store)
        {
            Change = row.Change,
            OldTargetIds = Ids(row.OldTargetIds),
            NewTargetIds = Ids(row.NewTargetIds),
            Why = row.Why,
        });
        var resolved = story.Resolved.Select(row => new HistoryEvent(sourceId, HistoryEventKind.Resolved, row.Run, store)
        {
            OldTargetIds = row.OldTargetId.Length == 0 ? [] : [row.OldTargetId],
            NewTargetIds = row.NewTargetId.Length == 0 ? [] : [row.NewTargetId],
            Why = row.Why,
        });
        var opened = story.Cases.Select(span => new HistoryEvent(sourceId, HistoryEventKind.CaseOpened, span.OpenedRun, store) { Why = span.Cause });
        var closed = story.Cases.Where(span => span.ClosedRun is not null)
            .Select(span => new HistoryEvent(sourceId, HistoryEventKind.CaseClosed, span.ClosedRun!.Value, store) { Why = span.Cause });
        return links.Concat(resolved).Concat(closed).Concat(opened).Where(each => each.Run <= lastRun).OrderBy(each => each.Run);
    }

    private static string[] Ids(string list) => list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
