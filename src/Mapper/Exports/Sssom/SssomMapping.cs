using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Exports.Sssom;

/// <summary>What the result tables say about one source record and one target.</summary>
internal sealed record SssomMapping(string Source, string Target)
{
    public string MatchedBy { get; set; } = "";

    /// <summary>Of a link by metadata.</summary>
    public string Score { get; set; } = "";

    public string Comment { get; set; } = "";

    public bool IsInConflict { get; set; }

    public Curation Curation { get; set; }

    public string Reviewer { get; set; } = "";

    public bool SharesTarget { get; set; }

    public void Note(MappingNote note)
    {
        switch (note.Kind)
        {
            case NoteKind.Matched:
                MatchedBy = note.Value;
                Comment = note.Detail.Length > 0 ? $"cause: {note.Detail}" : "";
                break;
            case NoteKind.Linked:
                Score = note.Value;
                Comment = note.Detail;
                break;
            case NoteKind.Conflict:
                IsInConflict = true;
                Comment = $"{Comment}; conflict: {note.Value}".TrimStart(';', ' ');
                break;
            case NoteKind.Reviewed:
                Curation = Target.Length > 0 ? Curation.Chosen : Curation.Rejected;
                Reviewer = note.Value;
                break;
            default:
                SharesTarget = true;
                break;
        }
    }
}

internal enum Curation
{
    None,

    /// <summary>A person chose this target.</summary>
    Chosen,

    /// <summary>A person rejected all of the record's targets.</summary>
    Rejected,
}

internal enum NoteKind
{
    /// <summary>The value is the schemes that matched, and the detail the cause.</summary>
    Matched,

    /// <summary>The value is the score, and the detail the evidence.</summary>
    Linked,

    /// <summary>The value is the kind of conflict.</summary>
    Conflict,

    /// <summary>The value is the reviewer.</summary>
    Reviewed,

    SharesTarget,
}

/// <summary>What one row of one table says about a source record and a target.</summary>
internal readonly record struct MappingNote(string Source, string Target, NoteKind Kind, string Value = "", string Detail = "") : IEntry<MappingNote>
{
    public static MappingNote Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new MappingNote(fields.OrderedId(), fields.OrderedId(), (NoteKind)fields.Byte(), fields.Text(), fields.Text());
    }

    public void Write(EntryWriter entry) => entry.OrderedId(Source).OrderedId(Target).Byte((int)Kind).Text(Value).Text(Detail);
}
