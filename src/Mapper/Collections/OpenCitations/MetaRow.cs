using System.Text;
using Mapper.Files;

namespace Mapper.Collections.OpenCitations;

/// <summary>A cell of plain text.</summary>
internal readonly ref struct MetaText(ReadOnlySpan<byte> utf8)
{
    public ReadOnlySpan<byte> Utf8 { get; } = utf8;

    public string Trimmed => Encoding.UTF8.GetString(Utf8).Trim();
}

/// <summary>The columns that list people and organisations.</summary>
internal enum MetaRole
{
    Author,
    Editor,
    Publisher,
}

/// <summary>
/// The current row of a table of OpenCitations Meta. A cell is decoded only when it is asked for, and is valid until the next row.
/// A column that the table lacks reads as empty.
/// </summary>
internal sealed class MetaRow(TableReader table)
{
    // In the order of Column.
    private static readonly string[] Names =
        ["author", "editor", "publisher", "id", "title", "pub_date", "venue", "volume", "issue", "page", "type"];

    // A column is looked for on first use, so that a fault in the header stops only the commands that need that column.
    private readonly int?[] positions = new int?[Names.Length];

    // It starts as MetaRole does.
    private enum Column
    {
        Author, Editor, Publisher, Id, Title, Date, Venue, Volume, Issue, Page, Type,
    }

    public MetaIds Ids => new(this[Column.Id]);

    public MetaText Title => new(this[Column.Title]);

    public MetaText Date => new(this[Column.Date]);

    public MetaEntry Venue => MetaCells.Entry(this[Column.Venue]);

    public MetaText Volume => new(this[Column.Volume]);

    public MetaText Issue => new(this[Column.Issue]);

    public MetaText Pages => new(this[Column.Page]);

    public MetaText Type => new(this[Column.Type]);

    public MetaAgents Authors => Agents(MetaRole.Author);

    /// <summary>The first, where there are several.</summary>
    public MetaEntry Publisher
    {
        get
        {
            var publishers = Agents(MetaRole.Publisher);
            return publishers.MoveNext() ? publishers.Current : default;
        }
    }

    private ReadOnlySpan<byte> this[Column column] => table.Bytes(PositionOf(column));

    public static string NameOf(MetaRole role) => Names[(int)role];

    public bool Has(MetaRole role) => PositionOf((Column)role) >= 0;

    public MetaAgents Agents(MetaRole role) => new(this[(Column)role]);

    private int PositionOf(Column column) => positions[(int)column] ??= table.Find(Names[(int)column]);
}

/// <summary>Walks the people or organisations in a cell.</summary>
internal ref struct MetaAgents(ReadOnlySpan<byte> cell)
{
    private ReadOnlySpan<byte> rest = cell;
    private MetaEntry current;

    public readonly MetaEntry Current => current;

    public readonly MetaAgents GetEnumerator() => this;

    public bool MoveNext() => MetaCells.TakeAgent(ref rest, out current);

    /// <summary>How many are still to come.</summary>
    public readonly int Count() => MetaCells.CountAgents(rest);
}
