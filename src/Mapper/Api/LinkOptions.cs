namespace Mapper;

/// <summary>What to link by metadata.</summary>
/// <param name="Source">The collection whose records are looked for: a file, folder or archive.</param>
/// <param name="Target">The collection to look in; the larger of the two.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record LinkOptions(string Source, string Target, string Out) : ReadingOptions
{
    /// <summary>Records to read in place of files. <see cref="Source"/> is then only their name.</summary>
    public IEnumerable<BibliographicRecord>? SourceRecords { get; init; }

    /// <summary>Records to read in place of files. <see cref="Target"/> is then only their name.</summary>
    public IEnumerable<BibliographicRecord>? TargetRecords { get; init; }

    /// <summary>Whether each record gets at most one link, for collections that have no duplicates.</summary>
    public bool OneToOne { get; init; }

    /// <summary>A file of weights and thresholds that override the built-in ones.</summary>
    public string? Rules { get; init; }
}

/// <summary>What to find duplicates in.</summary>
/// <param name="Inputs">Files, folders or archives, in any mix of formats. With <see cref="Records"/> there may be none.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record DedupeOptions(IReadOnlyList<string> Inputs, string Out) : ReadingOptions
{
    /// <summary>Records to read after the inputs. Those that are kept go to <c>deduplicated.jsonl</c>.</summary>
    public IEnumerable<BibliographicRecord>? Records { get; init; }

    /// <summary>A file of weights and thresholds that override the built-in ones.</summary>
    public string? Rules { get; init; }
}
