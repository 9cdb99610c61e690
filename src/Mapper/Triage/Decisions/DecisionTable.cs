using System.Globalization;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <param name="Recorded">New decisions.</param>
/// <param name="Unchanged">Rows that the file held already.</param>
/// <param name="Contested">Rows that differ from a decision in force, and were left out.</param>
/// <param name="Examples">The first few of those.</param>
internal sealed record Imported(long Recorded, long Unchanged, long Contested, IReadOnlyList<string> Examples);

/// <summary>Decisions as CSV, to keep under version control or to carry to another machine.</summary>
internal static class DecisionTable
{
    public const string MappingKind = "mapping";
    public const string ProposalKind = "proposals";

    private const int MostExamples = 10;

    /// <summary>Spreadsheets write the rest of these. A date such as 01/02/2026 could be either of two, and is refused.</summary>
    private static readonly string[] Times = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd H:mm", "yyyy-MM-dd", "yyyy/M/d H:mm:ss", "yyyy/M/d"];

    public static long Export(DecisionFile decisions, Stream stream)
    {
        using var table = new TableWriter(stream, "kind", "subject", "verdict", "choice", "reviewer", "decided_at", "reason", "basis");
        foreach (var decision in decisions.Current())
        {
            table.Row(decision.Kind, decision.Subject, decision.VerdictName, decision.Choice, decision.Reviewer, $"{decision.When:s}Z", decision.Reason, decision.Basis);
        }

        return table.Rows;
    }

    /// <summary>Imports every row or, if one cannot be read, none. A decision in force is replaced only with <paramref name="overwrite"/>.</summary>
    /// <remarks>A kind that neither the engine nor <paramref name="otherKinds"/> knows would never be applied, and is refused.</remarks>
    public static Imported Import(string location, DecisionFile decisions, string reviewer, bool overwrite, Job job, params string[] otherKinds)
    {
        var (unchanged, examples, before) = (0L, new List<string>(), decisions.Revision);
        var act = decisions.Record(reviewer, Read(location, reviewer, [MappingKind, ProposalKind, PairDecisions.AuthorJoin, .. otherKinds], job), (decision, standing) =>
        {
            if (standing.Decision is not { } held)
            {
                return true;
            }

            if ((held.Verdict, held.Choice) == (decision.Verdict, decision.Choice) && (held.Basis == decision.Basis || decision.Basis.Length == 0))
            {
                unchanged++;
                return false;
            }

            if (standing.Revision > before)
            {
                throw new MapperException($"{location} decides {MapperException.Quote(decision.Subject)} twice, in different ways: keep one row. Nothing was imported.");
            }

            if (!overwrite && examples.Count < MostExamples)
            {
                examples.Add($"{held.Subject}: {held.Reviewer} has {$"{held.VerdictName} {held.Choice}".TrimEnd()}, the file has {decision.VerdictName} {decision.Choice}".TrimEnd());
            }

            return overwrite;
        });
        return new Imported(act.Count, unchanged, act.Skipped - unchanged, examples);
    }

    private static IEnumerable<Decision> Read(string location, string reviewer, string[] kinds, Job job)
    {
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = TableReader.Open(file with { Tally = new AllOrNothing() }, "subject", "verdict");
            var (kind, subject, verdict, choice) = (table.Find("kind"), table.Find("subject"), table.Find("verdict"), table.Find("choice"));
            var (who, when, reason, basis) = (table.Find("reviewer"), table.Find("decided_at"), table.Find("reason"), table.Find("basis"));
            MapperException Fault(string cause) => AllOrNothing.Failure(file.Name, table.Line, cause);
            while (table.Read())
            {
                var decision = new Decision(
                    table[kind] is { Length: > 0 } named ? named.ToLowerInvariant() : MappingKind,
                    table[subject] is { Length: > 0 } id ? id : throw Fault("the subject is empty"),
                    Decision.ParseVerdict(table[verdict]) ?? throw Fault($"the verdict {MapperException.Quote(table[verdict])} is not accept, choose, reject or defer"))
                {
                    Choice = table[choice],
                    Basis = table[basis],
                    Reviewer = table[who] is { Length: > 0 } name ? name : reviewer,
                    When = table[when].Length == 0 ? job.Clock.GetUtcNow().UtcDateTime
                        : DateTime.TryParseExact(table[when], Times, null, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time) ? time
                        : throw Fault($"the time {MapperException.Quote(table[when])} should read like 2026-01-31T09:30:00Z"),
                    Reason = table[reason],
                };
                yield return decision.Kind switch
                {
                    MappingKind or ProposalKind => OnTarget(decision) ?? throw Fault($"{decision.VerdictName} needs the target's id as its choice"),
                    PairDecisions.AuthorJoin => OnPair(decision) ?? throw Fault("the subject should be two mention ids with a space between"),
                    _ => kinds.Contains(decision.Kind) ? decision : throw Fault($"the kind {MapperException.Quote(decision.Kind)} is none of {string.Join(", ", kinds)}"),
                };
            }
        }
    }

    /// <summary>In the form that the review page records, whichever mention was written first. Null unless the subject is a pair.</summary>
    private static Decision? OnPair(Decision decision) => PairDecisions.Ids(decision.Subject) is var (a, b)
        ? decision with { Subject = PairDecisions.Subject(a, b), Choice = decision.Verdict == ReviewVerdict.Accept ? PairDecisions.Same : "" }
        : null;

    /// <summary>With its ids in normal form, since people paste them as addresses. Null if it lacks a choice that it needs.</summary>
    private static Decision? OnTarget(Decision decision) => decision is { Verdict: ReviewVerdict.Accept or ReviewVerdict.Choose, Choice: "" } ? null : decision with
    {
        Subject = PidScheme.Omid.Parse(decision.Subject)?.ToString() ?? decision.Subject,
        Choice = decision.Verdict is ReviewVerdict.Reject or ReviewVerdict.Defer ? ""
            : decision.Choice.Contains("openalex", StringComparison.OrdinalIgnoreCase) ? PidScheme.OpenAlex.Parse(decision.Choice)?.Value ?? decision.Choice
            : decision.Choice,
    };

    private sealed class AllOrNothing : IRowTally
    {
        public static MapperException Failure(string file, long line, string reason) => new($"{file}, line {line}: {reason}. Nothing was imported.");

        public void Count(long rows)
        {
            // No share of bad rows is tolerated, so there is nothing to count against.
        }

        public void Reject(string file, long line, string reason) => throw Failure(file, line, reason);
    }
}
