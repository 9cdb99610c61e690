namespace Mapper;

/// <summary>One author's name on one paper, with what the paper says of them. What is absent is empty.</summary>
/// <param name="Id">An id that no other mention of the input has.</param>
/// <param name="Name">The name as it is written, in either order.</param>
public sealed record Mention(string Id, string Name)
{
    /// <summary>The mention's block. Mapper blocks the names that have none.</summary>
    public string Block { get; init; } = "";

    /// <summary>Mentions with one author id start as one person.</summary>
    public string AuthorId { get; init; } = "";

    /// <summary>The author's ORCID, in any spelling.</summary>
    public string Orcid { get; init; } = "";

    /// <summary>The same for all mentions on one paper.</summary>
    public string PaperId { get; init; } = "";

    /// <summary>The paper's DOI, to show and to search by. It is no evidence.</summary>
    public string Doi { get; init; } = "";

    /// <summary>The author's e-mail address.</summary>
    public string Email { get; init; } = "";

    /// <summary>The paper's title.</summary>
    public string Title { get; init; } = "";

    /// <summary>The paper's year.</summary>
    public int? Year { get; init; }

    /// <summary>Where the paper appeared, if it is not known whether in a journal or at a conference.</summary>
    public string Venue { get; init; } = "";

    /// <summary>The paper's journal.</summary>
    public string Journal { get; init; } = "";

    /// <summary>The paper's conference.</summary>
    public string Conference { get; init; } = "";

    /// <summary>The author's affiliation. Several are parted by semicolons.</summary>
    public string Affiliation { get; init; } = "";

    /// <summary>The names of the paper's other authors.</summary>
    public IReadOnlyList<string> Coauthors { get; init; } = [];

    /// <summary>The <see cref="PaperId"/>s that the paper cites.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    /// <summary>The paper's keywords.</summary>
    public IReadOnlyList<string> Keywords { get; init; } = [];

    /// <summary>Who is really meant. Only evaluation and fitting read it.</summary>
    internal string Label { get; init; } = "";

    /// <summary>The block that it had before a must-link made that one with another; otherwise empty.</summary>
    internal string Home { get; init; } = "";

    internal string AnyVenue => Collections.Fields.First(Journal, Conference, Venue);

    internal static string[] SplitList(string cell) => cell.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
