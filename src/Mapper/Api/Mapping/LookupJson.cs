using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>The answers to a lookup, as <c>lookup --json</c> and the lookup route give them.</summary>
internal static class LookupJson
{
    public static JsonObject Of(IEnumerable<LookupAnswer> answers) => new() { ["answers"] = new JsonArray([.. answers.Select(Of)]) };

    private static JsonObject Of(LookupAnswer answer)
    {
        var json = new JsonObject { ["query"] = answer.Query, ["read_as"] = Of(answer.ReadAs), ["records"] = new JsonArray([.. answer.Records.Select(Of)]) };
        if (answer.Notes.Count > 0)
        {
            json["notes"] = Of(answer.Notes);
        }

        if (answer.History.Count > 0)
        {
            json["history"] = new JsonArray([.. answer.History.Select(Of)]);
        }

        return json;
    }

    private static JsonObject Of(HistoryEvent each) => new()
    {
        ["source_id"] = each.SourceId,
        ["run"] = each.Run,
        ["date"] = each.Date?.ToString("yyyy-MM-dd"),
        ["kind"] = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{each.Kind}"),
        ["change"] = each.Change,
        ["old_target_ids"] = Of(each.OldTargetIds),
        ["new_target_ids"] = Of(each.NewTargetIds),
        ["why"] = each.Why,
    };

    private static JsonObject Of(FoundRecord record) => new()
    {
        ["side"] = record.Side,
        ["id"] = record.Id,
        ["found_by"] = record.FoundBy,
        ["live"] = record.IsLive,
        ["type"] = record.IsLive ? record.Type : null,
        ["title"] = record.IsLive ? record.Title : null,
        ["first_author"] = record.FirstAuthor.Length > 0 ? record.FirstAuthor : null,
        ["year"] = record.Year,
        ["pids"] = Of(record.Pids),
        ["location_pids"] = Of(record.LocationPids),
        ["unusable_pids"] = Of(record.UnusablePids),
        ["outcomes"] = new JsonArray([.. record.Outcomes.Select(Of)]),
    };

    private static JsonObject Of(FoundOutcome outcome) => new()
    {
        ["source_id"] = outcome.Mapped.SourceId,
        ["table"] = outcome.Mapped.Table,
        ["target_ids"] = Of(outcome.Mapped.TargetIds),
        ["matched_by"] = outcome.Mapped.MatchedBy,
        ["shared_pids"] = Of(outcome.SharedPids),
        ["reason"] = outcome.Mapped.Reason,
        ["category"] = outcome.Mapped.Category,
        ["cause"] = outcome.Mapped.Cause,
        ["suggested_target_id"] = outcome.Mapped.SuggestedTargetId,
        ["evidence"] = outcome.Mapped.Evidence,
        ["conflicts"] = Of(outcome.Mapped.Conflicts),
        ["changed_in_run"] = outcome.Mapped.ChangedInRun,
        ["changed_on"] = outcome.ChangedOn?.ToString("yyyy-MM-dd"),
        ["decision"] = outcome.Mapped.Decision is { } decision ? Of(decision) : null,
    };

    private static JsonObject Of(ReviewDecision decision) => new()
    {
        ["verdict"] = decision.Verdict,
        ["choice"] = decision.Choice,
        ["reviewer"] = decision.Reviewer,
        ["decided_at"] = $"{decision.DecidedAt:s}Z",
        ["reason"] = decision.Reason,
        ["reopened"] = decision.Reopened,
    };

    private static JsonArray Of(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
}
