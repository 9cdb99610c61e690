using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Mapper.Files.Json;

/// <summary>
/// A value within a <see cref="JsonLine"/>. Asking a value for what it does not have gives an empty answer,
/// so paths chain without checks: <c>work["primary_location"u8]["source"u8]["id"u8].Utf8</c>.
/// </summary>
/// <param name="line">Null for an absent value.</param>
/// <param name="start">Where it starts in the line's buffer.</param>
/// <param name="bracket">For an object or array, the index of its opening bracket, or <see cref="Flat"/>.</param>
internal readonly unsafe struct JsonNode(JsonLine? line, int start, int bracket)
{
    /// <summary>Stands for an array of words whose brackets have no index.</summary>
    private const int Flat = -1;

    public bool IsObject => First == '{';

    public bool IsArray => First == '[';

    public bool IsString => First == '"';

    public bool IsTrue => First == 't';

    /// <summary>Whether the value is null or absent.</summary>
    public bool IsNull => First == 'n';

    /// <summary>A string's content or a number's digits; empty for anything else.</summary>
    public ReadOnlySpan<byte> Utf8 => First switch
    {
        '"' => line!.StringAt(start),
        '-' or (>= '0' and <= '9') => line!.Buffer.AsSpan(start) is var rest ? rest[..rest.IndexOfAny(JsonWords.Boundaries)] : default,
        _ => default,
    };

    public string Text => Encoding.UTF8.GetString(Utf8);

    public long? Integer => long.TryParse(Utf8, out var number) ? number : null;

    public double? Number => double.TryParse(Utf8, out var number) ? number : null;

    /// <summary>An object or array as it was written; empty for anything else.</summary>
    public ReadOnlyMemory<byte> Json => IsObject || IsArray ? line!.Buffer.AsMemory(start..(line.Start + End + 1)) : default;

    /// <summary>An object's keys and values. To read several keys, one walk is faster than a look-up for each.</summary>
    public Children Members
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(line, start, IsObject ? End : 0, bracket, keyed: true);
    }

    public Children Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(line, start, IsArray ? End : 0, bracket, keyed: false);
    }

    private bool IsAbsent => line is null;

    private char First => line is null ? 'n' : (char)line.Buffer[start];

    /// <summary>Where in the line the closing bracket stands.</summary>
    private int End => bracket == Flat ? FlatEnd(line!, start) : line!.Scanner.Brackets[line.Scanner.Closers[bracket]];

    public JsonNode this[ReadOnlySpan<byte> key]
    {
        get
        {
            for (var members = Members; members.MoveNext();)
            {
                if (members.Key.SequenceEqual(key))
                {
                    return members.Current;
                }
            }

            return default;
        }
    }

    /// <summary>The values of two keys, found in one walk.</summary>
    public (JsonNode, JsonNode) this[ReadOnlySpan<byte> key, ReadOnlySpan<byte> otherKey]
    {
        get
        {
            JsonNode value = default, other = default;
            for (var members = Members; (value.IsAbsent || other.IsAbsent) && members.MoveNext();)
            {
                var found = members.Key;
                value = value.IsAbsent && found.SequenceEqual(key) ? members.Current : value;
                other = other.IsAbsent && found.SequenceEqual(otherKey) ? members.Current : other;
            }

            return (value, other);
        }
    }

    /// <summary>This value, or the other if this one is null or absent.</summary>
    public JsonNode Or(JsonNode other) => IsNull ? other : this;

    private static int FlatEnd(JsonLine line, int start) => start - line.Start + line.Buffer.AsSpan(start).IndexOf((byte)']');

    /// <summary>Walks the values in an object or array, stepping over what is nested in them.</summary>
    internal struct Children
    {
        private readonly JsonLine? line;
        private readonly nint end;
        private readonly bool keyed;
        private nint position;
        private nint item;
        private nint colon;
        private nint value;
        private int nextBracket;
        private int valueBracket;

        /// <summary>An <paramref name="end"/> of 0 stands for a value without children.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Children(JsonLine? line, int start, int end, int bracket, bool keyed) =>
            (this.line, this.keyed, position, nextBracket, this.end) = (line, keyed, end == 0 ? 0 : start - line!.Start + 1, bracket + 1, end);

        public readonly JsonNode Current => new(line, line!.Start + (int)value, valueBracket);

        /// <summary>The key of the current value, in an object.</summary>
        public readonly ReadOnlySpan<byte> Key
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var key = MemoryMarshal.CreateReadOnlySpan(ref At(item + 1), (int)(colon - item) - 2);
                return At(colon - 1) != '"' || (line!.Scanner.HasEscapes && key.Contains((byte)'\\')) ? line!.StringAt(line.Start + (int)item) : key;
            }
        }

        /// <summary>A key that is content and not a name, decoded and checked as a string value is.</summary>
        public readonly string KeyText => Encoding.UTF8.GetString(line!.StringAt(line.Start + (int)item));

        public readonly Children GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (position >= end || (item = JsonScanner.Next(line!.Scanner.Items, position)) >= end)
            {
                return false;
            }

            var scanner = line.Scanner;
            value = keyed ? (colon = JsonScanner.Next(scanner.Colons, position)) + 1 : item;
            while (At(value) <= ' ')
            {
                value++;
            }

            position = value + 1;
            if ((At(value) | 0x20) != '{')
            {
                return true;
            }

            if (scanner.Brackets[nextBracket] == value)
            {
                var closer = scanner.Closers[valueBracket = nextBracket];
                (position, nextBracket) = (scanner.Brackets[closer], closer + 1);
            }
            else
            {
                (position, valueBracket) = (At(value + 1) == ']' ? position : FlatEnd(line, line.Start + (int)value), Flat);
            }

            return true;
        }

        // The scanner has found the line valid, so no place that it leads to lies outside.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly ref byte At(nint place) =>
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(line!.Buffer), line.Start + place);
    }
}
