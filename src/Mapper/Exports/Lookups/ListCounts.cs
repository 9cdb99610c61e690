using System.Text.Json.Nodes;

namespace Mapper.Exports.Lookups;

/// <summary>What the rows of a list led to.</summary>
/// <param name="Run">The run whose links were given; null if the store has none.</param>
/// <param name="IdColumns">The headings of the columns that were looked up.</param>
internal sealed record ListCounts(long? Run, IReadOnlyList<string> IdColumns)
{
    public long Rows => Linked + SourceOnly + TargetOnly + NotFound;

    public long Linked { get; private set; }

    public long SourceOnly { get; private set; }

    public long TargetOnly { get; private set; }

    public long NotFound { get; private set; }

    public void Add(int sources, int targets)
    {
        switch (sources, targets)
        {
            case (0, 0): NotFound++; break;
            case (0, _): TargetOnly++; break;
            case (_, 0): SourceOnly++; break;
            default: Linked++; break;
        }
    }

    public JsonObject ToJson() => new()
    {
        ["run"] = Run,
        ["id_columns"] = new JsonArray([.. IdColumns.Select(name => (JsonNode)name)]),
        ["rows"] = Rows,
        ["linked"] = Linked,
        ["source_only"] = SourceOnly,
        ["target_only"] = TargetOnly,
        ["not_found"] = NotFound,
    };
}
