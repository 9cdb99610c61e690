using System.Text.Json;
using Mapper.Identifiers;

namespace Mapper.Collections.Json;

/// <summary>A work of Crossref's dumps and API. It is CSL-JSON with lists for titles, and more dates.</summary>
internal sealed class CrossrefShape : CslShape
{
    public override bool Fits(JsonElement value) =>
        value.Has("DOI") && (value.At("title").ValueKind == JsonValueKind.Array || value.Has("member") || value.Has("deposited"));

    public override BibRecord Read(JsonElement value)
    {
        var record = base.Read(value);
        return record with
        {
            Id = PidScheme.Doi.Parse(value.Text("DOI"))?.ToString() ?? record.Id,

            // The issued date is the earliest, but citations go by the year of the printed volume.
            Year = Year(value.At("published-print")) ?? record.Year ?? Year(value.At("published")),
            Pages = Fields.First(record.Pages, value.Text("article-number")),
            Keywords = value.At("subject").Texts(),
            Updated = value.At("deposited").Time("date-time"),
        };
    }
}
