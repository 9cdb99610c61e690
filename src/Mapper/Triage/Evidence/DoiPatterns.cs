namespace Mapper.Triage.Evidence;

/// <summary>
/// Patterns that match DOIs from their start: <c>*</c> is any prefix, <c>#</c> a run of digits, <c>?</c> one digit,
/// <c>@</c> a run of letters and <c>$</c> the end. They need no compiling and never backtrack.
/// </summary>
internal sealed class DoiPatterns
{
    private readonly Dictionary<string, List<string>> suffixes = [];
    private readonly Dictionary<string, List<string>>.AlternateLookup<ReadOnlySpan<char>> byPrefix;

    public DoiPatterns(IEnumerable<string> patterns)
    {
        foreach (var parts in patterns.Select(pattern => pattern.Split('/', 2)))
        {
            suffixes.TryAdd(parts[0], []);
            suffixes[parts[0]].Add(parts[1]);
        }

        byPrefix = suffixes.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public static bool Fits(ReadOnlySpan<char> text, string pattern)
    {
        foreach (var symbol in pattern)
        {
            var length = symbol switch
            {
                '#' => Run(text, '0', '9'),
                '@' => Run(text, 'a', 'z'),
                '?' => Math.Min(1, Run(text, '0', '9')),
                '$' => 0,
                _ => text.StartsWith(symbol) ? 1 : 0,
            };
            if (symbol == '$' ? !text.IsEmpty : length == 0)
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }

    public bool Match(string doi) =>
        doi.IndexOf('/') is > 0 and var slash && (Match(doi.AsSpan(0, slash), doi.AsSpan(slash + 1)) || Match("*", doi.AsSpan(slash + 1)));

    private static int Run(ReadOnlySpan<char> text, char first, char last) => text.IndexOfAnyExceptInRange(first, last) is >= 0 and var end ? end : text.Length;

    private bool Match(ReadOnlySpan<char> prefix, ReadOnlySpan<char> suffix)
    {
        if (byPrefix.TryGetValue(prefix, out var patterns))
        {
            foreach (var pattern in patterns)
            {
                if (Fits(suffix, pattern))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
