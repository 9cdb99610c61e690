using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Mapper.Sorting;

namespace Mapper.Files.Columnar;

/// <summary>Spells the values of Parquet columns in JSON, as Spark does.</summary>
internal static class JsonSpelling
{
    private const int LongestNumber = 40;

    private static readonly SearchValues<byte> NeedEscapes =
        SearchValues.Create([(byte)'"', (byte)'\\', .. Enumerable.Range(0, ' ').Select(code => (byte)code)]);

    /// <summary>Appends the entry that a column is at, which is not null.</summary>
    public static void WriteValue(ColumnReader column, Leaf leaf, EntryWriter json)
    {
        switch (leaf.Type)
        {
            case PhysicalType.ByteArray: WriteString(column.Text, json); break;
            case PhysicalType.Boolean: json.Raw(column.Number == 0 ? "false"u8 : "true"u8); break;
            case PhysicalType.Float or PhysicalType.Double when !double.IsFinite(column.Real): json.Raw("null"u8); break;
            case PhysicalType.Float: Write((float)column.Real, "R", json); break;
            case PhysicalType.Double: Write(column.Real, "R", json); break;
            case var _ when leaf.TicksPerUnit > 0: WriteTime(column.Number!.Value, leaf, json); break;
            case var _ when leaf.Scale > 0: Write(column.Number!.Value * new decimal(1, 0, 0, false, (byte)leaf.Scale), "G", json); break;
            default: json.Raw(column.Text); break;
        }
    }

    /// <summary>Bytes that are not valid UTF-8 stay, for the reader of the JSON to find as it would in a file.</summary>
    public static void WriteString(ReadOnlySpan<byte> text, EntryWriter json)
    {
        json.Byte('"');
        for (var at = text.IndexOfAny(NeedEscapes); at >= 0; at = text.IndexOfAny(NeedEscapes))
        {
            json.Raw(text[..at]).Byte('\\');
            if (text[at] < ' ')
            {
                Write(text[at], "x4", json.Byte('u'));
            }
            else
            {
                json.Byte(text[at]);
            }

            text = text[(at + 1)..];
        }

        json.Raw(text).Byte('"');
    }

    /// <summary>Whether a text is one JSON value and no more.</summary>
    public static bool IsJson(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text);
        try
        {
            return reader.Read() && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static void WriteTime(long units, Leaf leaf, EntryWriter json)
    {
        var ticks = DateTime.UnixEpoch.Ticks + (units * (decimal)leaf.TicksPerUnit);
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
        {
            json.Raw("null"u8);
            return;
        }

        var time = new DateTime((long)ticks, DateTimeKind.Utc);
        var format = time.Microsecond == 0 ? "yyyy-MM-ddTHH:mm:ss.fffZ" : "yyyy-MM-ddTHH:mm:ss.ffffffZ";
        Write(time, leaf.TicksPerUnit == TimeSpan.TicksPerDay ? "yyyy-MM-dd" : format, json.Byte('"'));
        json.Byte('"');
    }

    private static void Write<T>(T value, string format, EntryWriter json)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(json.Reserve(LongestNumber), out var length, format, CultureInfo.InvariantCulture);
        json.Length += length;
    }
}
