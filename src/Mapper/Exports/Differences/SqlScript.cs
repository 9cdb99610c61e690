using System.Text;

namespace Mapper.Exports.Differences;

/// <summary>
/// One transaction that gives each changed source record exactly its new rows in a table <c>(source_id, target_id)</c>,
/// and notes the run that the table then holds.
/// </summary>
/// <param name="output">Takes the script.</param>
/// <param name="table">A plain name, which needs no quotes.</param>
/// <param name="runs">The two runs.</param>
internal abstract class SqlScript(Stream output, string table, RunPair runs) : LinkScript(output)
{
    /// <summary>What the transaction starts with.</summary>
    protected abstract string Opening { get; }

    public override void Start() => Text.WriteLine($"""
        -- Turns {table} from run {runs.From} into run {runs.To}. Applying it twice does no harm.
        {Opening}
        CREATE TABLE IF NOT EXISTS {table} (source_id text NOT NULL, target_id text NOT NULL, PRIMARY KEY (source_id, target_id));
        CREATE TABLE IF NOT EXISTS mapper_loaded (name text PRIMARY KEY, run bigint NOT NULL);
        """.ReplaceLineEndings("\n"));

    /// <summary>An expression for a text that holds a backslash or a control character, which a client might change.</summary>
    protected abstract string Escaped(string text);

    protected override void Write(IReadOnlyList<LinkDifference> differences)
    {
        Text.WriteLine($"DELETE FROM {table} WHERE source_id IN (\n{string.Join(",\n", differences.Select(each => Literal(each.SourceId)))});");
        List<string> rows = [.. differences.SelectMany(each => each.After.Select(target => $"({Literal(each.SourceId)}, {Literal(target)})"))];
        if (rows.Count > 0)
        {
            Text.WriteLine($"INSERT INTO {table} (source_id, target_id) VALUES\n{string.Join(",\n", rows)};");
        }
    }

    protected override void WriteEnd()
    {
        Text.WriteLine($"INSERT INTO mapper_loaded (name, run) VALUES ('{table}', {runs.To}) ON CONFLICT (name) DO UPDATE SET run = excluded.run;");
        Text.WriteLine("COMMIT;");
    }

    private string Literal(string text) => text.Any(letter => letter is < ' ' or '\\') ? Escaped(text) : $"'{text.Replace("'", "''")}'";
}

internal sealed class PostgresScript(Stream output, string table, RunPair runs) : SqlScript(output, table, runs)
{
    protected override string Opening => "SET client_encoding = 'UTF8';\nBEGIN;\nSET LOCAL client_min_messages = warning;";

    // This form means the same under either setting of standard_conforming_strings.
    protected override string Escaped(string text) =>
        $"E'{string.Concat(text.Select(letter => letter is < ' ' or '\\' or '\'' ? $"\\x{(int)letter:x2}" : $"{letter}"))}'";
}

internal sealed class SqliteScript(Stream output, string table, RunPair runs) : SqlScript(output, table, runs)
{
    protected override string Opening => "BEGIN IMMEDIATE;";

    protected override string Escaped(string text) => $"CAST(X'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}' AS text)";
}
