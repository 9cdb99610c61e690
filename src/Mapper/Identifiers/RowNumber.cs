namespace Mapper.Identifiers;

/// <summary>An ID that is a row's number, alone or after a colon: <c>17</c>, <c>row:17</c>, <c>2024/b.csv:17</c>. These sort as numbers.</summary>
internal static class RowNumber
{
    private const int MostDigits = 18;

    /// <summary>Orders row numbers by their value, and all other text as it is spelt.</summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create(Compare);

    /// <summary>Where the number starts, or -1 if the ID is none. A PID such as <c>pmid:17</c> is none.</summary>
    public static int Start(ReadOnlySpan<char> id)
    {
        var start = id.LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (id.Length - start is 0 or > MostDigits || id[start] == '0')
        {
            return -1;
        }

        return start == 0 || (id[start - 1] == ':' && PidScheme.FromName(id[..id.IndexOf(':')].ToString()) is null) ? start : -1;
    }

    private static int Compare(string x, string y)
    {
        int startInX = Start(x), startInY = Start(y);
        var order = (startInX < 0 ? x : x.AsSpan(0, startInX)).SequenceCompareTo(startInY < 0 ? y : y.AsSpan(0, startInY));
        if (order != 0)
        {
            return order;
        }

        return x.Length != y.Length ? x.Length - y.Length : string.CompareOrdinal(x, y);
    }
}
