using Mapper.Mapping;

namespace Mapper;

/// <summary>What to look up.</summary>
/// <param name="Ids">PIDs, or IDs of records on either side, in any spelling.</param>
/// <param name="Store">The store, or the result folder that holds it.</param>
public sealed record LookupOptions(IReadOnlyList<string> Ids, string Store)
{
    /// <inheritdoc cref="MapOptions.Decisions"/>
    public string? Decisions { get; init; }

    /// <inheritdoc cref="ExportTablesOptions.AsOf"/>
    public string? AsOf { get; init; }

    /// <summary>Which of the store's sources to answer for. By default, the one whose results lie beside it, or else the first.</summary>
    public string? SourceName { get; init; }
}

/// <summary>What some identifiers map to, and why.</summary>
public sealed class LookupSummary : JobResult
{
    internal LookupSummary(IReadOnlyList<LookupAnswer> answers)
        : base(LookupJson.Of(answers)) => Answers = answers;

    /// <summary>One for each identifier, in their order.</summary>
    public IReadOnlyList<LookupAnswer> Answers { get; }
}

/// <summary>The records that one identifier leads to.</summary>
public sealed class LookupAnswer
{
    internal LookupAnswer(string query, IReadOnlyList<string> readAs, IReadOnlyList<FoundRecord> records, IReadOnlyList<string> notes)
    {
        Query = query;
        ReadAs = readAs;
        Records = records;
        Notes = notes;
    }

    /// <summary>The text as it was given.</summary>
    public string Query { get; }

    /// <summary>The PIDs that it may be, such as <c>doi:10.5555/1</c>.</summary>
    public IReadOnlyList<string> ReadAs { get; }

    /// <summary>The source's records, then the target's.</summary>
    public IReadOnlyList<FoundRecord> Records { get; }

    /// <summary>A sentence if the PID is a placeholder, or leads to more records than are listed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The story of each source record that it leads to or once named, oldest first.</summary>
    public IReadOnlyList<HistoryEvent> History { get; internal init; } = [];
}

/// <summary>A record that an identifier leads to.</summary>
public sealed class FoundRecord
{
    private readonly Found found;

    internal FoundRecord(Found found, IReadOnlyList<FoundOutcome> outcomes)
    {
        this.found = found;
        Outcomes = outcomes;
    }

    /// <summary><c>source</c> or <c>target</c>.</summary>
    public string Side => found.Collection.Side;

    /// <summary>Its ID. If the identifier was merged away, this is the survivor.</summary>
    public string Id => found.Id;

    /// <summary>How the identifier led to it; empty if it is its ID.</summary>
    public string FoundBy => found.FoundBy;

    /// <summary>False if it was deleted or has left its collection, or was merged into a record that the store does not hold. Its description is then empty.</summary>
    public bool IsLive => found.Record is not null;

    /// <summary>In its collection's own words.</summary>
    public string Type => found.Record?.Type ?? "";

    /// <summary>As its collection wrote it.</summary>
    public string Title => found.Record?.Title ?? "";

    /// <summary>As its collection wrote the name.</summary>
    public string FirstAuthor => found.Record?.Authors is [var first, ..] ? first : "";

    /// <summary>The year of publication.</summary>
    public int? Year => found.Record?.Year;

    /// <summary>Its own identifiers.</summary>
    public IReadOnlyList<string> Pids => [.. (found.Record?.Pids ?? []).Select(pid => $"{pid}")];

    /// <summary>Those of its locations.</summary>
    public IReadOnlyList<string> LocationPids => [.. (found.Record?.LocationPids ?? []).Select(pid => $"{pid}")];

    /// <summary>Those that are malformed or of an unknown scheme.</summary>
    public IReadOnlyList<string> UnusablePids => found.Record?.UnusablePids ?? [];

    /// <summary>A source record's own outcome, or those of the source records that are linked to a target.</summary>
    public IReadOnlyList<FoundOutcome> Outcomes { get; }
}

/// <summary>An outcome, with the details that only a lookup gives.</summary>
public sealed class FoundOutcome
{
    internal FoundOutcome(MappedRecord mapped, IReadOnlyList<string> sharedPids, DateOnly? changedOn)
    {
        Mapped = mapped;
        SharedPids = sharedPids;
        ChangedOn = changedOn;
    }

    /// <summary>What the last finished run made of the source record.</summary>
    public MappedRecord Mapped { get; }

    /// <summary>The PIDs that it has in common with its targets.</summary>
    public IReadOnlyList<string> SharedPids { get; }

    /// <summary>The day of <see cref="MappedRecord.ChangedInRun"/>.</summary>
    public DateOnly? ChangedOn { get; }
}
