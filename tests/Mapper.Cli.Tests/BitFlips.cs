using Mapper.Storage;

namespace Mapper.Cli.Tests;

/// <summary>Damages one value in a store, as a failing disk would, and leaves SQLite's structure whole.</summary>
internal static class BitFlips
{
    public static List<string> Query(string path, string sql)
    {
        using var database = new Database(path, path);
        return database.Rows(row => string.Join('|', Enumerable.Range(0, row.Columns).Select(row.Text)), sql);
    }

    public static List<string> Columns(string path, string table) => Query(path, $"SELECT name FROM pragma_table_info('{table}')");

    /// <summary>Flips a bit in one of the rows that meet a condition, and says which. Null if none of them has a value there.</summary>
    public static string Flip(string path, string table, string column, string condition, Random random)
    {
        var identity = string.Join(" || ' AND ' || ", Columns(path, table).Select(name => $"'{name} IS ' || quote({name})"));
        var rows = Query(path, $"SELECT {identity} FROM {table} WHERE {condition} AND length({column}) > 0");
        if (rows.Count == 0)
        {
            return null;
        }

        var row = rows[random.Next(rows.Count)];
        var value = Query(path, $"SELECT typeof({column}), hex({column}) FROM {table} WHERE {row}")[0].Split('|');
        var bytes = Convert.FromHexString(value[1]);
        var bit = 1 << random.Next(8);
        var place = random.Next(bytes.Length);
        bytes[place] ^= (byte)bit;
        var flipped = value[0] == "integer" ? $"({column} | {bit}) - ({column} & {bit})" : $"CAST(x'{Convert.ToHexString(bytes)}' AS {value[0]})";
        using var database = new Database(path, path);
        database.Script($"UPDATE OR REPLACE {table} SET {column} = {flipped} WHERE {row}");
        return $"bit {bit} of byte {place} of {table}.{column} flipped where {row[..Math.Min(row.Length, 120)]}";
    }
}
