using System.Text.Json.Nodes;
using Mapper.Subjects.Fields;

namespace Mapper;

/// <summary>The options of <c>mapper subjects classify</c>.</summary>
/// <param name="Documents">Any collection, or JSON Lines with id, title, abstract (or text) and keywords.</param>
/// <param name="Model">A file that <see cref="SubjectJobs.TrainClassifier"/> wrote.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record ClassifyOptions(string Documents, string Model, string Out) : DocumentOptions
{
    /// <summary>How many fields to list for one document. By default, 1.</summary>
    public int Top { get; init; } = 1;
}

/// <summary>How many documents got each field.</summary>
public sealed class ClassifySummary : AssignmentSummary
{
    internal ClassifySummary(ClassifyCounts counts, string folder, JsonObject json)
        : base(counts.Subjects, folder, json)
    {
        Fields = counts.DocumentsByField;
    }

    /// <summary>For each of the model's fields, the documents whose likeliest it is.</summary>
    public IReadOnlyDictionary<string, long> Fields { get; }
}
