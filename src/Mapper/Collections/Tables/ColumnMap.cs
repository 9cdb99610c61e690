using Mapper.Collections.Agents;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Tables;

/// <summary>Which columns of one table hold which fields, and so how its rows become records. Any kind of table can use it.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<string, int[]> columns = [];
    private readonly PidScheme[] schemes;
    private readonly bool skipContent;
    private readonly Entities entities;

    /// <param name="header">The names, as <c>TableLayout.NormalName</c> spells them.</param>
    /// <param name="options">The columns that the user named.</param>
    /// <param name="table">How messages name the table.</param>
    public ColumnMap(IReadOnlyList<string> header, ReadOptions options, string table)
    {
        Header = header;
        skipContent = options.SkipContent;
        entities = options.Entities;
        foreach (var (field, usual) in ReadOptions.FieldsOf(entities))
        {
            var names = options.Named(field, header) is { } named ? [named] : Choose(field, [.. usual.Where(header.Contains)], table);
            columns[field] = [.. names.Select(name => Position(name, table))];
        }

        schemes = [.. PidScheme.OfWorks.Where(scheme => columns.GetValueOrDefault(scheme.Name) is [_, ..])];
        Missing = [.. options.Expected.Where(field => columns.GetValueOrDefault(field) is [])];
    }

    public IReadOnlyList<string> Header { get; }

    /// <summary>The expected fields that no column holds.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>Whether a row of names has what a record needs: a title, an abstract or an identifier.</summary>
    public static bool IsHeader(IReadOnlyList<string> names, ReadOptions options)
    {
        if (options.Entities != Entities.Works)
        {
            return AgentColumns.IsHeader(names, options);
        }

        var named = options.Columns.Where(each => each.Field is "title" or "abstract" || ColumnNames.Pids.Contains(each.Field));
        var usual = ColumnNames.Pids.Append("title").SelectMany(field => ColumnNames.Usual[field]);

        // A tag of two letters, such as TI, counts only among several columns.
        return names.Contains("abstract") || named.Any(each => names.Contains(each.Column))
            || usual.Any(name => (name.Length > 2 || names.Count > 2) && names.Contains(name));
    }

    /// <summary>
    /// A field under an unusual name would otherwise read as empty, and the results would be worse for no visible reason.
    /// </summary>
    public void WarnOfMissing(InputFile file)
    {
        bool IsRead(int column) => columns.Values.Any(read => read.Contains(column));

        string[] unread = [.. Header.Where((name, column) => name is not ("" or TableFormat.OriginsColumn) && !IsRead(column))];
        if (Missing.Count > 0 && unread.Length > 0)
        {
            var others = string.Join(", ", unread.Take(30).Select(MapperException.Quote));
            file.Job.Warn($"{file.Name} has no {string.Join(" or ", Missing)} column. "
                + $"If it is among {others:@Columns}, name it with --column {Missing[0]:@Field}=NAME.");
        }
    }

    /// <param name="cell">The text in a column of the row.</param>
    /// <param name="items">The items in a column, for tables whose cells can be lists; null for a cell that is not one.</param>
    public BibRecord Read(Func<int, string> cell, Func<int, IReadOnlyList<string>?>? items = null)
    {
        string Text(string field)
        {
            foreach (var column in columns[field])
            {
                if (cell(column) is { Length: > 0 } text && (field is "id" or "title" || !Fields.IsMissing(text)))
                {
                    return text;
                }
            }

            return "";
        }

        IReadOnlyList<string>? Items(string field) =>
            items is null ? null : columns[field].Select(items).FirstOrDefault(list => list is { Count: > 0 });

        if (entities != Entities.Works)
        {
            return AgentColumns.Read(entities, Text, Items);
        }

        var pids = new PidList().AddIfMarked(Text("id")).AddIfMarked(Text("url"));
        foreach (var scheme in schemes)
        {
            pids.Add(scheme, Items(scheme.Name) ?? [Text(scheme.Name)]);
        }

        return pids.On(new BibRecord(Text("id"))
        {
            Type = Text("type"),
            Title = Text("title"),
            Authors = Items("authors") ?? Fields.Authors(Text("authors")),
            Year = Fields.Year(Text("year")),
            Venue = Text("venue"),
            Volume = Fields.Whole(Text("volume")),
            Issue = Fields.Whole(Text("issue")),
            Pages = Fields.First(
                Text("pages"),
                Fields.Pages(Fields.Whole(Text("first_page")), Fields.Whole(Text("last_page"))),
                Fields.Whole(Text("article_number"))),
            Publisher = Text("publisher"),
            Abstract = skipContent ? "" : Text("abstract"),
            Keywords = skipContent ? [] : Items("keywords") ?? Fields.Keywords(Text("keywords")),
            Labels = skipContent ? [] : Items("labels") ?? SplitLabels(Text("labels")),
        });
    }

    private static string[] SplitLabels(string cell) =>
        cell.Split([';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Columns for other fields fill each other's gaps, as journal and booktitle do.
    /// Two for the id or title are a choice for the user.
    /// </summary>
    private string[] Choose(string field, string[] present, string table) => (field, present) switch
    {
        // In Web of Science's tags, ID holds keywords.
        ("id", _) when present.Contains("ut") && Header.Contains("ti") => ["ut"],

        // Elsewhere than in Cochrane's exports, the source is as often the database that was searched.
        ("venue", []) when Header.Contains("central_id") && Header.Contains("source") => ["source"],
        ("id" or "title", [var first, ..]) when first == field => [first],
        ("id" or "title", [var first, var second, ..]) =>
            throw new MapperException(
                $"{table}: the {field} could be in the column '{first}' or '{second}'. Choose with --column {field}={first}."),
        _ => present,
    };

    private int Position(string name, string table)
    {
        List<int> found = [.. Enumerable.Range(0, Header.Count).Where(column => Header[column] == name)];
        return found.Count == 1 ? found[0] : throw new MapperException(
            $"{table} has two columns named {name} (columns {found[0] + 1} and {found[1] + 1}): rename or remove one.");
    }
}
