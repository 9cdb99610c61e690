using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Mapping.Cases;

/// <summary>A link, sorted by its target, so that the source records that find one target come together.</summary>
internal readonly ref struct Link(ReadOnlySpan<byte> targetKey, long targetAddress, CaseRole role, ReadOnlySpan<byte> sourceKey, long sourceAddress)
    : IEntry<Link>
{
    public ReadOnlySpan<byte> TargetKey { get; } = targetKey;

    public long TargetAddress => targetAddress;

    /// <summary>The source record, as a member of the target's case.</summary>
    public CaseMember Source => new(role, sourceAddress);

    private ReadOnlySpan<byte> SourceKey { get; } = sourceKey;

    public static Link Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new Link(reader.IdKey(), reader.Number(), (CaseRole)reader.Byte(), reader.IdKey(), reader.Number());
    }

    public void Write(EntryWriter entry) => entry.Raw(TargetKey).Number(targetAddress).Byte((int)role).Raw(SourceKey).Number(sourceAddress);
}

/// <summary>A record that a case needs, sorted by where it lies in the store.</summary>
internal readonly ref struct WantedRecord(CaseMember member, CaseKey key) : IEntry<WantedRecord>
{
    public CaseMember Member => member;

    public CaseKey Case { get; } = key;

    public static WantedRecord Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var address = reader.Number();
        return new WantedRecord(new CaseMember((CaseRole)reader.Byte(), address), CaseKey.Read(ref reader));
    }

    public void Write(EntryWriter entry) => Case.Write(entry.Number(member.Address).Byte((int)member.Role));
}

/// <summary>A packed record of a case. They sort by case, by role, and then by ID.</summary>
internal readonly ref struct FetchedRecord(CaseKey key, CaseRole role, ReadOnlySpan<byte> packed) : IEntry<FetchedRecord>
{
    public CaseKey Case { get; } = key;

    public CaseRole Role => role;

    public ReadOnlySpan<byte> Packed { get; } = packed;

    public static FetchedRecord Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new FetchedRecord(CaseKey.Read(ref reader), (CaseRole)reader.Byte(), reader.Rest);
    }

    public void Write(EntryWriter entry) => Case.Write(entry).Byte((int)role).Raw(Packed);
}

/// <summary>A packed <see cref="Verdict"/>, sorted by the source record that it is about.</summary>
internal readonly ref struct RecordVerdict(ReadOnlySpan<byte> sourceKey, CaseKind kind, ReadOnlySpan<byte> packed) : IEntry<RecordVerdict>
{
    public ReadOnlySpan<byte> SourceKey { get; } = sourceKey;

    public CaseKind Kind => kind;

    public ReadOnlySpan<byte> Packed { get; } = packed;

    public static RecordVerdict Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new RecordVerdict(reader.IdKey(), (CaseKind)reader.Byte(), reader.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(SourceKey).Byte((int)kind).Raw(Packed);
}
