using Mapper.Collections;
using Mapper.Linking.Blocking;
using Mapper.Linking.Comparing;

namespace Mapper.Linking;

/// <summary>A record made ready to store and block. Making it is most of the work of reading, and any thread can do it.</summary>
internal sealed record PreparedRecord(string Id, byte[] Entry, ulong[] Keys)
{
    private const int CitedAuthors = 3;
    private const int LongestCitation = 1000;

    public static PreparedRecord Of(BibRecord record) => Of(record, _ => true);

    public static PreparedRecord Of(BibRecord record, Predicate<ulong> isWanted)
    {
        var profile = Profile.Of(record);
        var keys = Array.FindAll(BlockingKeys.Of(profile), isWanted);
        return new PreparedRecord(record.Id, keys.Length == 0 ? [] : ProfileEntry.Pack(profile, Citation(record)), keys);
    }

    /// <summary>What a person needs to judge a doubtful pair without opening the inputs.</summary>
    private static string Citation(BibRecord record)
    {
        var authors = string.Join("; ", record.Authors.Take(CitedAuthors)) + (record.Authors.Count > CitedAuthors ? " et al." : "");
        var place = $"{record.Venue} {record.Volume}{(record.Issue.Length > 0 ? $"({record.Issue})" : "")} {record.Pages}".Trim();
        var citation = string.Join(" | ", record.Title, authors, record.Year, place, string.Join(' ', record.Pids));
        return citation.Length > LongestCitation ? citation[..LongestCitation] : citation;
    }
}
