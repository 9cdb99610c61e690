using System.Text;
using System.Text.Unicode;

namespace Mapper.Text.Names;

/// <summary>Mends a name whose UTF-8 was once read in a code page other than the Western one that <see cref="Mojibake"/> knows.</summary>
internal static class MisreadName
{
    /// <summary>Latin-2, Windows' Central European, Cyrillic, Turkish and Baltic pages, Mac Roman, and the two of DOS.</summary>
    private static readonly int[] CodePages = [28592, 1250, 1251, 1254, 1257, 10000, 437, 850];

    private static Encoding[] Encodings => field ??= Array.ConvertAll(CodePages, page =>
        CodePagesEncodingProvider.Instance.GetEncoding(page, new EncoderReplacementFallback("\0"), DecoderFallback.ReplacementFallback)!);

    /// <summary>The whole name must spell valid UTF-8 of likely letters, which a sound name hardly ever does.</summary>
    public static string Mend(string name)
    {
        if (!HasForeignPair(name))
        {
            return name;
        }

        foreach (var encoding in Encodings)
        {
            var bytes = encoding.GetBytes(name);
            if (!bytes.Contains((byte)0) && Utf8.IsValid(bytes) && IsLikely(Encoding.UTF8.GetString(bytes)))
            {
                return Encoding.UTF8.GetString(bytes);
            }
        }

        return name;
    }

    private static bool HasForeignPair(string name)
    {
        for (var at = 1; at < name.Length; at++)
        {
            if (!char.IsAscii(name[at]) && !char.IsAscii(name[at - 1]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Latin letters, or Cyrillic ones alone. A sound Czech name in capitals can spell a stray letter of another script.</summary>
    private static bool IsLikely(string name) =>
        name.All(sign => sign is < '\u0080' or (>= '\u00C0' and < '\u0180') or (>= '\u0218' and <= '\u021B') or (>= '\u1E00' and <= '\u1EFF'))
        || name.All(sign => sign is >= '\u0400' and <= '\u045F' || (char.IsAscii(sign) && !char.IsLetter(sign)));
}
