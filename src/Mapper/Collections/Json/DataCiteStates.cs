using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>
/// The table <c>YYYY-MM.csv.gz</c> beside each month's parts in DataCite's data files. It gives the state of each DOI,
/// also of those that are no longer findable. Read as records, it would repeat each DOI without its title and bring those back.
/// </summary>
internal static class DataCiteStates
{
    private static readonly string[] Columns = ["doi", "state", "client_id", "updated"];

    /// <summary>A user who names one of its columns means it as a table.</summary>
    public static bool Recognises(InputFile file, ReadOptions options) =>
        !options.Columns.Any(named => Columns.Contains(named.Column)) && Recognises(file);

    public static bool Recognises(InputFile file) => TextFile.Peek(file).Contains("client_id", StringComparison.OrdinalIgnoreCase)
        && TableLayout.Find(file, names => names.ToHashSet().SetEquals(Columns)) is not null;
}
