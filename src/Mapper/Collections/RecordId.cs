using System.Runtime.CompilerServices;
using System.Text;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>
/// A record's ID as a key in sorted entries. OpenAlex IDs and OMIDs pack into a kind and a number, which makes them
/// six or seven bytes and quick to sort. A <see cref="RowNumber"/> is the text before it and a number,
/// and any other ID is kept as text. A key marks its own end.
/// </summary>
internal static class RecordId
{
    private const int MostDigits = 18;
    private const byte Resource = 1;
    private const byte Agent = 2;
    private const byte Numbered = 0xFE;
    private const byte Other = 0xFF;

    /// <summary>What every key that is kept as text starts with. These sort last.</summary>
    public static ReadOnlySpan<byte> TextKeys => [Other];

    public static EntryWriter Id(this EntryWriter entry, string id) => entry.Id(Encoding.UTF8.GetBytes(id));

    public static EntryWriter Id(this EntryWriter entry, ReadOnlySpan<byte> id)
    {
        var kind = id switch
        {
            [>= (byte)'A' and <= (byte)'Z', ..] => id[0],
            _ when id.StartsWith(Prefix(Resource)) => Resource,
            _ when id.StartsWith(Prefix(Agent)) => Agent,
            _ => Other,
        };
        var digits = kind == Other ? default : id[(kind <= Agent ? Prefix(kind).Length : 1)..];
        if (digits is { Length: > 0 and <= MostDigits } and [not (byte)'0', ..] && Number(digits) is > 0 and var number)
        {
            return entry.Byte(kind).Number(number);
        }

        var start = RowNumberStart(id);
        return start < 0 ? Ended(entry.Byte(Other), id) : Ended(entry.Byte(Numbered), id[..start]).Number(Number(id[start..]));
    }

    /// <summary>Whether this is a row number kept as text, as in stores of release 1.0.0.</summary>
    public static bool IsOutdated(ReadOnlySpan<byte> key) => key[0] == Other && RowNumberStart(key[1..^1]) >= 0;

    /// <summary>The keys that a store may know an ID by: today's, and that of release 1.0.0 if it differs.</summary>
    public static byte[][] StoredKeys(string id)
    {
        var key = Key(id);
        return key[0] == Numbered ? [key, new EntryWriter().Byte(Other).Key(id).Span.ToArray()] : [key];
    }

    /// <summary>Reads an ID as its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> IdKey(this scoped ref EntryReader entry) => entry.Raw(KeyLength(entry.Rest));

    public static string Id(this scoped ref EntryReader entry) => Text(entry.IdKey());

    public static byte[] Key(string id) => new EntryWriter(32).Id(id).Span.ToArray();

    /// <summary>The key that an entry starts with.</summary>
    public static ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> entry) => entry[..KeyLength(entry)];

    /// <summary>The number of a Work, or the negative of that of an OMID of a resource; null for any other ID.</summary>
    public static long? AsNumber(ReadOnlySpan<byte> key) => key[0] switch
    {
        (byte)'W' => new EntryReader(key[1..]).Number(),
        Resource => -new EntryReader(key[1..]).Number(),
        _ => null,
    };

    public static string Text(ReadOnlySpan<byte> key) => Encoding.UTF8.GetString(Spell(key, stackalloc byte[32]));

    /// <summary>The ID as it is written, in <paramref name="room"/> if it fits, or within the key.</summary>
    public static ReadOnlySpan<byte> Spell(ReadOnlySpan<byte> key, Span<byte> room)
    {
        if (key[0] == Other)
        {
            return key[1..^1];
        }

        var numberAt = NumberAt(key);
        var prefix = key[0] == Numbered ? key[1..(numberAt - 1)] : key[0] <= Agent ? Prefix(key[0]) : key[..1];
        if (prefix.Length + MostDigits > room.Length)
        {
            room = new byte[prefix.Length + MostDigits];
        }

        prefix.CopyTo(room);
        new EntryReader(key[numberAt..]).Number().TryFormat(room[prefix.Length..], out var digits);
        return room[..(prefix.Length + digits)];
    }

    /// <summary>0 unless all are digits.</summary>
    private static long Number(ReadOnlySpan<byte> digits)
    {
        var number = 0L;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return 0;
            }

            number = (number * 10) + digit - '0';
        }

        return number;
    }

    private static int KeyLength(ReadOnlySpan<byte> entry) => entry[0] switch
    {
        < Numbered => 2 + EntryReader.FollowingBytes(entry[1]),
        Numbered => NumberAt(entry) + 1 + EntryReader.FollowingBytes(entry[NumberAt(entry)]),
        Other => entry.IndexOf((byte)0) + 1,
    };

    private static int NumberAt(ReadOnlySpan<byte> key) => key[0] == Numbered ? key.IndexOf((byte)0) + 1 : 1;

    private static int RowNumberStart(ReadOnlySpan<byte> id)
    {
        // Most IDs are ruled out without decoding them.
        var start = id.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        return start < id.Length && (start == 0 || id[start - 1] == ':') && RowNumber.Start(Encoding.UTF8.GetString(id)) >= 0 ? start : -1;
    }

    private static EntryWriter Ended(EntryWriter entry, ReadOnlySpan<byte> text)
    {
        entry.Raw(text).Span[^text.Length..].Replace((byte)0, (byte)' ');
        return entry.Byte(0);
    }

    private static ReadOnlySpan<byte> Prefix(byte kind) => kind == Resource ? "omid:br/0"u8 : "omid:ra/0"u8;
}
