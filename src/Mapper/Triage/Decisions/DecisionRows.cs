using System.Globalization;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>Reads the rows of a table of decisions. One row that cannot be read is an error.</summary>
internal sealed class DecisionRows(TableReader table, string defaultReviewer, TimeProvider clock)
{
    /// <summary>A decision of any other kind would never be applied.</summary>
    private static readonly string[] Kinds =
        [DecisionTable.MappingKind, DecisionTable.ProposalKind, PairDecisions.AuthorJoin, DecisionTable.TopicKind, DecisionTable.RelationKind];

    /// <summary>Spreadsheets write the rest of these. A date such as 01/02/2026 could be either of two, and is refused.</summary>
    private static readonly string[] Times =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd H:mm", "yyyy-MM-dd", "yyyy/M/d H:mm:ss", "yyyy/M/d",
    ];

    private readonly int kind = table.Find("kind");
    private readonly int subject = table.Find("subject");
    private readonly int verdict = table.Find("verdict");
    private readonly int choice = table.Find("choice");
    private readonly int reviewer = table.Find("reviewer");
    private readonly int decidedAt = table.Find("decided_at");
    private readonly int reason = table.Find("reason");
    private readonly int basis = table.Find("basis");

    public static IEnumerable<Decision> Read(string location, string defaultReviewer, Job job)
    {
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = TableReader.Open(file with { Tally = new AllOrNothing() }, "subject", "verdict");
            var rows = new DecisionRows(table, defaultReviewer, job.Clock);
            while (table.Read())
            {
                yield return rows.Normalise(rows.AsWritten());
            }
        }
    }

    private Decision AsWritten()
    {
        if (table[subject].Length == 0)
        {
            throw Fault("the subject is empty");
        }

        var decided = Decision.ParseVerdict(table[verdict])
            ?? throw Fault($"the verdict {MapperException.Quote(table[verdict])} is not accept, choose, reject or defer");
        var kindName = table[kind].Length > 0 ? table[kind].ToLowerInvariant() : DecisionTable.MappingKind;
        return new Decision(kindName, table[subject], decided)
        {
            Choice = table[choice],
            Basis = table[basis],
            Reviewer = table[reviewer].Length > 0 ? table[reviewer] : defaultReviewer,
            When = Time(table[decidedAt]),
            Reason = table[reason],
        };
    }

    private DateTime Time(string text)
    {
        if (text.Length == 0)
        {
            return clock.GetUtcNow().UtcDateTime;
        }

        return DateTime.TryParseExact(text, Times, null, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
            ? time
            : throw Fault($"the time {MapperException.Quote(text)} should read like 2026-01-31T09:30:00Z");
    }

    private Decision Normalise(Decision decision) => decision.Kind switch
    {
        DecisionTable.MappingKind or DecisionTable.ProposalKind => OnTarget(decision),
        PairDecisions.AuthorJoin => OnPair(decision),
        _ when Kinds.Contains(decision.Kind) => decision,
        _ => throw Fault($"the kind {MapperException.Quote(decision.Kind)} is none of {string.Join(", ", Kinds)}"),
    };

    /// <summary>In the form that the review page records, whichever mention was written first.</summary>
    private Decision OnPair(Decision decision)
    {
        var (first, second) = PairDecisions.Ids(decision.Subject) ?? throw Fault("the subject should be two mention ids with a space between");
        var leaving = decision.Verdict == ReviewVerdict.Reject && (decision.Choice == first || decision.Choice == second) ? decision.Choice : "";
        return decision with
        {
            Subject = PairDecisions.Subject(first, second),
            Choice = decision.Verdict == ReviewVerdict.Accept ? PairDecisions.Same : leaving,
        };
    }

    /// <summary>With its ids in normal form, since people paste them as addresses.</summary>
    private Decision OnTarget(Decision decision)
    {
        var target = decision.Choice;
        if (decision.Verdict is ReviewVerdict.Reject or ReviewVerdict.Defer)
        {
            target = "";
        }
        else if (target.Length == 0)
        {
            throw Fault($"{decision.VerdictName} needs the target's id as its choice");
        }
        else if (target.Contains("openalex", StringComparison.OrdinalIgnoreCase))
        {
            target = PidScheme.OpenAlex.Parse(target)?.Value ?? target;
        }

        return decision with { Subject = PidScheme.Omid.Parse(decision.Subject)?.ToString() ?? decision.Subject, Choice = target };
    }

    private MapperException Fault(string cause) => AllOrNothing.Failure(table.File.Name, table.Line, cause);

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
