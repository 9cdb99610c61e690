using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Exports.Sssom;

/// <summary>What the result tables say about one source record and one target.</summary>
internal sealed record Statement(string Source, string Target)
{
    public string MatchedBy { get; set; } = "";

    /// <summary>Of a link by metadata.</summary>
    public string Score { get; set; } = "";

    public string Comment { get; set; } = "";

    public bool IsInConflict { get; set; }

    /// <summary>Whether a person chose this target (true) or rejected all of the record's (false).</summary>
    public bool? Reviewed { get; set; }

    public string Reviewer { get; set; } = "";

    public bool SharesTarget { get; set; }
}

/// <summary>Gathers the rows of all result tables by source record and target, sorting on disk.</summary>
internal sealed class Statements(Job job) : IDisposable
{
    private readonly ExternalSorter facts = new(job, memoryShare: 0.2);
    private readonly ExternalSorter byTarget = new(job, memoryShare: 0.1);
    private readonly EntryWriter entry = new();

    private enum Fact
    {
        Matched,
        Linked,
        Conflict,
        Reviewed,
        SharesTarget,
    }

    /// <param name="results">Those of <c>map</c> or <c>link</c>.</param>
    /// <param name="notice">Sees each pair of IDs.</param>
    public void Gather(FinishedResults results, Action<string, string> notice)
    {
        void Read(string name, Fact fact, string target, string first, string second, string? onlyIf = null) => results.Read(name, ["source_id", target], table =>
        {
            int source = table.Find("source_id"), targets = table.Find(target), one = table.Find(first), other = table.Find(second), chosenBy = table.Find("chosen_by");
            while (table.Read())
            {
                foreach (var id in onlyIf is not null && table[chosenBy] != onlyIf ? [] : target == "target_ids" ? table[targets].Split(' ') : new[] { table[targets] })
                {
                    facts.Add(entry.Clear().OrderedId(table[source]).OrderedId(id).Byte((int)fact).Text(table[one]).Text(table[other]));
                    if (id.Length > 0)
                    {
                        notice(table[source], id);
                        byTarget.Add(entry.Clear().OrderedId(id).OrderedId(table[source]));
                    }
                }
            }
        });

        Read("one_to_one", Fact.Matched, "target_id", "matched_by", "cause");
        Read("many_to_one", Fact.Matched, "target_id", "matched_by", "cause");
        Read("one_to_many", Fact.Matched, "target_ids", "matched_by", "cause");
        Read("links", Fact.Linked, "target_id", "score", "evidence");
        Read("conflicts", Fact.Conflict, "target_id", "conflict", "evidence");
        Read("resolved", Fact.Reviewed, "target_id", "reviewer", "decided_at", onlyIf: "person");
        MarkSharedTargets();
    }

    /// <summary>The statements about each source record in turn.</summary>
    public IEnumerable<List<Statement>> Read() => Facts().InRunsOf(row => (row.Source, row.Target)).Select(rows =>
    {
        var statement = new Statement(rows[0].Source, rows[0].Target);
        rows.ForEach(row => Note(statement, row.Fact, row.First, row.Second));
        return statement;
    }).InRunsOf(statement => statement.Source).Select(WithRejection);

    public void Dispose()
    {
        facts.Dispose();
        byTarget.Dispose();
    }

    private static void Note(Statement statement, Fact fact, string first, string second)
    {
        switch (fact)
        {
            case Fact.Matched:
                (statement.MatchedBy, statement.Comment) = (first, second.Length > 0 ? $"cause: {second}" : "");
                break;
            case Fact.Linked:
                (statement.Score, statement.Comment) = (first, second);
                break;
            case Fact.Conflict:
                (statement.IsInConflict, statement.Comment) = (true, $"{statement.Comment}; conflict: {first}".TrimStart(';', ' '));
                break;
            case Fact.Reviewed:
                (statement.Reviewed, statement.Reviewer) = (statement.Target.Length > 0, first);
                break;
            default:
                statement.SharesTarget = true;
                break;
        }
    }

    /// <summary>A rejection names no target, so it sorts first, and holds for all that follow.</summary>
    private static List<Statement> WithRejection(List<Statement> group) =>
        group[0].Target.Length > 0 ? group : [.. group.Skip(1).Select(statement => statement with { Reviewed = false, Reviewer = group[0].Reviewer })];

    private IEnumerable<(string Source, string Target, Fact Fact, string First, string Second)> Facts()
    {
        for (var cursor = facts.Read(); cursor.MoveNext();)
        {
            var reader = new EntryReader(cursor.Current);
            yield return (reader.OrderedId(), reader.OrderedId(), (Fact)reader.Byte(), reader.Text(), reader.Text());
        }
    }

    private void MarkSharedTargets()
    {
        (string Target, string Source) previous = ("", "");
        foreach (var pair in byTarget.Read())
        {
            var reader = new EntryReader(pair);
            var (target, source) = (reader.OrderedId(), reader.OrderedId());
            foreach (var sharer in target == previous.Target && source != previous.Source ? (ReadOnlySpan<string>)[source, previous.Source] : [])
            {
                facts.Add(entry.Clear().OrderedId(sharer).OrderedId(target).Byte((int)Fact.SharesTarget).Text("").Text(""));
            }

            previous = (target, source);
        }
    }
}
