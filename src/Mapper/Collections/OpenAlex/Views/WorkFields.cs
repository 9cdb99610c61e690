namespace Mapper.Collections.OpenAlex.Views;

/// <summary>What a command asks of a Work besides its ID. <see cref="SnapshotColumns"/> names the columns of each.</summary>
[Flags]
internal enum WorkFields
{
    Pids = 1 << 0,
    Title = 1 << 1,
    Type = 1 << 2,
    Year = 1 << 3,
    Date = 1 << 4,
    Language = 1 << 5,
    Biblio = 1 << 6,
    Updated = 1 << 7,

    /// <summary>The name and type of its source, and the version that lies there.</summary>
    Venue = 1 << 8,

    /// <summary>All that it says of its source.</summary>
    Source = 1 << 9,
    AuthorNames = 1 << 10,

    /// <summary>OpenAlex IDs and ORCIDs.</summary>
    AuthorIds = 1 << 11,

    /// <summary>The names of each author's institutions, and the raw affiliations.</summary>
    Affiliations = 1 << 12,

    /// <summary>All that it says of each author's institutions.</summary>
    Institutions = 1 << 13,
    Concepts = 1 << 14,
    Topics = 1 << 15,
    Keywords = 1 << 16,
    References = 1 << 17,
    CitedByCount = 1 << 18,
    Abstract = 1 << 19,
    Publisher = 1 << 20,
    Xpac = 1 << 21,

    /// <summary>Every column, known or not, for <see cref="OpenAlexWork.Json"/>.</summary>
    Whole = ~0,
}
