using System.Text.Json.Nodes;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Alignment;

/// <summary>The sizes of two schemes, and of the mapping between them.</summary>
internal sealed record AlignmentCounts(string SourceName, string TargetName, int SourceTopics, int TargetTopics, int Exact, int Close)
{
    public static AlignmentCounts Of(IReadOnlyList<TopicMatch> matches, Scheme source, Scheme target)
    {
        var exact = matches.Count(match => match.IsExact);
        return new AlignmentCounts(source.Name, target.Name, source.Topics.Count, target.Topics.Count, exact, matches.Count - exact);
    }

    public JsonObject ToJson() => new()
    {
        ["subject_scheme"] = SourceName,
        ["object_scheme"] = TargetName,
        ["counts"] = new JsonObject
        {
            ["subject_topics"] = SourceTopics,
            ["object_topics"] = TargetTopics,
            ["mappings"] = Exact + Close,
            ["exact"] = Exact,
            ["close"] = Close,
        },
    };
}
