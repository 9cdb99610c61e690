using System.Text;

namespace Mapper.Identifiers;

/// <summary>
/// One kind of identifier: how it is spelt, its normal form and its check digit.
/// Each scheme has a file of its own, which adds it to this class.
/// </summary>
/// <param name="code">Stands for the scheme in stores, so it never changes. 1 to 30.</param>
/// <param name="name">The prefix, as in <c>doi:</c>.</param>
/// <param name="marks">Parts of a resolver's address that give the scheme away.</param>
internal abstract partial class PidScheme(byte code, string name, params string[] marks)
{
    // No initialiser: the order of static initialisers across files is undefined.
    private static PidScheme?[]? byCode;

    private readonly byte[] prefix = Encoding.ASCII.GetBytes(name + ":");

    // Explicit, so that every scheme has registered itself before any member runs.
    static PidScheme() => All = [.. byCode!.OfType<PidScheme>()];

    public static IReadOnlyList<PidScheme> All { get; }

    /// <summary>The schemes that any collection's works and venues may have, and that so have a column in any table.</summary>
    public static IEnumerable<PidScheme> OfWorks => All.Where(scheme => scheme.IsPidOfWorks);

    public byte Code => code;

    public string Name => name;

    public virtual bool HasCheckDigit => false;

    /// <summary>False for the schemes of agents, and for a collection's own IDs.</summary>
    public virtual bool IsPidOfWorks => true;

    public static PidScheme FromCode(int code) => byCode![code]!;

    public static PidScheme? FromName(string name) => FromName(Encoding.UTF8.GetBytes(name));

    public static PidScheme? FromName(ReadOnlySpan<byte> name)
    {
        foreach (var scheme in byCode!)
        {
            if (scheme is not null && name.Length == scheme.prefix.Length - 1 && Ascii.EqualsIgnoreCase(name, scheme.prefix.AsSpan(..^1)))
            {
                return scheme;
            }
        }

        return null;
    }

    /// <summary>The room that <see cref="Normalise"/> needs for text of this length.</summary>
    public static int RoomFor(int length) => (3 * length) + 16;

    /// <summary>The identifier that the text spells, or null if it is none of this scheme.</summary>
    public Pid? Parse(string? text)
    {
        var utf8 = Encoding.UTF8.GetBytes(text ?? "");
        var normal = Normalise(utf8, new byte[RoomFor(utf8.Length)]);
        return normal.IsEmpty ? null : new Pid(this, Encoding.UTF8.GetString(normal));
    }

    /// <summary>The normal form, somewhere in <paramref name="room"/>; empty if the text is no identifier of this scheme.</summary>
    public ReadOnlySpan<byte> Normalise(ReadOnlySpan<byte> utf8, Span<byte> room)
    {
        // The margin lets a scheme write its normal form in front of the text that it reads.
        const int Margin = 16;
        var clean = room.Slice(Margin, PidText.Clean(utf8, room[Margin..]));
        return Extract(clean.StartsWith(prefix) ? clean[prefix.Length..] : clean, room);
    }

    public virtual bool HasValidCheckDigit(ReadOnlySpan<byte> normal) => true;

    /// <summary>Where cleaned text first names this scheme, or -1.</summary>
    public int FindMark(string clean) => clean.StartsWith(name + ":", StringComparison.Ordinal) ? 0
        : marks.Select(mark => clean.IndexOf(mark, StringComparison.Ordinal)).Where(at => at >= 0).DefaultIfEmpty(-1).Min();

    /// <summary>Whether cleaned text that names no scheme is worth trying as this one.</summary>
    public virtual bool FitsBareText(string clean) => !clean.Contains('/');

    public override string ToString() => name;

    /// <summary>Finds the normal form in text that <see cref="PidText"/> has cleaned.</summary>
    protected abstract ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room);

    /// <summary>What follows the last slash of an address, or all of a bare identifier.</summary>
    protected static Span<byte> LastSegment(Span<byte> text)
    {
        text = text.EndsWith((byte)'/') ? text[..^1] : text;
        return text[(text.LastIndexOf((byte)'/') + 1)..];
    }

    protected static bool IsDigits(ReadOnlySpan<byte> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>A positive number without its leading zeros; empty for anything else.</summary>
    protected static Span<byte> Number(Span<byte> text) => IsDigits(text) ? text.TrimStart((byte)'0') : default;

    /// <summary>Drops hyphens from <paramref name="length"/> digits, of which the last may be an X; empty for anything else.</summary>
    protected static Span<byte> CheckedDigits(Span<byte> text, int length)
    {
        if (text.Length - text.Count((byte)'-') != length)
        {
            return default;
        }

        var kept = 0;
        foreach (var character in text)
        {
            if (character != '-')
            {
                text[kept++] = character == 'x' ? (byte)'X' : character;
            }
        }

        return IsDigits(text[..(text[length - 1] == 'X' ? length - 1 : length)]) ? text[..length] : default;
    }

    /// <summary>Writes digits in groups of four with hyphens between.</summary>
    protected static Span<byte> InFours(ReadOnlySpan<byte> digits, Span<byte> room)
    {
        var length = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            if (i > 0 && i % 4 == 0)
            {
                room[length++] = (byte)'-';
            }

            room[length++] = digits[i];
        }

        return room[..length];
    }

    /// <summary>The modulus 11 test of ISSNs and ten-digit ISBNs, whose weights count down to one.</summary>
    protected static bool PassesModulus11(ReadOnlySpan<byte> text)
    {
        int running = 0, sum = 0;
        foreach (var character in text)
        {
            if (character != '-')
            {
                running += character == 'X' ? 10 : character - '0';
                sum += running;
            }
        }

        return sum % 11 == 0;
    }

    private static PidScheme Register(PidScheme scheme)
    {
        byCode ??= new PidScheme?[31];
        return byCode[scheme.Code] is null ? byCode[scheme.Code] = scheme : throw new InvalidOperationException($"Code {scheme.Code} is taken.");
    }
}
