using System.Text;

namespace Mapper.Collections.OpenAlex;

/// <summary>The IDs that OpenAlex writes where it has no record to name. Two things that share one have nothing in common.</summary>
internal static class Placeholders
{
    private static readonly byte[][] Ids =
    [
        [.. "A9999999999"u8], // An authorship that has not been assigned.
        [.. "A5317838346"u8], // A deleted author.
        [.. "A4317838346"u8], // A deleted author, before the authors got new IDs in 2023.
        [.. "W4285719527"u8], // A deleted Work.
    ];

    /// <summary>Whether an ID, short or as an address, is one of them.</summary>
    public static bool Contains(ReadOnlySpan<byte> id)
    {
        var name = id[(id.LastIndexOf((byte)'/') + 1)..];
        foreach (var placeholder in Ids)
        {
            if (Ascii.EqualsIgnoreCase(name, placeholder))
            {
                return true;
            }
        }

        return false;
    }
}
