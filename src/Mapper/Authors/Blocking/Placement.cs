using Mapper.Authors.Clustering;
using Mapper.Sorting;

namespace Mapper.Authors.Blocking;

/// <summary>Where a mention goes, with the identifiers that may yet move it.</summary>
/// <param name="Number">Its rank among the mention ids.</param>
/// <param name="Key">Its block; or its name, until the name has been given one.</param>
/// <param name="AuthorId">As the input gives it.</param>
/// <param name="Orcid">Empty where the ORCID may not move it.</param>
internal readonly record struct Placement(long Number, string Key, string AuthorId, string Orcid) : IEntry<Placement>
{
    /// <summary>Placements sort by this, and then by number. It is a name or an identifier while they are grouped, and otherwise empty.</summary>
    public string Group { get; init; } = "";

    /// <summary>A repeated row follows its original, and has no say in where anything goes.</summary>
    public bool IsRepeat { get; init; }

    public static Placement Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        var group = entry.Key();
        return new Placement(entry.Number(), entry.Text(), entry.Text(), entry.Text()) { Group = group, IsRepeat = entry.Flag() };
    }

    public void Write(EntryWriter entry) => entry.Key(Group).Number(Number).Text(Key).Text(AuthorId).Text(Orcid).Flag(IsRepeat);

    /// <summary>In a block, and out of any group.</summary>
    public Placement In(string block) => this with { Key = block, Group = "" };

    /// <summary>In a block of its own, for want of a usable name.</summary>
    public Placement Alone() => In($"{NameBlock.Nameless}{Number}");
}
