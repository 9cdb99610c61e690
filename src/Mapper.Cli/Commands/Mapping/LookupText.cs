namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the answer to a lookup for the terminal.</summary>
internal static class LookupText
{
    public static string Describe(LookupAnswer answer)
    {
        if (answer.Records.Count == 0)
        {
            return answer.ReadAs.Count > 0
                ? $"{answer.Query}\n  No record has {string.Join(" or ", answer.ReadAs)}."
                : $"{answer.Query}\n  This is no identifier that Mapper knows, and no record's ID.";
        }

        var outcomes = answer.Records.SelectMany(record => record.Outcomes).DistinctBy(outcome => outcome.Mapped.SourceId);
        return string.Join('\n', [
            answer.Query,
            .. answer.Notes.Select(note => $"  {note}"),
            .. answer.Records.SelectMany(Record),
            .. outcomes.SelectMany(Outcome),
            .. StoryText.Describe(answer.History)]);
    }

    private static IEnumerable<string> Record(FoundRecord record)
    {
        yield return $"  {record.Side} {record.Id}{(record.FoundBy.Length > 0 ? $" ({record.FoundBy})" : "")}";
        if (!record.IsLive)
        {
            yield break;
        }

        yield return $"    {Join(", ", record.Title.ReplaceLineEndings(" "), record.FirstAuthor, $"{record.Year}", record.Type)}";
        var pids = Join("; ", List(record.Pids), Labelled("in locations:", List(record.LocationPids)), Labelled("unusable:", List(record.UnusablePids)));
        yield return $"    {(pids.Length > 0 ? pids : "no PIDs")}";
        if (record.Outcomes.Count == 0)
        {
            yield return record.Side == "target" ? "    No source record maps to it." : "    It is in no result yet.";
        }
    }

    private static IEnumerable<string> Outcome(FoundOutcome outcome)
    {
        var mapped = outcome.Mapped;
        var shared = outcome.SharedPids.Count > 0 ? $" ({List(outcome.SharedPids)})" : "";
        yield return mapped.Reason.Length > 0
            ? $"  {mapped.SourceId} is unmapped: {mapped.Reason}"
            : $"  {mapped.SourceId} -> {List(mapped.TargetIds)}: {mapped.Table}, matched by {mapped.MatchedBy}{shared}";
        string[] details =
        [
            Join(", ", Labelled("category", mapped.Category), Labelled("cause", mapped.Cause), Labelled("suggested target", mapped.SuggestedTargetId)),
            mapped.Evidence,
            Labelled("Conflict:", List(mapped.Conflicts)),
            $"Last changed in run {mapped.ChangedInRun}, on {outcome.ChangedOn:yyyy-MM-dd}.",
            mapped.Decision is { } decision ? Decision(decision) : "",
        ];
        foreach (var detail in details.Where(detail => detail.Length > 0))
        {
            yield return $"    {detail}";
        }
    }

    private static string Decision(ReviewDecision decision)
    {
        var what = decision.Verdict switch
        {
            "accept" => $"accepted {decision.Choice}",
            "choose" => $"chose {decision.Choice}",
            "reject" => "rejected every target",
            _ => "deferred it",
        };
        var why = decision.Reason.Length > 0 ? $" ({decision.Reason.ReplaceLineEndings(" ")})" : "";
        var lapsed = decision.Reopened ? " The evidence has changed since, so this is not applied." : "";
        return $"Review: {decision.Reviewer} {what} on {decision.DecidedAt:yyyy-MM-dd}{why}.{lapsed}";
    }

    private static string List(IEnumerable<string> items) => string.Join(' ', items);

    private static string Labelled(string label, string text) => text.Length > 0 ? $"{label} {text}" : "";

    private static string Join(string separator, params string[] texts) => string.Join(separator, texts.Where(text => text.Length > 0));
}
