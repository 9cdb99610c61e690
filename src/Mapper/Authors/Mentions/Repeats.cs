using System.IO.Hashing;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>Tells a row that is entered twice, under two ids, from two people of one name on one paper.</summary>
internal static class Repeats
{
    /// <summary>The same for mentions that differ only in their ids and labels.</summary>
    public static UInt128 ContentOf(Mention mention, EntryWriter room) =>
        XxHash128.HashToUInt128(PackedMention.Pack(mention with { Id = "", Label = "", Home = "" }, room).Bytes.Span);

    /// <summary>Whether another mention with the same content would be a repeat. A name and an affiliation alone may be on any paper.</summary>
    public static bool CanRepeat(Mention mention) =>
        (mention.PaperId.Length > 0 || mention.Title.Length > 0) && !mention.Coauthors.Contains(mention.Name);

    /// <summary>Whether a repeat is surely the same person: the byline is known, and does not have the name a second time.</summary>
    public static bool IsSamePerson(Mention repeat) => repeat.Coauthors.Count > 0 || repeat.AuthorId.Length > 0 || repeat.PaperId.Length == 0;
}
