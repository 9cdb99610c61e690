using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

internal enum NodeKind
{
    Work,
    Author,
    Source,
    Institution,
    Subject,
    Scheme,
}

/// <summary>
/// A work or another entity of the graph: its ID as a <see cref="RecordId"/> key, and then its <see cref="Records.Facts"/>.
/// The ID is OpenAlex's (<c>W1</c>, <c>fields/17</c>) or one that Mapper coins (see <see cref="Nodes"/>).
/// </summary>
internal readonly ref struct Node(ReadOnlySpan<byte> bytes)
{
    // The first byte of a key that holds an ID as text. Any other key starts with the letter of an OpenAlex ID.
    private const byte TextKey = 0xFF;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public ReadOnlySpan<byte> Key { get; } = RecordId.KeyOf(bytes);

    /// <summary>The facts as bytes, to copy to another node.</summary>
    public ReadOnlySpan<byte> PackedFacts => Bytes[Key.Length..];

    public Facts Facts => new(PackedFacts);

    public NodeKind Kind => (char)(Key[0] == TextKey ? Key[1] : Key[0]) switch
    {
        'W' => NodeKind.Work,
        'A' => NodeKind.Author,
        'S' or 'V' => NodeKind.Source,
        'I' => NodeKind.Institution,
        _ when IsCoinedAs(Nodes.Mention) || IsCluster => NodeKind.Author,
        _ when IsCoinedAs(Nodes.Scheme) => NodeKind.Scheme,
        _ => NodeKind.Subject,
    };

    /// <summary>Whether it is a person whom <c>authors</c> made of mentions.</summary>
    public bool IsCluster => IsCoinedAs(Nodes.Person);

    public bool IsOpenAlexAuthor => Key[0] == 'A';

    /// <summary>The 12 of <c>A12</c>. Only a node with such an ID has one.</summary>
    public long OpenAlexNumber => new EntryReader(Key[1..]).Number();

    /// <summary>The value of the first fact of a kind; empty if there is none.</summary>
    public ReadOnlySpan<byte> First(Fact kind)
    {
        foreach (var fact in Facts)
        {
            if (fact.Kind == kind)
            {
                return fact.Value;
            }
        }

        return default;
    }

    public bool Has(Fact kind) => !First(kind).IsEmpty;

    private bool IsCoinedAs(ReadOnlySpan<byte> start) => Key[0] == TextKey && Key[1..].StartsWith(start);
}
