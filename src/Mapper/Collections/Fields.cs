using System.Text.RegularExpressions;
using AnyAscii;
using Mapper.Text;

namespace Mapper.Collections;

/// <summary>Reads the values that every format spells in much the same ways.</summary>
internal static partial class Fields
{
    /// <summary>
    /// The year of a date in any order, such as <c>2019 Mar 15</c>, <c>15/03/2019</c>, <c>20190315</c>, <c>2019.0</c> or <c>2,019</c>.
    /// </summary>
    public static int? Year(string date)
    {
        var year = YearDigits().Match(GroupedYear().Replace(InAscii(date), "$1$2"));
        return year.Success ? int.Parse(year.Groups[1].ValueSpan) : null;
    }

    /// <summary>A data frame with gaps saves its whole numbers as decimals.</summary>
    public static string Whole(string number) =>
        number.EndsWith(".0", StringComparison.Ordinal) && !number.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') ? number[..^2] : number;

    /// <summary>Whether a cell holds a word that R, pandas, spreadsheets or databases write for a missing value.</summary>
    public static bool IsMissing(string cell) =>
        cell is "NA" or "N/A" or "#N/A" or "n/a" or "<NA>" or "NaN" or "nan" or "NULL" or "null" or "None" or "UNKNOWN" or "\\N" or "-";

    /// <summary>Numbers with plain digits and dashes, where a Japanese or Chinese source writes them in full width.</summary>
    public static string InAscii(string numbers) => System.Text.Ascii.IsValid(numbers) ? numbers : numbers.Transliterate();

    public static string Pages(string first, string last)
    {
        if (last.Length == 0 || first == last || first.Contains('-'))
        {
            return first;
        }

        return first.Length == 0 ? last : $"{first}-{last}";
    }

    /// <summary>The first value that is not empty.</summary>
    public static string First(params ReadOnlySpan<string> values)
    {
        foreach (var value in values)
        {
            if (value.Length > 0)
            {
                return value;
            }
        }

        return "";
    }

    public static string Person(string family, string given) =>
        family.Length > 0 && given.Length > 0 ? $"{family}, {given}" : family + given;

    public static string WithSubtitle(string title, string subtitle)
    {
        if (title.Contains(subtitle, StringComparison.OrdinalIgnoreCase))
        {
            return title;
        }

        return title.Length == 0 ? subtitle : $"{title}: {subtitle}";
    }

    /// <summary>Keywords parted by semicolons, bars or lines, or else by commas.</summary>
    public static string[] Keywords(string list) => Split(list, list.AsSpan().ContainsAny(";|\n") ? [';', '|', '\n'] : [',']);

    /// <summary>Names parted by semicolons, bars, <c>and</c> or commas. A comma may also lie within a name.</summary>
    public static IReadOnlyList<string> Authors(string list)
    {
        // An entity ends in a semicolon.
        list = Markup.Strip(list);
        list = list.Contains('\n') ? AndOnNewLine().Replace(list, " and ") : list;
        if (list.StartsWith("['", StringComparison.Ordinal) || list.StartsWith("[\"", StringComparison.Ordinal))
        {
            return [.. QuotedItem().Matches(list).Select(item => item.Groups[2].Value)];
        }

        if (list.AsSpan().ContainsAny(";|\n"))
        {
            return Split(list, [';', '|', '\n']);
        }

        var pieces = list.Split([" and ", " AND ", " & "], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var areInverted = pieces.Length > 1 && pieces.All(piece => piece.Contains(',')) && pieces[0].AsSpan().Count(',') == 1;
        return areInverted ? pieces : [.. pieces.SelectMany(SplitAtCommas)];
    }

    private static List<string> SplitAtCommas(string list)
    {
        var names = new List<string>();
        foreach (var part in Split(list, [',']))
        {
            var isOneWord = !part.Contains(' ') && part is not ("others" or "etc");
            var followsFamilyName = names is [.., var last] && !last.Contains(',') && (!last.Contains(' ') || isOneWord);
            if (names.Count > 0 && (followsFamilyName || InitialsOrSuffix().IsMatch(part)))
            {
                names[^1] += $", {part}";
            }
            else
            {
                names.Add(part);
            }
        }

        return names;
    }

    private static string[] Split(string list, char[] separators) =>
        list.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"(?<![0-9])(1[0-9]{3}|20[0-9]{2})(?:[0-9]{4})?(?![0-9])")]
    private static partial Regex YearDigits();

    /// <summary>A spreadsheet may format a year as a number with its thousands apart.</summary>
    [GeneratedRegex("^([12])[,.' ]([0-9]{3})(?:[.,]0+)?$")]
    private static partial Regex GroupedYear();

    [GeneratedRegex(@"^(?:(?:\p{Lu}[. -]*){1,4}|[JjSs]r\.?)$")]
    private static partial Regex InitialsOrSuffix();

    [GeneratedRegex(@"\n[ \t]*and\s|\sand[ \t\r]*\n")]
    private static partial Regex AndOnNewLine();

    [GeneratedRegex("""(['"])(.+?)\1(?=\s*[,\]])""")]
    private static partial Regex QuotedItem();
}
