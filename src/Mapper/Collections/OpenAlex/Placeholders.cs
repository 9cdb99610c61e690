using System.Text;

namespace Mapper.Collections.OpenAlex;

/// <summary>The IDs that OpenAlex writes where it has no record to name. Two things that share one have nothing in common.</summary>
internal static class Placeholders
{
    private static readonly string[] Ids =
    [
        "A9999999999", // An authorship that has not been assigned.
        "A5317838346", // A deleted author.
        "A4317838346", // A deleted author, in the legacy snapshots.
        "W4285719527", // A deleted Work.
    ];

    private static readonly byte[][] Keys = Array.ConvertAll(Ids, RecordId.Key);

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

    /// <summary>The same for an ID as its key; see <see cref="RecordId"/>.</summary>
    public static bool ContainsKey(ReadOnlySpan<byte> key)
    {
        foreach (var placeholder in Keys)
        {
            if (key.SequenceEqual(placeholder))
            {
                return true;
            }
        }

        return false;
    }
}
