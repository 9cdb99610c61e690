using Mapper.Sorting;

namespace Mapper.Mapping;

internal enum ResolutionKind
{
    /// <summary>A reviewer accepted or chose a target.</summary>
    Chosen,
    Rejected,
    Deferred,

    /// <summary>The evidence has changed since the decision, which is not applied.</summary>
    Reopened,
}

/// <summary>What a run made of a reviewer's decision on a source record.</summary>
/// <param name="Kind">Whether it was applied, and how.</param>
/// <param name="Choice">The chosen target, followed through merges; empty if none.</param>
/// <param name="Reviewer">Who decided.</param>
/// <param name="When">In UTC.</param>
internal sealed record Resolution(ResolutionKind Kind, string Choice, string Reviewer, DateTime When) : IEntry<Resolution>
{
    public bool IsApplied => Kind is ResolutionKind.Chosen or ResolutionKind.Rejected;

    public static Resolution Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new Resolution((ResolutionKind)reader.Byte(), reader.Text(), reader.Text(), new DateTime(reader.Number(), DateTimeKind.Utc));
    }

    public void Write(EntryWriter entry) => entry.Byte((int)Kind).Text(Choice).Text(Reviewer).Number(When.Ticks);
}

/// <summary>Reviewers' decisions, as a run applies them.</summary>
internal interface IResolver
{
    /// <summary>How many have met no outcome.</summary>
    long Unmet { get; }

    /// <summary>The IDs of the source records that have one, as keys and in order.</summary>
    IEnumerable<byte[]> Subjects();

    /// <summary>Takes outcomes in order. Null if nobody has decided on this one.</summary>
    Resolution? Resolve(Outcome outcome);
}
