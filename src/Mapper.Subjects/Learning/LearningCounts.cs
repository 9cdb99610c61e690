using System.Text.Json.Nodes;

namespace Mapper.Subjects.Learning;

/// <summary>A learnt scheme's topics, what was left out of it, and its relations of each kind.</summary>
internal sealed record SchemeCounts(int Topics, int Dropped, int LoopsRemoved, int Broader, int Equivalent, int ContributesTo);

/// <summary>How a scheme was learnt, from how many documents, and what it holds.</summary>
internal sealed record LearningCounts(HierarchyMethod Method, int MinDocuments, long Read, long WithoutSubjects, int Used, SchemeCounts Scheme)
{
    public JsonObject ToJson() => new()
    {
        ["method"] = Method.ToString().ToLowerInvariant(),
        ["min_documents"] = MinDocuments,
        ["documents"] = new JsonObject { ["read"] = Read, ["without_subjects"] = WithoutSubjects, ["used"] = Used },
        ["counts"] = new JsonObject
        {
            ["topics"] = Scheme.Topics,
            ["dropped"] = Scheme.Dropped,
            ["loops_removed"] = Scheme.LoopsRemoved,
            ["broader"] = Scheme.Broader,
            ["equivalent"] = Scheme.Equivalent,
            ["contributes_to"] = Scheme.ContributesTo,
        },
    };
}
