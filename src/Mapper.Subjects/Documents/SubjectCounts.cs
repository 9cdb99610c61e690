using System.Text.Json.Nodes;

namespace Mapper.Subjects.Documents;

/// <summary>What went into <c>subjects.csv</c>.</summary>
/// <param name="Documents">All that were read.</param>
/// <param name="WithoutText">Those that had no usable text.</param>
/// <param name="WithoutSubject">Those that had text, but got nothing.</param>
/// <param name="Shortened">Those that were too long to read whole.</param>
/// <param name="Subjects">The table's rows.</param>
internal sealed record SubjectCounts(long Documents, long WithoutText, long WithoutSubject, long Shortened, long Subjects)
{
    public long WithSubjects => Documents - WithoutText - WithoutSubject;

    public JsonObject ToJson(string method) => new()
    {
        ["method"] = method,
        ["counts"] = new JsonObject
        {
            ["documents"] = Documents,
            ["with_subjects"] = WithSubjects,
            ["without_text"] = WithoutText,
            ["without_subject"] = WithoutSubject,
            ["shortened"] = Shortened,
            ["subjects"] = Subjects,
        },
    };
}
