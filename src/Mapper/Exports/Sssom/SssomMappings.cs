using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Exports.Sssom;

/// <summary>Gathers the rows of all result tables by source record and target, sorting on disk.</summary>
/// <param name="sources">Sees every source ID, since the file declares its prefixes before its first row.</param>
/// <param name="targets">Sees every target ID.</param>
/// <param name="job">Gives the memory and the scratch folder.</param>
internal sealed class SssomMappings(Curies sources, Curies targets, Job job) : IDisposable
{
    private const string SeveralTargets = "target_ids";

    private static readonly NoteTable[] Tables =
    [
        new("one_to_one", NoteKind.Matched, "target_id", "matched_by", "cause"),
        new("many_to_one", NoteKind.Matched, "target_id", "matched_by", "cause"),
        new("one_to_many", NoteKind.Matched, SeveralTargets, "matched_by", "cause"),
        new("links", NoteKind.Linked, "target_id", "score", "evidence"),
        new("conflicts", NoteKind.Conflict, "target_id", "conflict", "evidence"),
        new("resolved", NoteKind.Reviewed, "target_id", "reviewer", "decided_at"),
    ];

    private readonly Sorter<MappingNote> notes = new(job, memoryShare: 0.2);
    private readonly Sorter<TargetUse> byTarget = new(job, memoryShare: 0.1);

    /// <param name="results">Those of <c>map</c> or <c>link</c>.</param>
    public void Gather(FinishedResults results)
    {
        foreach (var columns in Tables)
        {
            results.Read(columns.Name, ["source_id", columns.Target], table => Gather(table, columns));
        }

        MarkSharedTargets();
    }

    /// <summary>The mappings of each source record in turn.</summary>
    public IEnumerable<List<SssomMapping>> Read() =>
        Notes().InRunsOf(note => (note.Source, note.Target)).Select(Combine).InRunsOf(mapping => mapping.Source).Select(WithRejection);

    public void Dispose()
    {
        notes.Dispose();
        byTarget.Dispose();
    }

    private static SssomMapping Combine(List<MappingNote> notes)
    {
        var mapping = new SssomMapping(notes[0].Source, notes[0].Target);
        notes.ForEach(mapping.Note);
        return mapping;
    }

    /// <summary>A rejection names no target, so it sorts first, and holds for all that follow.</summary>
    private static List<SssomMapping> WithRejection(List<SssomMapping> group) => group[0].Target.Length > 0
        ? group
        : [.. group.Skip(1).Select(mapping => mapping with { Curation = Curation.Rejected, Reviewer = group[0].Reviewer })];

    private void Gather(TableReader table, NoteTable columns)
    {
        var source = table.Find("source_id");
        var target = table.Find(columns.Target);
        var value = table.Find(columns.Value);
        var detail = table.Find(columns.Detail);
        var chosenBy = table.Find("chosen_by");
        while (table.Read())
        {
            if (columns.Kind == NoteKind.Reviewed && table[chosenBy] != "person")
            {
                continue;
            }

            string[] ids = columns.Target == SeveralTargets ? table[target].Split(' ') : [table[target]];
            foreach (var id in ids)
            {
                Add(new MappingNote(table[source], id, columns.Kind, table[value], table[detail]));
            }
        }
    }

    private void Add(MappingNote note)
    {
        notes.Add(note);
        if (note.Target.Length > 0)
        {
            sources.Notice(note.Source);
            targets.Notice(note.Target);
            byTarget.Add(new TargetUse(note.Target, note.Source));
        }
    }

    private IEnumerable<MappingNote> Notes()
    {
        foreach (var note in notes.Read())
        {
            yield return note;
        }
    }

    private void MarkSharedTargets()
    {
        var previous = new TargetUse("", "");
        foreach (var use in byTarget.Read())
        {
            if (use.Target == previous.Target && use.Source != previous.Source)
            {
                notes.Add(new MappingNote(use.Source, use.Target, NoteKind.SharesTarget));
                notes.Add(new MappingNote(previous.Source, use.Target, NoteKind.SharesTarget));
            }

            previous = use;
        }
    }

    /// <summary>A result table, and which of its columns fill a <see cref="MappingNote"/>.</summary>
    private sealed record NoteTable(string Name, NoteKind Kind, string Target, string Value, string Detail);

    private readonly record struct TargetUse(string Target, string Source) : IEntry<TargetUse>
    {
        public static TargetUse Read(ReadOnlySpan<byte> bytes)
        {
            var fields = new EntryReader(bytes);
            return new TargetUse(fields.OrderedId(), fields.OrderedId());
        }

        public void Write(EntryWriter entry) => entry.OrderedId(Target).OrderedId(Source);
    }
}
