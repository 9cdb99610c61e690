using Mapper.Sorting;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>Decisions in a sorter, since one act can make millions.</summary>
internal static class DecisionEntries
{
    public static EntryWriter Decision(this EntryWriter entry, Decision decision) =>
        entry.Number(decision.When.Ticks).Text(decision.Kind).Text(decision.Subject)
            .Byte((int)decision.Verdict).Text(decision.Choice).Text(decision.Basis).Text(decision.Reviewer).Text(decision.Reason);

    public static Decision Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        var when = new DateTime(entry.Number(), DateTimeKind.Utc);
        return new Decision(entry.Text(), entry.Text(), (ReviewVerdict)entry.Byte())
        {
            When = when,
            Choice = entry.Text(),
            Basis = entry.Text(),
            Reviewer = entry.Text(),
            Reason = entry.Text(),
        };
    }
}

/// <summary>A decision with no key before it, so that decisions sort by their times.</summary>
internal readonly record struct DecisionEntry(Decision Decision) : IEntry<DecisionEntry>
{
    public static DecisionEntry Read(ReadOnlySpan<byte> bytes) => new(DecisionEntries.Read(bytes));

    public void Write(EntryWriter entry) => entry.Decision(Decision);
}
