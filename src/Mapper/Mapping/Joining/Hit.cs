using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Mapping.Joining;

/// <summary>A source record and a target record that share a PID. Hits sort by source record, then by target.</summary>
internal readonly ref struct Hit(ReadOnlySpan<byte> sourceKey, ReadOnlySpan<byte> targetKey, long targetAddress, int route, bool titlesDiffer)
    : IEntry<Hit>
{
    public ReadOnlySpan<byte> SourceKey { get; } = sourceKey;

    public ReadOnlySpan<byte> TargetKey { get; } = targetKey;

    public long TargetAddress => targetAddress;

    /// <summary>The <see cref="Tiers.Route"/> of the PID, as a mask.</summary>
    public ulong Routes => 1UL << route;

    public bool TitlesDiffer => titlesDiffer;

    public static Hit Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new Hit(reader.IdKey(), reader.IdKey(), reader.Number(), reader.Byte(), reader.Flag());
    }

    public void Write(EntryWriter entry) => entry.Raw(SourceKey).Raw(TargetKey).Number(targetAddress).Byte(route).Flag(titlesDiffer);
}
