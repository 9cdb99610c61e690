namespace Mapper;

/// <summary>A record that a program passes from memory. It is read as a row of a table is, and what is absent is empty.</summary>
/// <param name="Id">What the results call it.</param>
public sealed record BibliographicRecord(string Id)
{
    /// <summary>Its identifiers, such as <c>doi:10.5555/1</c>, <c>pmid:123</c> or <c>https://doi.org/10.5555/1</c>.</summary>
    public IReadOnlyList<string> Pids { get; init; } = [];

    /// <summary>Such as <c>journal article</c> or <c>book</c>.</summary>
    public string Type { get; init; } = "";

    /// <summary>The title, with any subtitle.</summary>
    public string Title { get; init; } = "";

    /// <summary>One name each, in order, as <c>Family, Given</c> or <c>Given Family</c>.</summary>
    public IReadOnlyList<string> Authors { get; init; } = [];

    /// <summary>The year of publication.</summary>
    public int? Year { get; init; }

    /// <summary>The journal, book or conference that it appeared in.</summary>
    public string Venue { get; init; } = "";

    /// <summary>The venue's volume.</summary>
    public string Volume { get; init; } = "";

    /// <summary>The venue's issue.</summary>
    public string Issue { get; init; } = "";

    /// <summary>Such as <c>101-109</c>.</summary>
    public string Pages { get; init; } = "";

    /// <summary>Of several duplicates, one with an abstract is kept.</summary>
    public string Abstract { get; init; } = "";

    /// <summary>Its authors' or an indexer's keywords.</summary>
    public IReadOnlyList<string> Keywords { get; init; } = [];

    /// <summary>Its known subjects, which a classifier is trained on.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}
