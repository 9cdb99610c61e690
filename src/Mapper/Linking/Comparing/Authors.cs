using Mapper.Sorting;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Linking.Comparing;

/// <summary>
/// A list of authors as loose words. Exports reorder authors, swap the parts of a name and run names together,
/// so each family name is looked for anywhere in the other list.
/// </summary>
/// <param name="Families">One word for each author.</param>
/// <param name="OtherWords">The other words of their names, without initials.</param>
/// <param name="Initials">Two letters for each author: those of the given and the family name, or a dot for one that is missing.</param>
internal sealed record Authors(string Families, string OtherWords, string Initials)
{
    private const int Most = 12;

    public ReadOnlySpan<char> FirstFamily => Families.AsSpan(0, Families.IndexOf(' ') is >= 0 and var end ? end : Families.Length);

    private int Count => Families.AsSpan().Count(' ') + 1;

    public static Authors Of(IEnumerable<string> names)
    {
        var families = new List<string>();
        var others = new List<string>();
        var initials = "";
        foreach (var name in names.Take(Most).Select(PersonName.Parse).Where(name => name.Family.Length > 0))
        {
            var words = name.Family.Split(' ');
            families.Add(words[0]);
            initials += $"{(name.Given is [[var initial, ..], ..] ? initial : '.')}{name.Family[0]}";
            others.AddRange(words.Skip(1).Concat(name.Surnames.Skip(1))
                .Concat(name.Given).Append(name.Particles + words[0]).Where(word => word.Length > 1 && word != words[0]));
        }

        return new Authors(string.Join(' ', families), string.Join(' ', others), initials);
    }

    public static Authors Read(ref EntryReader entry) => new(entry.Text(), entry.Text(), entry.Text());

    public void Write(EntryWriter entry) => entry.Text(Families).Text(OtherWords).Text(Initials);

    /// <summary>Whether a word is exactly one of those in the names.</summary>
    public bool Has(string word) => word.Length > 2 && (HasWord(Families, word) || HasWord(OtherWords, word));

    public Findings Compare(Authors other)
    {
        if (Families.Length == 0 || other.Families.Length == 0)
        {
            return default;
        }

        // Lists are often cut short, so the shorter sets the measure.
        var fewer = Math.Min(Count, other.Count);
        var more = Math.Max(Count, other.Count);
        var shared = Families == other.Families ? fewer : Math.Max(FoundIn(other), other.FoundIn(this));
        return shared >= fewer ? (fewer == 1 ? Finding.SoleAuthorSame : 2 * fewer >= more ? Finding.AuthorsSame : Finding.AuthorsMostlySame)
            : 2 * shared >= fewer ? Finding.AuthorsMostlySame
            : IsTurnedRound(other, fewer) ? (fewer > 1 ? Finding.AuthorsMostlySame : Finding.AuthorsPartlySame)
            : shared > 0 ? Finding.AuthorsPartlySame
            : Finding.AuthorsDiffer;
    }

    private static bool HasWord(string words, string word) => words.Contains(word, StringComparison.Ordinal) && words.Split(' ').Contains(word);

    private static bool Holds(ReadOnlySpan<char> words, ReadOnlySpan<char> family)
    {
        foreach (var range in words.Split(' '))
        {
            var word = words[range];
            if (Similarity.IsSameWord(word, family) || (Math.Min(word.Length, family.Length) >= 5 && (word.IndexOf(family) >= 0 || family.IndexOf(word) >= 0)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether one list took given names for family names throughout, which leaves only the initials to agree: Wei Z. and Zhang W.</summary>
    private bool IsTurnedRound(Authors other, int count)
    {
        for (var i = 0; i < 2 * count; i++)
        {
            if (Initials[i] != other.Initials[i ^ 1])
            {
                return false;
            }
        }

        return true;
    }

    private int FoundIn(Authors other)
    {
        var found = 0;
        foreach (var range in Families.AsSpan().Split(' '))
        {
            found += Holds(other.Families, Families.AsSpan(range)) || Holds(other.OtherWords, Families.AsSpan(range)) ? 1 : 0;
        }

        return found;
    }
}
