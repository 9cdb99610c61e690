using System.IO.Hashing;
using Mapper.Sorting;

namespace Mapper.Graph.Embedding.Triples;

internal enum NameRole : byte
{
    Label,
    Doi,
    Head,
    Tail,
}

/// <summary>One use of an entity's name, sorted by the name's hash, the name and its role.</summary>
internal readonly ref struct NameEntry(ReadOnlySpan<byte> name, NameRole role) : IEntry<NameEntry>
{
    public ReadOnlySpan<byte> Name { get; } = name;

    public NameRole Role { get; } = role;

    public bool IsInLink => Role is NameRole.Head or NameRole.Tail;

    /// <summary>Of a label or a DOI: its text.</summary>
    public ReadOnlySpan<byte> Text { get; init; }

    /// <summary>Of a head or a tail: what its triple is for.</summary>
    public Split Split { get; init; }

    /// <summary>Of a head or a tail: its triple's place in the split.</summary>
    public long Place { get; init; }

    /// <summary>Of a head: its triple's relation, numbered in the order of reading.</summary>
    public int Relation { get; init; }

    public static NameEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes[sizeof(ulong)..]);
        var entry = new NameEntry(fields.Block(), (NameRole)fields.Byte());
        return entry.IsInLink
            ? entry with { Split = (Split)fields.Byte(), Place = fields.Number(), Relation = fields.Int32() }
            : entry with { Text = fields.Rest };
    }

    public void Write(EntryWriter entry)
    {
        entry.Fixed64(XxHash3.HashToUInt64(Name)).Block(Name).Byte((int)Role);
        if (IsInLink)
        {
            entry.Byte((int)Split).Number(Place).Number(Relation);
        }
        else
        {
            entry.Raw(Text);
        }
    }
}
