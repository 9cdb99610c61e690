using Mapper.Sorting;
using Mapper.Text.Names;

namespace Mapper.Authors.Blocking;

/// <summary>Why a name might belong in a block.</summary>
internal enum Ground
{
    LikeliestReading,
    OtherOrder,

    /// <summary>A middle name taken as a surname, a particle joined on, or the formal name for a short one.</summary>
    OtherForm,

    /// <summary>The later part of a double surname.</summary>
    LaterSurname,

    /// <summary>The second given name, for someone who drops the first.</summary>
    LaterGivenName,

    /// <summary>The block of a name that sorts next to it, and whose surname is nearly the same.</summary>
    Neighbour,
}

/// <summary>A block that one written name might go to.</summary>
/// <param name="Key">The block.</param>
/// <param name="Name">The rank of the written name among all.</param>
/// <param name="Ground">Why.</param>
/// <param name="Given">The first given name under this reading; empty for an initial.</param>
/// <param name="Surname">The whole surname under this reading, with its particles.</param>
/// <param name="Form">The same for written names that have the same candidates.</param>
/// <param name="Weight">How much the name's mentions say for the block, if it is their likeliest.</param>
/// <param name="IsPlain">Whether the name has no other form that could move it.</param>
internal sealed record BlockCandidate(
    string Key, long Name, Ground Ground, string Given, string Surname, string Form, long Weight, bool IsPlain) : IEntry<BlockCandidate>
{
    /// <summary>A name whose order is marked, or whose surname is a well-known one, counts this many times.</summary>
    private const int Sureness = 4;

    public static List<BlockCandidate> Of(PersonName name, long rank, long mentions)
    {
        var readings = ReadingsOf(name).DistinctBy(reading => reading.Key).ToList();
        var isSure = !readings.Exists(reading => reading.Ground == Ground.OtherOrder) || NameLexicon.IsCommonSurname(name.Family)
            || name.Given.Skip(1).Any(given => given.Length == 1);
        var form = $"{name}/{readings.Count}";
        var isPlain = readings.TrueForAll(reading => reading.Ground is <= Ground.OtherOrder or Ground.LaterGivenName);
        var weight = mentions * (isSure ? Sureness : 1);
        return readings.ConvertAll(reading =>
            new BlockCandidate(reading.Key, rank, reading.Ground, reading.Name.GivenKey, Whole(reading.Name), form, weight, isPlain));
    }

    /// <summary>Whether the name moves here only if it would otherwise be alone, and finds its own given name here.</summary>
    public static bool IsLastResort(Ground ground) => ground >= Ground.LaterGivenName;

    public static BlockCandidate Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new BlockCandidate(
            entry.Key(), entry.Number(), (Ground)entry.Byte(), entry.Text(), entry.Text(), entry.Text(), entry.Number(), entry.Byte() == 1);
    }

    public void Write(EntryWriter entry) =>
        entry.Key(Key).Number(Name).Byte((int)Ground).Text(Given).Text(Surname).Text(Form).Number(Weight).Byte(IsPlain ? 1 : 0);

    private static IEnumerable<Reading> ReadingsOf(PersonName name)
    {
        yield return new Reading(name.Key, Ground.LikeliestReading, name);
        foreach (var other in name.Alternatives)
        {
            var keepsGivenName = other.Given.Count > 0 && name.Given.Count > 0 && other.Given[0] == name.Given[0];
            yield return new Reading(other.Key, keepsGivenName ? Ground.OtherForm : Ground.OtherOrder, other);
            if (keepsGivenName)
            {
                yield return new Reading($"{Whole(other)} {other.Given[0][0]}", Ground.OtherForm, other);
            }
        }

        if (name.Given.Count == 0)
        {
            yield break;
        }

        var initial = name.Given[0][0];
        yield return new Reading($"{Whole(name)} {initial}", Ground.OtherForm, name);
        if (NameLexicon.Formal(name.Given[0]).FirstOrDefault() is { } formal)
        {
            yield return new Reading($"{name.Family} {formal[0]}", Ground.OtherForm, name);
        }

        foreach (var surname in name.Surnames.Skip(1))
        {
            yield return new Reading($"{surname} {initial}", Ground.LaterSurname, name);
        }

        if (name.Given is [_, { Length: > 1 } second, ..])
        {
            yield return new Reading($"{name.Family} {second[0]}", Ground.LaterGivenName, name with { Given = [.. name.Given.Skip(1)] });
        }
    }

    private static string Whole(PersonName name) => name.Particles.Length == 0 && name.Surnames.Count == 1
        ? name.Family
        : Spelling.OfSurname(name.Particles + string.Concat(name.Surnames));

    private readonly record struct Reading(string Key, Ground Ground, PersonName Name);
}
