using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Mapper.Reports;

/// <summary>Counts by row and column. Only the largest rows are kept, so neither memory nor the page grows with the data.</summary>
internal sealed class Counts
{
    public const string Rest = "all others";

    /// <summary>Far more than there are DOI prefixes, or venues with cases. Later rows are counted together.</summary>
    private const int MostCells = 500_000;

    private readonly Dictionary<Place, long> cells = [];

    public bool IsEmpty => cells.Count == 0;

    public long Total => cells.Values.Sum();

    public long Largest => cells.Values.DefaultIfEmpty().Max();

    public long this[string row, string column] => cells.GetValueOrDefault(new Place(row, column));

    public static Counts Read(JsonNode? saved)
    {
        var counts = new Counts();
        foreach (var cell in saved?.AsArray() ?? [])
        {
            counts.Add((string)cell![0]!, (string)cell[1]!, (long)cell[2]!);
        }

        return counts;
    }

    public void Add(string row, string column, long count = 1)
    {
        var place = new Place(row, column);
        CollectionsMarshal.GetValueRefOrAddDefault(cells, cells.Count < MostCells || cells.ContainsKey(place) ? place : new Place(Rest, column), out _) += count;
    }

    /// <summary>The largest first.</summary>
    public List<Total> Rows() => Totals(byRow: true);

    public List<Total> Columns() => Totals(byRow: false);

    /// <summary>The largest rows, and one for the rest.</summary>
    public Counts Top(int rows)
    {
        var (kept, top) = (Rows().Take(rows).Select(row => row.Name).ToHashSet(), new Counts());
        foreach (var ((row, column), count) in cells)
        {
            top.Add(kept.Contains(row) ? row : Rest, column, count);
        }

        return top;
    }

    public JsonArray Save()
    {
        var saved = new JsonArray();
        foreach (var ((row, column), count) in cells)
        {
            saved.Add((JsonNode)new JsonArray(row, column, count));
        }

        return saved;
    }

    private List<Total> Totals(bool byRow)
    {
        var sums = new Dictionary<string, long>();
        foreach (var ((row, column), count) in cells)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(sums, byRow ? row : column, out _) += count;
        }

        var totals = new List<Total>();
        foreach (var (name, count) in sums)
        {
            totals.Add(new Total(name, count));
        }

        totals.Sort((a, b) => (a.Name == Rest) != (b.Name == Rest) ? (a.Name == Rest ? 1 : -1) : a.Count != b.Count ? b.Count.CompareTo(a.Count) : string.CompareOrdinal(a.Name, b.Name));
        return totals;
    }

    private sealed record Place(string Row, string Column);
}

internal sealed record Total(string Name, long Count);
