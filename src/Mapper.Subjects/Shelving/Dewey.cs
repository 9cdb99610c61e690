using System.Text.RegularExpressions;

namespace Mapper.Subjects.Shelving;

/// <summary>Numbers of the Dewey Decimal Classification, whose digits spell their place in its hierarchy.</summary>
internal static partial class Dewey
{
    /// <summary>The number in a cataloguer's note such as <c>j341.7/51 s</c>, or null for one such as <c>[Fic]</c>.</summary>
    public static string? Parse(string written) =>
        Number().Match(written.Replace("/", "").Replace("'", "").Replace("′", "")) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>The first three digits.</summary>
    public static string Section(string number) => number[..3];

    /// <summary>Whether one class lies within another: 006.31 within 006.3, and 621 within 620.</summary>
    public static bool IsWithin(string narrower, string broader)
    {
        // Zeros only fill a number up to three digits.
        var digits = broader.Length > 3 ? broader : broader[..Math.Max(1, broader.TrimEnd('0').Length)];
        return narrower != broader && narrower.StartsWith(digits, StringComparison.Ordinal)
            && (narrower.Length > 3 || narrower.TrimEnd('0').Length > digits.Length);
    }

    [GeneratedRegex(@"^[\s\[(*]*[A-Za-z]?([0-9]{3}(?:\.[0-9]+)?)(?![0-9])")]
    private static partial Regex Number();
}
