using System.Text.Json.Nodes;
using Mapper.Subjects.Tagging;

namespace Mapper;

/// <summary>Which topics above the named and implied ones a document gets.</summary>
public enum BroaderTopics
{
    /// <summary>Their parents, as in the CSO Classifier.</summary>
    Parents,

    /// <summary>Every ancestor.</summary>
    All,

    /// <summary>None.</summary>
    None,
}

/// <summary>What documents' topics are rolled up for.</summary>
public enum TagGrouping
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Each journal or proceedings. Similar venues are listed too.</summary>
    Venue,
}

/// <summary>The options of <c>mapper subjects tag</c>.</summary>
/// <param name="Documents">Any collection, or JSON Lines with id, title, abstract (or text) and keywords.</param>
/// <param name="Scheme">OpenAlex concepts or topics, CSO or SKOS.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record TagOptions(string Documents, string Scheme, string Out) : DocumentOptions
{
    /// <summary>Which topics above the named and implied ones to add. By default, their parents.</summary>
    public BroaderTopics Broader { get; init; }

    /// <summary>What to roll the topics up for as well. By default, nothing.</summary>
    public TagGrouping By { get; init; }

    /// <summary>The collection to learn from which words imply which topics. By default, the documents themselves.</summary>
    public string? Corpus { get; init; }

    /// <summary>A file of weights for the evidence, in place of the built-in ones.</summary>
    public string? Rules { get; init; }
}

/// <summary>How many documents got topics.</summary>
public sealed class TagSummary : AssignmentSummary
{
    internal TagSummary(TagCounts counts, string folder, JsonObject json)
        : base(counts.Subjects, folder, json)
    {
        Venues = counts.ByVenue?.Venues;
    }

    /// <summary>The venues that topics were rolled up for. Null unless that was asked for.</summary>
    public int? Venues { get; }
}
