using System.Text;
using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>What <c>map</c>, <c>authors</c> and <c>subjects</c> add to a graph. A summary spells them in lower case.</summary>
internal enum AnnotationKind
{
    Links,
    Mentions,
    Subjects,
}

/// <summary>
/// One row of another command's results, sorted by the OpenAlex ID that it is about, its kind and its order in its table.
/// </summary>
internal readonly ref struct AnnotationEntry : IEntry<AnnotationEntry>
{
    private readonly long row;
    private readonly ReadOnlySpan<byte> content;

    private AnnotationEntry(ReadOnlySpan<byte> key, AnnotationKind kind, long row, int authorPlace, ReadOnlySpan<byte> content)
    {
        Key = key;
        Kind = kind;
        this.row = row;
        AuthorPlace = authorPlace;
        this.content = content;
    }

    public ReadOnlySpan<byte> Key { get; }

    public AnnotationKind Kind { get; }

    /// <summary>Of a link or a subject: the facts that the node gains.</summary>
    public ReadOnlySpan<byte> PackedFacts => content;

    /// <summary>Of a mention: its place among the work's authors, from 1.</summary>
    public int AuthorPlace { get; }

    /// <summary>Of a mention: the ID of its cluster.</summary>
    public string Cluster => Encoding.UTF8.GetString(content);

    public static AnnotationEntry OfFacts(string id, AnnotationKind kind, long row, ReadOnlySpan<byte> packedFacts) =>
        new(RecordId.Key(id), kind, row, authorPlace: 0, packedFacts);

    public static AnnotationEntry OfMention(string work, long row, int authorPlace, string cluster) =>
        new(RecordId.Key(work), AnnotationKind.Mentions, row, authorPlace, Encoding.UTF8.GetBytes(cluster));

    public static AnnotationEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new AnnotationEntry(fields.IdKey(), (AnnotationKind)fields.Byte(), fields.Number(), fields.Int32(), fields.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(Key).Byte((int)Kind).Number(row).Number(AuthorPlace).Raw(content);
}
