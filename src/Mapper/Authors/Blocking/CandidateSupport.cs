using Mapper.Sorting;

namespace Mapper.Authors.Blocking;

/// <summary>What the names of a block say for a <see cref="BlockCandidate"/>. These sort by name, with its likeliest block first.</summary>
internal sealed record CandidateSupport(long Name, Ground Ground, string Key) : IEntry<CandidateSupport>
{
    /// <summary>Of the block's names with the same given name, and then of its initials too.</summary>
    public long Weight { get; init; }

    public string Surname { get; init; } = "";

    /// <summary>Whether a name of the block has just this surname.</summary>
    public bool HasWholeSurname { get; init; }

    /// <summary>Whether the block has no other name, so that leaving it loses nothing.</summary>
    public bool IsAlone { get; init; }

    /// <summary>Whether the block has a name that fits and that will stay.</summary>
    public bool HasCompany { get; init; }

    public static CandidateSupport Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new CandidateSupport(entry.Number(), (Ground)entry.Byte(), entry.Key())
        {
            Weight = entry.Number(),
            Surname = entry.Text(),
            HasWholeSurname = entry.Byte() == 1,
            IsAlone = entry.Byte() == 1,
            HasCompany = entry.Byte() == 1,
        };
    }

    public void Write(EntryWriter entry)
    {
        entry.Number(Name).Byte((int)Ground).Key(Key).Number(Weight).Text(Surname);
        entry.Byte(HasWholeSurname ? 1 : 0).Byte(IsAlone ? 1 : 0).Byte(HasCompany ? 1 : 0);
    }
}
