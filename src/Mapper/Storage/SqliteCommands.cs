using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>What <see cref="Database"/> adds to the commands and errors of Microsoft.Data.Sqlite.</summary>
internal static class SqliteCommands
{
    /// <summary>Turns each bare <c>?</c> into <c>?1</c>, <c>?2</c> and so on, since a command binds only by name.</summary>
    public static string NumberParameters(string sql)
    {
        var numbered = new StringBuilder();
        var count = 0;
        var isQuoted = false;
        for (var index = 0; index < sql.Length; index++)
        {
            numbered.Append(sql[index]);
            isQuoted ^= sql[index] == '\'';
            var hasNumber = index + 1 < sql.Length && char.IsAsciiDigit(sql[index + 1]);
            if (sql[index] == '?' && !isQuoted && !hasNumber)
            {
                numbered.Append(++count);
            }
        }

        return numbered.ToString();
    }

    public static SqliteCommand With(this SqliteCommand command, ReadOnlySpan<object?> values)
    {
        command.Parameters.Clear();
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue($"?{index + 1}", values[index] ?? DBNull.Value);
        }

        return command;
    }

    /// <summary>Steps through every row of every statement, so that no failure is lost. Returns the number of rows changed.</summary>
    public static int RunToEnd(this SqliteCommand command)
    {
        using var rows = command.ExecuteReader();
        while (rows.Read() || rows.NextResult())
        {
        }

        return rows.RecordsAffected;
    }

    /// <summary>The failure of a call on the raw handle, as a command would have thrown it.</summary>
    public static SqliteException Error(int code, SqliteConnection connection) =>
        new($"SQLite Error {code}: '{raw.sqlite3_errmsg(connection.Handle).utf8_to_string()}'.", code);

    /// <summary>SQLite's own words, which the exception's message quotes.</summary>
    public static string Cause(SqliteException error)
    {
        var start = error.Message.IndexOf('\'') + 1;
        var end = error.Message.LastIndexOf('\'');
        return end > start ? error.Message[start..end] : error.Message;
    }
}
