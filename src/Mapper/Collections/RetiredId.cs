using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>An ID that was merged away or deleted.</summary>
internal readonly ref struct RetiredId(ReadOnlySpan<byte> idKey, ReadOnlySpan<byte> survivorKey) : IEntry<RetiredId>
{
    public ReadOnlySpan<byte> IdKey { get; } = idKey;

    /// <summary>The ID that it was merged into; empty if it was deleted.</summary>
    public ReadOnlySpan<byte> SurvivorKey { get; } = survivorKey;

    public static RetiredId Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new RetiredId(reader.IdKey(), reader.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(IdKey).Raw(SurvivorKey);
}
