using System.Text.Json.Nodes;
using Mapper.Subjects.Documents;

namespace Mapper.Subjects.Tagging;

internal sealed record VenueCounts(int Venues, long DocumentsWithoutVenue);

/// <summary>What a run of tagging gave, and from which scheme.</summary>
internal sealed record TagCounts(SubjectCounts Subjects, string Scheme, int Topics, VenueCounts? ByVenue)
{
    public JsonObject ToJson()
    {
        var json = Subjects.ToJson("tag");
        json["scheme"] = new JsonObject { ["name"] = Scheme, ["topics"] = Topics };
        if (ByVenue is not null)
        {
            json["by_venue"] = new JsonObject { ["venues"] = ByVenue.Venues, ["documents_without_venue"] = ByVenue.DocumentsWithoutVenue };
        }

        return json;
    }
}
