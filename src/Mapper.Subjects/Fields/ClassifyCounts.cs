using System.Text.Json.Nodes;
using Mapper.Subjects.Documents;

namespace Mapper.Subjects.Fields;

/// <summary>What a run of classifying gave. Each document counts under its likeliest field.</summary>
internal sealed record ClassifyCounts(SubjectCounts Subjects, IReadOnlyDictionary<string, long> DocumentsByField)
{
    public JsonObject ToJson()
    {
        var fields = new JsonObject();
        foreach (var (field, documents) in DocumentsByField)
        {
            fields[field] = documents;
        }

        var json = Subjects.ToJson("classify");
        json["fields"] = fields;
        return json;
    }
}
