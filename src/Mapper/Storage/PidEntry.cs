using System.Text;
using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>A PID and a record that has it.</summary>
internal readonly ref struct PidEntry(ReadOnlySpan<byte> pidKey, ReadOnlySpan<byte> idKey, long address, bool isLocation, uint titlePrint)
    : IEntry<PidEntry>
{
    /// <summary>The scheme's code, the normal form and a NUL.</summary>
    public ReadOnlySpan<byte> PidKey { get; } = pidKey;

    public int SchemeCode => PidKey[0];

    /// <summary>The normal form.</summary>
    public ReadOnlySpan<byte> Value => PidKey[1..^1];

    public ReadOnlySpan<byte> IdKey { get; } = idKey;

    public long Address => address;

    public bool IsLocation => isLocation;

    public uint TitlePrint => titlePrint;

    public static byte[] KeyOf(Pid pid) => new EntryWriter().Byte(pid.Scheme.Code).Key(pid.Value).Span.ToArray();

    public static Pid PidOf(ReadOnlySpan<byte> pidKey) => new(PidScheme.FromCode(pidKey[0]), Encoding.UTF8.GetString(pidKey[1..^1]));

    /// <summary>Adds an entry for each usable PID of a record.</summary>
    public static void AddAll(PackedRecord record, long address, EntryWriter room, Sorter<PidEntry> entries)
    {
        foreach (var pid in record.Pids)
        {
            if (pid.IsUsable)
            {
                var key = room.Clear().Byte(pid.SchemeCode).Raw(pid.Value).Byte(0).Span;
                entries.Add(new PidEntry(key, record.IdKey, address, pid.IsLocation, record.TitlePrint));
            }
        }
    }

    public static PidEntry Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var pid = reader.KeyBytes();
        var id = reader.IdKey();
        var place = reader.Number();
        return new PidEntry(pid, id, place >> 1, (place & 1) == 1, reader.Fixed32());
    }

    public void Write(EntryWriter entry) => entry.Raw(PidKey).Raw(IdKey).Number((address << 1) + (isLocation ? 1 : 0)).Fixed32(titlePrint);
}
