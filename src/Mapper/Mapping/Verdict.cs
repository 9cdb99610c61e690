using Mapper.Collections.Packing;
using Mapper.Sorting;

namespace Mapper.Mapping;

/// <summary>Evidence against a link.</summary>
/// <param name="Kind"><c>other_pid</c> or <c>title</c>.</param>
/// <param name="OtherTargetIds">Where the other PIDs lead, separated by spaces.</param>
/// <param name="Evidence">A sentence for the reviewer.</param>
internal sealed record Conflict(string Kind, string OtherTargetIds, string Evidence);

/// <summary>What diagnosis says about a source record.</summary>
/// <param name="Category">The paper's category; empty unless the record has several targets.</param>
/// <param name="Diagnosis">Its cause is empty if the record has one target to itself.</param>
/// <param name="Conflicts">What speaks against its one link.</param>
/// <param name="DoiPrefix">Of the record's first DOI, for grouping cases.</param>
/// <param name="Venue">The record's venue, for grouping cases.</param>
internal sealed record Verdict(string Category, Diagnosis Diagnosis, IReadOnlyList<Conflict> Conflicts, string DoiPrefix, string Venue)
{
    public static readonly Diagnosis NoDiagnosis = new("", "", "");

    /// <summary>The cause, or for a link that only a conflict questions, the kind of that.</summary>
    public string Cause => Diagnosis.Cause.Length > 0 ? Diagnosis.Cause : Conflicts[0].Kind;

    public static Verdict Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var conflicts = new List<Conflict>();
        var verdict = new Verdict(reader.Packed(), new Diagnosis(reader.Packed(), reader.Packed(), reader.Packed()), conflicts, reader.Packed(), reader.Packed());
        while (!reader.AtEnd)
        {
            conflicts.Add(new Conflict(reader.Packed(), reader.Packed(), reader.Packed()));
        }

        return verdict;
    }

    public EntryWriter Write(EntryWriter entry)
    {
        entry.Packed(Category).Packed(Diagnosis.Cause).Packed(Diagnosis.SuggestedTargetId).Packed(Diagnosis.Evidence).Packed(DoiPrefix).Packed(Venue);
        foreach (var conflict in Conflicts)
        {
            entry.Packed(conflict.Kind).Packed(conflict.OtherTargetIds).Packed(conflict.Evidence);
        }

        return entry;
    }
}
