using System.IO.Hashing;
using System.Text;
using Mapper.Sorting;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Storage;

/// <summary>What a title or name is filed under in a <see cref="TitleIndex"/>: its start, and hashes of a few parts that a misspelt copy still has.</summary>
internal static class TitleKeys
{
    private const int LongestStart = 48;
    private const int MostPairs = 8;

    /// <summary>Starts a key for the folded title. With a NUL after it, it is the key of that very title.</summary>
    public static EntryWriter Start(EntryWriter key, string folded) => key.Clear().Byte(0).Raw(Encoding.ASCII.GetBytes(folded, 0, Math.Min(folded.Length, LongestStart)));

    /// <summary>Neighbouring words for a title, and the surname with the first name or its initial for a person.</summary>
    public static IEnumerable<byte[]> Parts(string title, string folded, Entities entities)
    {
        if (entities == Entities.Authors && PersonName.Parse(title) is { Kind: NameKind.Person } person)
        {
            return new[] { person.Key, $"{person.Family} {(person.HasFullGivenName ? person.Given[0] : "")}" }.Select(Hashed);
        }

        string[] words = [.. folded.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => !Titles.IsFunctionWord(word)).Take(MostPairs + 1)];
        return (words.Length == 1 ? words : words.Zip(words.Skip(1), (first, second) => $"{first} {second}")).Distinct().Select(Hashed);
    }

    private static byte[] Hashed(string part) => [1, .. XxHash3.Hash(Encoding.UTF8.GetBytes(part)).AsSpan(0, 5)];
}
