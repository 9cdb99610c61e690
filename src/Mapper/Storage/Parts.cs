namespace Mapper.Storage;

internal enum PartState
{
    /// <summary>Being read, or left by a run that was killed.</summary>
    Unfinished,

    /// <summary>Read whole, but in no result yet.</summary>
    Read,

    Indexed,
}

/// <summary>One plain file of a dump, as it was read.</summary>
/// <param name="Id">Never used again.</param>
/// <param name="Name">Its path within the dump, which orders the copies of a record.</param>
/// <param name="Date">The date of its partition; empty if none.</param>
/// <param name="Hash">Of its content, if it was small enough to hold in memory.</param>
/// <param name="State">How far it has come.</param>
/// <param name="Rows">The rows that it had, rejected ones included.</param>
/// <param name="Rejected">The rows that could not be read.</param>
/// <param name="Departed">Its records that have since moved to a newer partition or were retired.</param>
internal sealed record Part(long Id, string Name, string Date, string Hash, PartState State, long Rows, long Rejected, long Departed);

/// <summary>A file of a dump as it once was.</summary>
internal sealed record FileVersion(string Name, string Stamp);

/// <summary>The parts of one collection, and which of them each stored file, as it once was, consists of.</summary>
internal sealed class Parts(Database database, string side)
{
    public List<Part> All() => database.Rows(
        row => new Part(row.Number(0), row.Text(1), row.Text(2), row.Text(3), (PartState)row.Number(4), row.Number(5), row.Number(6), row.Number(7)),
        "SELECT id, name, date, hash, state, rows, rejected, departed FROM part WHERE side = ? ORDER BY id",
        side);

    public Part Add(string name, string date, string hash) => new(
        database.Number("INSERT INTO part (side, name, date, hash, state, rows, rejected, departed) VALUES (?, ?, ?, ?, 0, 0, 0, 0) RETURNING id", side, name, date, hash),
        name, date, hash, PartState.Unfinished, 0, 0, 0);

    public void Save(Part part) =>
        database.Execute("UPDATE part SET state = ?, rows = ?, rejected = ?, departed = ? WHERE id = ?", (int)part.State, part.Rows, part.Rejected, part.Departed, part.Id);

    public void Remove(Part part)
    {
        database.Execute("DELETE FROM chunk WHERE part = ?", part.Id);
        database.Execute("DELETE FROM reject WHERE part = ?", part.Id);
        database.Execute("DELETE FROM part WHERE id = ?", part.Id);
    }

    public void AddReject(long part, string file, long line, string reason) => database.Execute("INSERT INTO reject VALUES (?, ?, ?, ?)", part, file, line, reason);

    /// <summary>Whether the part's rejects, if it has any, name a file at this location.</summary>
    public bool RejectsLieIn(Part part, string location) => part.Rejected == 0
        || database.Rows(row => row.Text(0), "SELECT file FROM reject WHERE part = ? LIMIT 1", part.Id)[0].StartsWith(location, StringComparison.Ordinal);

    public void ReadRejects(long part, Action<string, long, string> take)
    {
        using var rows = database.Query("SELECT file, line, reason FROM reject WHERE part = ?", part);
        while (rows.Step())
        {
            take(rows.Text(0), rows.Number(1), rows.Text(2));
        }
    }

    /// <summary>The parts of each file.</summary>
    public Dictionary<FileVersion, long[]> Files() => database.Rows(
        row => (new FileVersion(row.Text(0), row.Text(1)), Array.ConvertAll(row.Text(2).Split(' ', StringSplitOptions.RemoveEmptyEntries), long.Parse)),
        "SELECT name, stamp, parts FROM file WHERE side = ?",
        side).ToDictionary();

    public void SaveFile(FileVersion file, IEnumerable<long> parts) =>
        database.Execute("INSERT OR REPLACE INTO file VALUES (?, ?, ?, ?)", side, file.Name, file.Stamp, string.Join(' ', parts));

    public void RemoveFile(FileVersion file) =>
        database.Execute("DELETE FROM file WHERE side = ? AND name = ? AND stamp = ?", side, file.Name, file.Stamp);

    /// <summary>Copies a part that another store has read, such as a shard's.</summary>
    public Part CopyFrom(Parts other, Part part)
    {
        var copy = part with { Id = Add(part.Name, part.Date, part.Hash).Id };
        using (var chunks = other.Query("SELECT records FROM chunk WHERE part = ? ORDER BY id", part.Id))
        {
            while (chunks.Step())
            {
                using var insert = database.Query("INSERT INTO chunk (part, records) VALUES (?, ?)", copy.Id).Bind(2, chunks.Bytes(0));
                insert.Step();
            }
        }

        other.ReadRejects(part.Id, (file, line, reason) => AddReject(copy.Id, file, line, reason));
        Save(copy);
        return copy;
    }

    private Statement Query(string sql, long part) => database.Query(sql, part);
}
