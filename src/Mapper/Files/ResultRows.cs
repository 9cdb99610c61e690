using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>Reads one of Mapper's own result tables back for a program. A damaged row is an error, since nothing would list it.</summary>
internal static class ResultRows
{
    public static IEnumerable<ResultRow> Read(string path, params string[] columns)
    {
        using var job = new Job();
        foreach (var file in Inputs.Read(path, job))
        {
            using var table = TableReader.Open(file with { Tally = new NoRejects() }, columns);
            var positions = Array.ConvertAll(columns, column => table.Find(column));
            while (table.Read())
            {
                yield return new ResultRow(file, table.Line, columns, Array.ConvertAll(positions, position => table[position]));
            }
        }
    }

    private sealed class NoRejects : IRowTally
    {
        public void Count(long rows)
        {
            // No share of bad rows is tolerated, so there is nothing to count against.
        }

        public void Reject(string file, long line, string reason) => throw new MapperException($"{file}, line {line}: {reason}.");
    }
}

/// <summary>The cells of the columns that were asked for.</summary>
internal sealed class ResultRow(InputFile file, long line, string[] columns, string[] cells)
{
    public string this[string column] => cells[Array.IndexOf(columns, column)];

    public double Number(string column) => double.TryParse(this[column], out var number)
        ? number
        : throw file.Error(line, $"the {column} {MapperException.Quote(this[column])} is not a number");
}
