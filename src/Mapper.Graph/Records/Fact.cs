using System.Text;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>
/// The kinds of thing known about a <see cref="Node"/>. Their order decides which of two descriptions of an entity is written.
/// </summary>
internal enum Fact : byte
{
    // Text.
    Title,
    Name,
    Label,
    Type,
    Year,
    Date,
    Language,
    Volume,
    Issue,
    FirstPage,
    LastPage,
    Keyword,
    Doi,
    Pmid,
    Pmcid,
    Issn,
    Orcid,
    Ror,
    Wikidata,
    SameAs,

    // Text that only the statistics use.
    HasAbstract,
    CitedByCount,
    Field,
    AssignedField,

    // A link: a node that is only an ID.
    Cites,
    Broader,
    InScheme,
    MemberOf,
    Replaces,

    // A node with facts of its own. An author's institutions follow the author.
    Source,
    Subject,
    Author,
    Institution,
    ReplacedAuthor,
}

/// <summary>A fact as it is packed: its kind, and its value after the value's length.</summary>
internal readonly ref struct PackedFact(Fact kind, ReadOnlySpan<byte> value)
{
    public Fact Kind { get; } = kind;

    /// <summary>Text in UTF-8, unless the fact <see cref="LeadsToNode"/>.</summary>
    public ReadOnlySpan<byte> Value { get; } = value;

    public bool LeadsToNode => Kind >= Fact.Cites;

    public string Text => Encoding.UTF8.GetString(Value);

    public Node Node => new(Value);
}

/// <summary>Walks the facts that <see cref="FactWriting"/> packed.</summary>
internal ref struct Facts(ReadOnlySpan<byte> packed)
{
    private EntryReader reader = new(packed);

    public PackedFact Current { get; private set; }

    public readonly Facts GetEnumerator() => this;

    public bool MoveNext()
    {
        if (reader.AtEnd)
        {
            return false;
        }

        var kind = (Fact)reader.Byte();
        Current = new PackedFact(kind, reader.Block());
        return true;
    }
}

internal static class FactWriting
{
    /// <summary>Adds a fact, unless its value is empty.</summary>
    public static EntryWriter Add(this EntryWriter facts, Fact kind, ReadOnlySpan<byte> value) =>
        value.IsEmpty ? facts : facts.Byte((int)kind).Block(value);
}
