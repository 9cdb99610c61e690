using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Shelving.Marc;

/// <summary>
/// Reads binary MARC 21. Records are split at their terminators, so one with a wrong length does not take the rest with it.
/// </summary>
internal static class Iso2709
{
    private const byte RecordEnd = 0x1D;
    private const byte FieldEnd = 0x1E;
    private const byte SubfieldStart = 0x1F;
    private const int LeaderLength = 24;
    private const int EntryLength = 12;

    // Ten times what the format allows.
    private const int LongestRecord = 1 << 20;

    // What editors and transfers leave between records.
    private static ReadOnlySpan<byte> Padding => [0, (byte)'\r', (byte)'\n', (byte)' ', 0x1A, 0xEF, 0xBB, 0xBF];

    public static bool Recognise(ReadOnlySpan<byte> head) => head.Contains(FieldEnd) && head.Contains(SubfieldStart)
        && (Number(head.TrimStart(Padding), 0, 5) >= 0 || head.IndexOf([FieldEnd, RecordEnd]) >= 0);

    /// <summary>The sound records. The others are rejected, with their number in the file as the line.</summary>
    public static IEnumerable<MarcRecord> Read(InputFile file)
    {
        var buffer = new byte[LongestRecord];
        var start = 0;
        var end = 0;
        var number = 0L;
        while (true)
        {
            var length = buffer.AsSpan(start..end).IndexOf(RecordEnd);
            if (length >= 0)
            {
                file.Tally.Count(1);
                number++;
                var (record, fault) = Parse(buffer.AsSpan(start, length + 1).TrimStart(Padding), file.Job);
                start += length + 1;
                if (record is null)
                {
                    file.Reject(number, $"MARC record {number} {fault}");
                    continue;
                }

                yield return record;
                continue;
            }

            buffer.AsSpan(start..end).CopyTo(buffer);
            end -= start;
            start = 0;
            if (end == buffer.Length)
            {
                throw new MapperException($"{file.Name}: MARC record {number + 1} does not end within the limit of 1 MiB, "
                    + "so the file is damaged or is not MARC.");
            }

            var read = file.Stream.Read(buffer.AsSpan(end));
            if (read == 0)
            {
                break;
            }

            end += read;
        }

        if (buffer.AsSpan(0, end).ContainsAnyExcept(Padding))
        {
            throw new MapperException($"{file.Name} is cut off within MARC record {number + 1}: export or copy it again.");
        }
    }

    private static (MarcRecord? Record, string Fault) Parse(ReadOnlySpan<byte> bytes, Job job)
    {
        var length = Number(bytes, 0, 5);
        var data = Number(bytes, 12, 5);
        if (bytes.Length <= LeaderLength || length < 0 || data < 0)
        {
            return (null, "does not start with a leader");
        }

        if (length != bytes.Length)
        {
            return (null, $"has {bytes.Length} bytes where its leader says {length}");
        }

        if (data <= LeaderLength || data >= length || bytes[data - 1] != FieldEnd || (data - 1 - LeaderLength) % EntryLength != 0)
        {
            return (null, "has a directory that does not end where its leader says");
        }

        // Many systems write UTF-8 without saying so, and MARC-8 is hardly ever valid UTF-8 by chance.
        var isUtf8 = Utf8.IsValid(bytes) && (bytes[9] == 'a' || !Ascii.IsValid(bytes));
        if (bytes[9] == 'a' && !isUtf8)
        {
            return (null, "is marked as UTF-8 but is not");
        }

        var fields = new List<MarcField>();
        for (var entry = LeaderLength; entry < data - 1; entry += EntryLength)
        {
            var tag = Encoding.ASCII.GetString(bytes.Slice(entry, 3));
            var size = Number(bytes, entry + 3, 4);
            var offset = Number(bytes, entry + 7, 5);
            if (size < 1 || offset < 0 || data + offset + size >= length || bytes.Slice(data + offset, size).IndexOf(FieldEnd) != size - 1)
            {
                return (null, $"has a field {MapperException.Quote(tag)} that is not where its directory says");
            }

            var content = bytes.Slice(data + offset, size - 1);
            fields.Add(Field(tag, isUtf8 ? Encoding.UTF8.GetString(content) : Marc8.Decode(content, job)));
        }

        return (new MarcRecord(Encoding.ASCII.GetString(bytes[..LeaderLength]), fields), "");
    }

    private static MarcField Field(string tag, string content) => new(tag, tag.StartsWith("00", StringComparison.Ordinal)
        ? [new Subfield(MarcRecord.Control, content)]
        : [.. content.Split((char)SubfieldStart).Skip(1).Where(part => part.Length > 0).Select(part => new Subfield(part[0], part[1..]))]);

    private static int Number(ReadOnlySpan<byte> bytes, int start, int digits) =>
        bytes.Length >= start + digits && int.TryParse(bytes.Slice(start, digits), NumberStyles.None, null, out var number) ? number : -1;
}
