using System.Text.Json.Nodes;
using Mapper.Subjects.Shelving;

namespace Mapper;

/// <summary>The options of <c>mapper subjects shelve</c>. It needs <see cref="Catalogue"/>, <see cref="Index"/> or both.</summary>
/// <param name="Documents">Any collection, or JSON Lines with id, title, abstract (or text) and keywords.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record ShelveOptions(string Documents, string Out) : DocumentOptions
{
    /// <summary>MARC 21 or MARCXML records with DDC numbers or FAST headings.</summary>
    public string? Catalogue { get; init; }

    /// <summary>The catalogue's index, made on first use. By default, <c>catalogue.db</c> in <see cref="Out"/>.</summary>
    public string? Index { get; init; }

    /// <summary>A scheme of the concepts to detect. By default, the catalogue's headings.</summary>
    public string? Scheme { get; init; }
}

/// <summary>How many documents got DDC classes or FAST headings.</summary>
public sealed class ShelveSummary : AssignmentSummary
{
    internal ShelveSummary(ShelveCounts counts, string folder, JsonObject json)
        : base(counts.Subjects, folder, json)
    {
        CatalogueRecords = counts.Catalogue.Indexed;
    }

    /// <summary>The catalogue's records that have a class or a heading to lend.</summary>
    public long CatalogueRecords { get; }
}
