using System.Collections.Concurrent;
using Mapper.Collections.Agents;
using Mapper.Collections.Tables;
using Mapper.Files;

namespace Mapper.Collections;

/// <summary>How to read a collection, beyond what its files say for themselves.</summary>
internal sealed record ReadOptions
{
    private readonly ConcurrentDictionary<string, bool> found = new();

    /// <summary>The columns that the user named for fields. Each table takes those that it has.</summary>
    public IReadOnlyList<(string Field, string Column)> Columns { get; init; } = [];

    /// <summary>Whether parts that a snapshot's manifest lists may be absent.</summary>
    public bool AllowPartial { get; init; }

    /// <summary>What a table's rows are. Only a <see cref="Dump"/> finds the agents in Meta and OpenAlex.</summary>
    public Entities Entities { get; init; }

    /// <summary>Whether records go by their row numbers even if they have ids.</summary>
    public bool NumberRows { get; init; }

    public bool AllColumnsWereFound => Columns.All(named => found.ContainsKey(named.Column));

    /// <summary>The fields that the work relies on. A table that lacks one, and has columns of unknown names, gets a warning.</summary>
    public IReadOnlyList<string> Expected { get; init; } = [];

    public bool KeepOriginals { get; init; }

    /// <summary>Whether to leave out abstracts and keywords where that saves time.</summary>
    public bool SkipContent { get; init; }

    public static ReadOptions ForMapping(Entities entities, IEnumerable<string> columns, bool numberRows) =>
        new() { Entities = entities, Columns = ParseColumns(columns, entities), NumberRows = numberRows };

    /// <summary>The fields that a record of these entities has, each with its usual columns.</summary>
    public static OrderedDictionary<string, string[]> FieldsOf(Entities entities) =>
        entities == Entities.Works ? ColumnNames.Usual : AgentColumns.Usual;

    /// <summary>Reads the values of <c>--column</c>, each <c>FIELD=NAME</c>.</summary>
    public static IReadOnlyList<(string Field, string Column)> ParseColumns(IEnumerable<string>? given, Entities entities = Entities.Works)
    {
        var fields = FieldsOf(entities);
        var columns = new List<(string Field, string Column)>();
        foreach (var text in given ?? [])
        {
            var halves = Array.ConvertAll(text.Split('=', 2), TableLayout.NormalName);
            if (halves is not [var field, { Length: > 0 } column] || !fields.ContainsKey(field))
            {
                throw MapperException.Usage(
                    $"--column {MapperException.Quote(text)} should be FIELD=NAME, where FIELD is one of {string.Join(", ", fields.Keys)}.");
            }

            columns.Add((field, column));
        }

        return columns;
    }

    /// <summary>The column among these that the user named for a field, or null.</summary>
    public string? Named(string field, IReadOnlyList<string> header)
    {
        var column = Columns.FirstOrDefault(named => named.Field == field && header.Contains(named.Column)).Column;
        if (column is not null)
        {
            found[column] = true;
        }

        return column;
    }

    /// <summary>Fails if a named column was in none of the tables read so far, since it is then most likely misspelt.</summary>
    public void CheckColumnsWereFound()
    {
        foreach (var (field, column) in Columns.Where(named => !found.ContainsKey(named.Column)))
        {
            throw MapperException.Usage($"--column {field}={column}: no input has a column named {MapperException.Quote(column)}.");
        }
    }
}
