namespace Mapper.Files;

/// <summary>Orders names as people number them: <c>part_2</c> before <c>part_10</c>.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static readonly NaturalOrder Instance = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> a = x, b = y;
        var common = a.CommonPrefixLength(b);
        while (common > 0 && char.IsAsciiDigit(a[common - 1]))
        {
            common--;
        }

        int digitsOfA = LeadingDigits(a[common..]), digitsOfB = LeadingDigits(b[common..]);
        return digitsOfA > 0 && digitsOfB > 0 && digitsOfA != digitsOfB ? digitsOfA - digitsOfB : string.CompareOrdinal(x, y);
    }

    private static int LeadingDigits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
}
