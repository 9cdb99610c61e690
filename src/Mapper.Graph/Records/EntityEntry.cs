using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Where facts about an entity come from. The first of its descriptions in this order is used, and all of its additions.</summary>
internal enum EntityOrigin : byte
{
    OwnRecord,
    MentionWithOrcid,
    Mention,
    ReplacedWithOrcid,
    Replaced,
    Addition,
}

/// <summary>Some facts about an entity, sorted by its ID and then by their origin.</summary>
internal readonly ref struct EntityEntry(ReadOnlySpan<byte> key, EntityOrigin origin, ReadOnlySpan<byte> packedFacts) : IEntry<EntityEntry>
{
    public ReadOnlySpan<byte> Key { get; } = key;

    public EntityOrigin Origin { get; } = origin;

    public ReadOnlySpan<byte> PackedFacts { get; } = packedFacts;

    public static EntityEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new EntityEntry(fields.IdKey(), (EntityOrigin)fields.Byte(), fields.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(Key).Byte((int)Origin).Raw(PackedFacts);
}
