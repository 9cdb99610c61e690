using System.Runtime.InteropServices;
using Mapper.Sorting;

namespace Mapper.Graph.Statistics;

/// <summary>
/// One author of one work, sorted so that each author's lie together. It holds the work's team, or where a large one lies.
/// </summary>
internal readonly ref struct AuthorshipEntry : IEntry<AuthorshipEntry>
{
    // A larger team is stored once and pointed to; a copy for each member would grow with the square of its size.
    public const int LargestCopiedTeam = 16;

    /// <summary>The author's <see cref="Careers.Number"/>.</summary>
    public ulong Author { get; init; }

    /// <summary>The number of the work's field, if it has one.</summary>
    public int? Field { get; init; }

    public int TeamSize { get; init; }

    public bool HoldsTeam => TeamSize <= LargestCopiedTeam;

    /// <summary>The work's authors, if the entry <see cref="HoldsTeam"/>.</summary>
    public ReadOnlySpan<ulong> Team { get; init; }

    /// <summary>Where the work's authors lie in the file of large teams, unless the entry <see cref="HoldsTeam"/>.</summary>
    public long TeamOffset { get; init; }

    public static AuthorshipEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        var author = MemoryMarshal.Read<ulong>(fields.Raw(sizeof(ulong)));
        var field = fields.Int32() - 1;
        var entry = new AuthorshipEntry { Author = author, Field = field < 0 ? null : field, TeamSize = fields.Int32() };
        return entry.HoldsTeam
            ? entry with { Team = MemoryMarshal.Cast<byte, ulong>(fields.Rest) }
            : entry with { TeamOffset = fields.Number() };
    }

    public void Write(EntryWriter entry)
    {
        // The low byte comes first: it differs most, which speeds the sort.
        entry.Raw(MemoryMarshal.AsBytes([Author])).Number(Field + 1 ?? 0).Number(TeamSize);
        if (HoldsTeam)
        {
            entry.Raw(MemoryMarshal.AsBytes(Team));
        }
        else
        {
            entry.Number(TeamOffset);
        }
    }
}
