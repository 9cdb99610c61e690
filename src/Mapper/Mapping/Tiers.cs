using Mapper.Identifiers;

namespace Mapper.Mapping;

internal enum UnmappedReason
{
    NotFound,
    InvalidPid,
    UnsupportedPid,
    NoPid,
    PlaceholderPid,
}

/// <summary>
/// The order in which a record's PIDs are trusted. A <em>route</em> is a scheme among the target's own PIDs or among its
/// locations'; sets of routes are bit masks.
/// </summary>
internal sealed class Tiers
{
    private const int LocationShift = 32;

    private static readonly ulong Doi = Bit(PidScheme.Doi);
    private static readonly ulong Issn = Bit(PidScheme.Issn);
    private static readonly ulong Always = Doi | Issn | Bit(PidScheme.Pmid) | Bit(PidScheme.Pmcid) | Bit(PidScheme.Wikidata);
    private static readonly ulong[] ForAgents = [Bit(PidScheme.Orcid) | Bit(PidScheme.Crossref) | Bit(PidScheme.Funder), Bit(PidScheme.Ror), Bit(PidScheme.Wikidata)];
    private static readonly ulong OfWorks = ~(ForAgents[0] | ForAgents[1] | ForAgents[2]);

    private readonly MatchPolicy policy;
    private readonly ulong supported;
    private readonly ulong[] forVenues;
    private readonly ulong[] forOthers;

    /// <summary>Any further scheme that the target has, such as ISBN, joins the second tier.</summary>
    public Tiers(MatchPolicy policy, IEnumerable<PidScheme> targetSchemes)
    {
        this.policy = policy;
        supported = targetSchemes.Aggregate(Always, (mask, scheme) => mask | Bit(scheme));
        forVenues = [Issn, Bit(PidScheme.Wikidata)];
        forOthers = [Doi, supported & ~(Doi | Issn), (Doi | Bit(PidScheme.Pmid) | Bit(PidScheme.Pmcid)) << LocationShift];
    }

    public static int Route(int schemeCode, bool isLocation) => schemeCode + (isLocation ? LocationShift : 0);

    /// <summary>The routes as <c>matched_by</c> lists them.</summary>
    public static string Name(ulong routes) => string.Join(' ', Enumerable.Range(0, 64).Where(route => (routes >> route & 1) == 1)
        .Select(route => (route < LocationShift ? "" : "location_") + PidScheme.FromCode(route % LocationShift).Name).Order(StringComparer.Ordinal));

    /// <summary>The routes that count for a record with PIDs of <paramref name="schemes"/>, where <paramref name="found"/> lead anywhere.</summary>
    public ulong Counted(uint schemes, ulong found)
    {
        var counted = 0UL;
        foreach (var tier in For(schemes))
        {
            if (policy == MatchPolicy.All)
            {
                counted |= tier;
            }
            else if ((tier & (policy == MatchPolicy.Paper ? schemes : found)) != 0)
            {
                return tier;
            }
        }

        return counted;
    }

    /// <summary>The routes that contradict a link if they lead elsewhere: those to a target's own PIDs.</summary>
    public ulong Contradicting(uint schemes) => For(schemes)[0] | For(schemes)[1];

    /// <param name="usable">The schemes of the record's PIDs, placeholders aside.</param>
    /// <param name="unusable">Those of its malformed ones.</param>
    /// <param name="hasPlaceholder">Whether it carries a placeholder.</param>
    public UnmappedReason WhyUnmapped(uint usable, uint unusable, bool hasPlaceholder)
    {
        if ((usable & supported) != 0)
        {
            return UnmappedReason.NotFound;
        }

        if (hasPlaceholder)
        {
            return UnmappedReason.PlaceholderPid;
        }

        if ((unusable & supported) != 0)
        {
            return UnmappedReason.InvalidPid;
        }

        return (usable | unusable) != 0 ? UnmappedReason.UnsupportedPid : UnmappedReason.NoPid;
    }

    private static ulong Bit(PidScheme scheme) => 1UL << scheme.Code;

    private ulong[] For(uint schemes) => (schemes & Issn) != 0 ? forVenues : (schemes & OfWorks) != 0 ? forOthers : ForAgents;
}
