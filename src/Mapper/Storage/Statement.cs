using System.Buffers.Binary;
using System.IO.Hashing;
using Mapper.Sorting;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>A running SQL statement, and its current row. Blobs are bound and read as spans, which last until the next step.</summary>
internal readonly struct Statement(Database database, sqlite3_stmt handle) : IDisposable
{
    /// <summary>Ends a blob with its checksum. SQLite checks its own structure but never the content.</summary>
    public static ReadOnlySpan<byte> Seal(EntryWriter blob) => blob.Fixed32((uint)XxHash3.HashToUInt64(blob.Span)).Span;

    public static bool IsSealed(ReadOnlySpan<byte> blob) =>
        blob.Length >= 4 && BinaryPrimitives.ReadUInt32BigEndian(blob[^4..]) == (uint)XxHash3.HashToUInt64(blob[..^4]);

    public int Columns => raw.sqlite3_column_count(handle);

    public Statement Bind(int position, ReadOnlySpan<byte> bytes)
    {
        // SQLite would take an empty span for NULL.
        Check(bytes.IsEmpty ? raw.sqlite3_bind_zeroblob(handle, position, 0) : raw.sqlite3_bind_blob(handle, position, bytes));
        return this;
    }

    /// <summary>Binds null, text, or anything that is a whole number.</summary>
    public void Bind(int position, object? value) => Check(value switch
    {
        null => raw.sqlite3_bind_null(handle, position),
        string text => raw.sqlite3_bind_text(handle, position, text),
        _ => raw.sqlite3_bind_int64(handle, position, Convert.ToInt64(value)),
    });

    public void BindNumber(int position, long number) => Check(raw.sqlite3_bind_int64(handle, position, number));

    /// <summary>Binds UTF-8 that is not empty.</summary>
    public void BindText(int position, ReadOnlySpan<byte> text) => Check(raw.sqlite3_bind_text(handle, position, text));

    /// <summary>Moves to the next row, and tells whether there is one.</summary>
    public bool Step() => raw.sqlite3_step(handle) switch
    {
        raw.SQLITE_ROW => true,
        raw.SQLITE_DONE => false,
        var code => throw database.Failure(code),
    };

    public bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;

    public long Number(int column) => raw.sqlite3_column_int64(handle, column);

    public string Text(int column) => raw.sqlite3_column_text(handle, column).utf8_to_string() ?? "";

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(handle, column);

    /// <summary>The content of a sealed blob.</summary>
    public ReadOnlySpan<byte> Unsealed(int column)
    {
        var blob = Bytes(column);
        if (!IsSealed(blob))
        {
            throw database.Damaged("a block fails its checksum");
        }

        return blob[..^4];
    }

    public void Dispose()
    {
        raw.sqlite3_reset(handle);
        database.Gate.Exit();
    }

    private void Check(int code)
    {
        if (code != raw.SQLITE_OK)
        {
            throw database.Failure(code);
        }
    }
}
