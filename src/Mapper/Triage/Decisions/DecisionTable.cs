using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <param name="Recorded">New decisions.</param>
/// <param name="Unchanged">Rows that the file held already.</param>
/// <param name="Contested">Rows that differ from a decision in force, and were left out.</param>
/// <param name="Examples">The first few of those.</param>
internal sealed record Imported(long Recorded, long Unchanged, long Contested, IReadOnlyList<string> Examples)
{
    public JsonObject ToJson() => new() { ["imported"] = Recorded, ["unchanged"] = Unchanged, ["contested"] = Contested };
}

/// <summary>Decisions as CSV, to keep under version control or to carry to another machine.</summary>
internal static class DecisionTable
{
    public const string MappingKind = "mapping";
    public const string ProposalKind = "proposals";
    public const string TopicKind = "topic";
    public const string RelationKind = "topic_relation";

    private const int MostExamples = 10;

    public static long Export(DecisionFile decisions, Stream stream)
    {
        using var table = new TableWriter(stream, "kind", "subject", "verdict", "choice", "reviewer", "decided_at", "reason", "basis");
        foreach (var decision in decisions.Current())
        {
            var when = $"{decision.When:s}Z";
            table.Row(decision.Kind, decision.Subject, decision.VerdictName, decision.Choice, decision.Reviewer, when, decision.Reason, decision.Basis);
        }

        return table.Rows;
    }

    /// <summary>Imports every row or, if one cannot be read, none. A decision in force is replaced only with <paramref name="overwrite"/>.</summary>
    public static Imported Import(string location, DecisionFile decisions, string reviewer, bool overwrite, Job job)
    {
        var unchanged = 0L;
        var examples = new List<string>();
        var before = decisions.Revision;
        var act = decisions.Record(reviewer, DecisionRows.Read(location, reviewer, job), (decision, standing) =>
        {
            if (standing.Decision is not { } held)
            {
                return true;
            }

            if (held.Verdict == decision.Verdict && held.Choice == decision.Choice && (held.Basis == decision.Basis || decision.Basis.Length == 0))
            {
                unchanged++;
                return false;
            }

            if (standing.Revision > before)
            {
                throw new MapperException(
                    $"{location} decides {MapperException.Quote(decision.Subject)} twice, in different ways: keep one row. Nothing was imported.");
            }

            if (!overwrite && examples.Count < MostExamples)
            {
                examples.Add($"{held.Subject}: {held.Reviewer} has {Describe(held)}, the file has {Describe(decision)}");
            }

            return overwrite;
        });
        return new Imported(act.Count, unchanged, act.Skipped - unchanged, examples);
    }

    /// <summary>Whether a file is a table of decisions, which an export may replace.</summary>
    public static bool IsOne(string path, Job job)
    {
        try
        {
            return Inputs.Read(path, job).Take(1)
                .Any(file => TableLayout.Find(file, columns => columns.Contains("subject") && columns.Contains("verdict")) is not null);
        }
        catch (MapperException)
        {
            return false;
        }
    }

    private static string Describe(Decision decision) => $"{decision.VerdictName} {decision.Choice}".TrimEnd();
}
