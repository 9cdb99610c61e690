using System.Runtime.CompilerServices;
using System.Text;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>
/// A record's ID as a key in sorted entries. OpenAlex IDs and OMIDs pack into a kind and a number, which makes them
/// six or seven bytes and quick to sort; any other ID is kept as text. A key marks its own end.
/// </summary>
internal static class RecordId
{
    private const byte Resource = 1;
    private const byte Agent = 2;
    private const byte Other = 0xFF;

    public static EntryWriter Id(this EntryWriter entry, string id) => entry.Id(Encoding.UTF8.GetBytes(id));

    public static EntryWriter Id(this EntryWriter entry, ReadOnlySpan<byte> id)
    {
        var kind = id is [>= (byte)'A' and <= (byte)'Z', ..] ? id[0] : id.StartsWith(Prefix(Resource)) ? Resource : id.StartsWith(Prefix(Agent)) ? Agent : Other;
        var digits = kind == Other ? default : id[(kind <= Agent ? Prefix(kind).Length : 1)..];
        if (digits is { Length: > 0 and <= 18 } and [not (byte)'0', ..] && Number(digits) is > 0 and var number)
        {
            return entry.Byte(kind).Number(number);
        }

        entry.Byte(Other).Raw(id).Span[^id.Length..].Replace((byte)0, (byte)' ');
        return entry.Byte(0);
    }

    /// <summary>Reads an ID as its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> IdKey(this scoped ref EntryReader entry) => entry.Raw(KeyLength(entry.Rest));

    public static string Id(this scoped ref EntryReader entry) => Text(entry.IdKey());

    public static byte[] Key(string id) => new EntryWriter(32).Id(id).Span.ToArray();

    /// <summary>The key that an entry starts with.</summary>
    public static ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> entry) => entry[..KeyLength(entry)];

    public static string Text(ReadOnlySpan<byte> key) => Encoding.UTF8.GetString(Spell(key, stackalloc byte[32]));

    /// <summary>The ID as it is written, in <paramref name="room"/> (32 bytes) or within the key.</summary>
    public static ReadOnlySpan<byte> Spell(ReadOnlySpan<byte> key, Span<byte> room)
    {
        if (key[0] == Other)
        {
            return key[1..^1];
        }

        var prefix = key[0] <= Agent ? Prefix(key[0]) : key[..1];
        prefix.CopyTo(room);
        new EntryReader(key[1..]).Number().TryFormat(room[prefix.Length..], out var digits);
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

    private static int KeyLength(ReadOnlySpan<byte> entry) => entry[0] == Other ? entry.IndexOf((byte)0) + 1 : 2 + EntryReader.FollowingBytes(entry[1]);

    private static ReadOnlySpan<byte> Prefix(byte kind) => kind == Resource ? "omid:br/0"u8 : "omid:ra/0"u8;
}
