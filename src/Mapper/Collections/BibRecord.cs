using Mapper.Identifiers;

namespace Mapper.Collections;

/// <summary>One record of any collection. Text is as the collection wrote it, and what is absent is empty.</summary>
internal sealed record BibRecord(string Id)
{
    /// <summary>The record's own identifiers.</summary>
    public IReadOnlyList<Pid> Pids { get; init; } = [];

    /// <summary>Further identifiers, of the places where copies and versions of it lie.</summary>
    public IReadOnlyList<Pid> LocationPids { get; init; } = [];

    /// <summary>Identifiers that are malformed or of an unknown scheme, as <c>scheme:value</c>.</summary>
    public IReadOnlyList<string> UnusablePids { get; init; } = [];

    /// <summary>In the collection's own words, such as <c>journal article</c> or <c>article</c>.</summary>
    public string Type { get; init; } = "";

    public string Title { get; init; } = "";

    /// <summary>In order. The store keeps only the first.</summary>
    public IReadOnlyList<string> Authors { get; init; } = [];

    public int? Year { get; init; }

    public string Venue { get; init; } = "";

    public string Volume { get; init; } = "";

    public string Issue { get; init; } = "";

    public string Pages { get; init; } = "";

    public string Publisher { get; init; } = "";

    /// <summary>Whether OpenAlex marks it as part of its expansion pack.</summary>
    public bool IsXpac { get; init; }

    /// <summary>
    /// A record from the store has its volume, issue, first page and publisher only here, where no comparer looks.
    /// Null for any other record, and for one that has none of them.
    /// </summary>
    public PublicationFacts? StoredFacts { get; init; }

    /// <summary>Of the primary location: <c>publishedVersion</c>, <c>acceptedVersion</c> or <c>submittedVersion</c>.</summary>
    public string Version { get; init; } = "";

    /// <summary>When the collection last changed the record, in UTC.</summary>
    public DateTime? Updated { get; init; }

    /// <summary>The store does not keep it.</summary>
    public string Abstract { get; init; } = "";

    /// <summary>The store does not keep them.</summary>
    public IReadOnlyList<string> Keywords { get; init; } = [];

    /// <summary>The subjects that it is known to have, for training. The store does not keep them.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Set where later copies replace earlier ones. Otherwise the copies of a record add up.</summary>
    public Revision? Revision { get; init; }

    public IEnumerable<string> PidsOf(PidScheme scheme) => Pids.Where(pid => pid.Scheme == scheme).Select(pid => pid.Value);
}
