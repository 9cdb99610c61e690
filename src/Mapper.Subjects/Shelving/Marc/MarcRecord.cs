namespace Mapper.Subjects.Shelving.Marc;

internal readonly record struct Subfield(char Code, string Value);

/// <summary>A field of a MARC record. A control field has its whole value in one subfield.</summary>
internal sealed record MarcField(string Tag, IReadOnlyList<Subfield> Subfields)
{
    public IEnumerable<string> Values(string codes) =>
        Subfields.Where(subfield => codes.Contains(subfield.Code)).Select(subfield => subfield.Value);
}

/// <summary>A MARC 21 record, whether it came as ISO 2709 or as XML.</summary>
internal sealed record MarcRecord(string Leader, IReadOnlyList<MarcField> Fields)
{
    /// <summary>The code under which a control field's value lies.</summary>
    public const char Control = ' ';

    /// <summary>
    /// Whether it describes a publication: it is not deleted, and no authority, classification, community or holdings record.
    /// </summary>
    public bool IsBibliographic =>
        Leader is not ([_, _, _, _, _, 'd', ..] or [_, _, _, _, _, _, 'z' or 'w' or 'q' or 'u' or 'v' or 'x' or 'y', ..]);

    public IEnumerable<MarcField> this[params string[] tags] => Fields.Where(field => tags.Contains(field.Tag));
}
