using System.Text.Json.Nodes;

namespace Mapper.Triage.Provenance;

/// <summary>Unmapped resources that are alike: a row of <c>provenance.csv</c>, without its count.</summary>
/// <param name="Type">In the words of Meta's CSV dump.</param>
/// <param name="Sources">Their primary sources, with spaces between.</param>
/// <param name="HasPid">Whether they have any identifier besides their OMID.</param>
/// <param name="InCsv">Whether the CSV dump has them.</param>
internal readonly record struct UnmappedKind(string Type, string Sources, bool HasPid, bool InCsv);

internal sealed record UnmappedCount(UnmappedKind Kind, long Records);

/// <summary>What <c>provenance</c> found, as <c>provenance.json</c> and the store keep it.</summary>
/// <param name="Dump">The locations that were read.</param>
/// <param name="Run">The run whose outcomes they were held against.</param>
/// <param name="Resources">The resources that the dump holds.</param>
/// <param name="SnapshotsOnly">The OMIDs that have snapshots, but are in neither dump and not retired.</param>
/// <param name="Merged">The OMIDs that were merged into others.</param>
/// <param name="Deleted">The OMIDs that were deleted.</param>
/// <param name="Kinds">The unmapped resources, the commonest kind first.</param>
internal sealed record ProvenanceCounts(
    string Dump, long Run, long Resources, long SnapshotsOnly, long Merged, long Deleted, IReadOnlyList<UnmappedCount> Kinds)
{
    public long Unmapped => Kinds.Sum(count => count.Records);

    public long AbsentFromCsv => Kinds.Where(count => !count.Kind.InCsv).Sum(count => count.Records);

    public long WithoutProvenance => Kinds.Where(count => count.Kind.Sources == ProvenanceRun.NoProvenance).Sum(count => count.Records);

    public static ProvenanceCounts Parse(string text)
    {
        var json = JsonNode.Parse(text)!;
        var counts = json["counts"]!;
        return new ProvenanceCounts(
            (string)json["dump"]!,
            (long)json["run"]!,
            (long)counts["resources"]!,
            (long)counts["snapshots_only"]!,
            (long)counts["merged"]!,
            (long)counts["deleted"]!,
            [.. json["unmapped"]!.AsArray().Select(row => ParseRow(row!))]);
    }

    public JsonObject ToJson() => new()
    {
        ["dump"] = Dump,
        ["run"] = Run,
        ["counts"] = new JsonObject
        {
            ["resources"] = Resources,
            ["unmapped"] = Unmapped,
            ["absent_from_csv"] = AbsentFromCsv,
            ["without_provenance"] = WithoutProvenance,
            ["snapshots_only"] = SnapshotsOnly,
            ["merged"] = Merged,
            ["deleted"] = Deleted,
        },
        ["unmapped"] = new JsonArray([.. Kinds.Select(RowToJson)]),
    };

    private static UnmappedCount ParseRow(JsonNode row)
    {
        var kind = new UnmappedKind((string)row["type"]!, (string)row["primary_sources"]!, (bool)row["external_pid"]!, (bool)row["in_csv"]!);
        return new UnmappedCount(kind, (long)row["records"]!);
    }

    private static JsonObject RowToJson(UnmappedCount count) => new()
    {
        ["type"] = count.Kind.Type,
        ["primary_sources"] = count.Kind.Sources,
        ["external_pid"] = count.Kind.HasPid,
        ["in_csv"] = count.Kind.InCsv,
        ["records"] = count.Records,
    };
}
