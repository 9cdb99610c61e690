using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Lists;

/// <summary>A column of a list that holds identifiers.</summary>
/// <param name="Position">Counts from 0.</param>
/// <param name="Scheme">The scheme that its heading names, which settles what bare digits are.</param>
internal sealed record IdColumn(int Position, PidScheme? Scheme);

/// <summary>Tells which columns of a list hold the identifiers of its rows.</summary>
internal static class IdColumns
{
    private static readonly string[] General =
        ["id", "ids", "identifier", "identifiers", "pid", "pids", "source_id", "target_id", "record_id", "query", "url", "link"];

    // An ISBN or ISSN is as often that of the book or journal that a row appeared in, so it counts only where nothing else does.
    private static readonly PidScheme[] OfTheRow = [PidScheme.Omid, PidScheme.OpenAlex, PidScheme.Doi, PidScheme.Pmid, PidScheme.Pmcid];

    /// <summary>Whether a heading, in normal form, says that identifiers follow.</summary>
    public static bool IsHeading(string name) => General.Contains(name) || SchemeOf(name) is not null;

    /// <summary>Whether a text can only be an identifier, as a DOI can and a number cannot.</summary>
    public static bool IsEvident(string text)
    {
        var first = text.Split(' ')[0];
        if (!first.Any(char.IsAsciiDigit) || Pid.Recognise(first) is not [var pid, ..])
        {
            return false;
        }

        var hasOwnShape = pid.Scheme == PidScheme.Doi || (first.Length > 4 && first.StartsWith("PMC", StringComparison.OrdinalIgnoreCase))
            || (pid.Scheme == PidScheme.OpenAlex && first.Length > 4);
        return hasOwnShape || pid.Scheme.FindMark(first.ToLowerInvariant()) >= 0;
    }

    /// <summary>The columns in the order that they are tried.</summary>
    /// <param name="table">How messages name the list.</param>
    /// <param name="headings">In normal form.</param>
    /// <param name="sample">The first rows.</param>
    /// <param name="named">The columns that the user named.</param>
    public static List<IdColumn> Choose(string table, IReadOnlyList<string> headings, IReadOnlyList<string[]> sample, IReadOnlyList<string> named)
    {
        List<IdColumn> all = [.. headings.Select((name, position) => new IdColumn(position, SchemeOf(name)))];
        if (named.Count > 0)
        {
            return [.. named.Select(name => all.Find(column => headings[column.Position] == TableLayout.NormalName(name))
                ?? throw MapperException.Usage($"{table} has no column named {MapperException.Quote(name)}; its columns are {List(headings)}."))];
        }

        IEnumerable<string> Cells(IdColumn column) => sample.Select(row => row.ElementAtOrDefault(column.Position) ?? "");
        int Evident(IdColumn column) => Cells(column).Count(IsEvident);

        var general = all.FindAll(column => General.Contains(headings[column.Position]));
        List<IdColumn>[] choices =
        [
            [.. OfTheRow.SelectMany(scheme => all.Where(column => column.Scheme == scheme)), .. general.Where(column => Evident(column) > 0)],
            [.. all.Where(column => column.Scheme is null && Evident(column) > 0).OrderByDescending(Evident).Take(1)],
            all.FindAll(column => column.Scheme is not null),
            all.Count == 1 ? all : [],

            // Bare numbers may be PMIDs or count the rows, and a wrong guess would find records all the same.
            [.. general.Where(column => !Cells(column).Any(cell => long.TryParse(cell, out _))).Take(1)],
        ];

        return Array.Find(choices, choice => choice.Count > 0)
            ?? throw new MapperException($"{table}: it is not clear which of {List(headings)} holds the identifiers. Name it with --id-column.");
    }

    private static PidScheme? SchemeOf(string name) => PidScheme.All.FirstOrDefault(scheme =>
        name == scheme.Name || name == $"{scheme.Name}s" || name == $"{scheme.Name}_id"
        || (ColumnNames.Usual.TryGetValue(scheme.Name, out var usual) && usual.Contains(name)));

    private static string List(IEnumerable<string> headings) => string.Join(", ", headings.Take(30).Select(MapperException.Quote));
}
