using System.Text.Json.Nodes;
using Mapper.Subjects.Documents;

namespace Mapper;

/// <summary>The options of <c>mapper subjects keywords</c>.</summary>
/// <param name="Documents">Any collection, or JSON Lines with id, title, abstract (or text) and keywords.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record FindKeywordsOptions(string Documents, string Out) : DocumentOptions
{
    /// <summary>The most keywords for one document. By default, 5.</summary>
    public int Top { get; init; } = 5;

    /// <summary>The collection to learn the rarity of words from. By default, the documents themselves.</summary>
    public string? Corpus { get; init; }

    /// <summary>A file of weights for ranking phrases, in place of the built-in ones.</summary>
    public string? Rules { get; init; }
}

/// <summary>How many documents got keywords.</summary>
public sealed class FindKeywordsSummary : AssignmentSummary
{
    internal FindKeywordsSummary(SubjectCounts counts, string folder, JsonObject json)
        : base(counts, folder, json)
    {
    }
}
