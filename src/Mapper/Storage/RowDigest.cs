using System.IO.Hashing;
using System.Text;

namespace Mapper.Storage;

/// <summary>A checksum of rows that does not depend on their order, so that two tables can be compared without sorting either.</summary>
internal sealed class RowDigest
{
    private ulong sum;
    private ulong row;
    private long rows;

    /// <summary>Empty if there are no rows.</summary>
    public string Value => rows == 0 ? "" : $"{rows}:{sum:x16}";

    public RowDigest Cell(ReadOnlySpan<byte> bytes)
    {
        row = XxHash3.HashToUInt64(bytes, (long)row + 1);
        return this;
    }

    public void EndRow()
    {
        sum += row;
        row = 0;
        rows++;
    }

    public RowDigest Add(params ReadOnlySpan<string> cells)
    {
        foreach (var cell in cells)
        {
            Cell(Encoding.UTF8.GetBytes(cell));
        }

        EndRow();
        return this;
    }

    /// <summary>Adds the current row of a query. A number counts as its text, and NULL as empty.</summary>
    public RowDigest Add(Statement query)
    {
        for (var column = 0; column < query.Columns; column++)
        {
            Cell(query.Bytes(column));
        }

        EndRow();
        return this;
    }

    public RowDigest AddRows(Database database, string sql, params ReadOnlySpan<object?> values)
    {
        using var query = database.Query(sql, values);
        while (query.Step())
        {
            Add(query);
        }

        return this;
    }
}
