using System.Collections.Concurrent;
using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Web.Review;

/// <summary>How many cases a filter finds, and how many it would with one of its parts changed.</summary>
internal sealed record Tally(int Total, IReadOnlyDictionary<string, int> ByStatus, IReadOnlyList<List<(string Value, int Count)>> ByFacet);

/// <summary>The cases of one run with the status of each, kept in step with the decisions file whoever writes to it.</summary>
internal sealed class CaseQueue : IDisposable
{
    private const int StatusCount = 4;

    private readonly ICaseSource source;
    private readonly DecisionFile decisions;
    private readonly CaseStatus[] statuses;
    private readonly ConcurrentDictionary<string, string> predecessors = [];
    private readonly Lock gate = new();
    private long revision;

    public CaseQueue(ICaseSource source, DecisionFile decisions, Job job)
    {
        this.source = source;
        this.decisions = decisions;
        Stamp = source.Stamp;
        using var reader = source.Open();
        Index = new CaseIndex(reader.Rows(), source.Kind.Facets.Length, job);
        statuses = new CaseStatus[Index.Count];
        CatchUp(reader);
    }

    public string Stamp { get; }

    public CaseIndex Index { get; }

    /// <summary>The revision of the decisions that the statuses reflect.</summary>
    public long Revision => Volatile.Read(ref revision);

    public CaseStatus this[int position] => statuses[position];

    public static CaseStatus StatusOf(Decision? decision, CaseRow row, ICaseReader reader) =>
        decision is null ? CaseStatus.Open : !reader.Holds(decision, row) ? CaseStatus.Reopened : Settled(decision);

    /// <summary>A subject's own decision, or else that of a subject which was merged into it.</summary>
    public Decision? DecisionOn(string subject) => decisions.Find(source.Kind.Name, subject).Decision ?? Inherited(subject);

    /// <summary>Takes in what has been decided since the last call. While one request does so, others go on with what is known.</summary>
    /// <param name="reader">For the evidence.</param>
    /// <param name="trusted">An act that was just made on today's evidence, which need not be compared again.</param>
    public void CatchUp(ICaseReader reader, long trusted = 0)
    {
        if (!gate.TryEnter(trusted > 0 ? Timeout.InfiniteTimeSpan : TimeSpan.FromMilliseconds(50)))
        {
            return;
        }

        try
        {
            var latest = revision;
            foreach (var standing in decisions.Since(revision))
            {
                latest = standing.Revision;
                if (standing.Kind == source.Kind.Name)
                {
                    Apply(standing, reader, standing.Revision == trusted);
                }
            }

            Volatile.Write(ref revision, latest);
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>The positions that a filter finds, from one on, forwards or backwards.</summary>
    public IEnumerable<int> Find(Filter filter, int from = 0, int step = 1)
    {
        var misses = Misses(filter);
        var mask = Filter.Mask(filter.Status);
        for (var position = Next(misses, mask, from, step); position >= 0; position = Next(misses, mask, position + step, step))
        {
            yield return position;
        }
    }

    public Tally Count(Filter filter)
    {
        var groups = Index.Groups;
        var cells = new int[Index.GroupCount * StatusCount];
        for (var position = 0; position < groups.Length; position++)
        {
            cells[(groups[position] * StatusCount) + (int)statuses[position]]++;
        }

        var misses = Misses(filter);
        var mask = Filter.Mask(filter.Status);
        var byStatus = new int[StatusCount];
        var byValue = Index.Facets.Select(facet => new int[facet.Values.Count]).ToArray();
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (group, status) = Math.DivRem(cell, StatusCount);
            byStatus[status] += misses[group] == 0 ? cells[cell] : 0;
            for (var facet = 0; facet < byValue.Length && cells[cell] > 0 && (mask >> status & 1) == 1; facet++)
            {
                byValue[facet][Index.Facets[facet].OfGroup[group]] += (misses[group] & ~(1 << facet)) == 0 ? cells[cell] : 0;
            }
        }

        var named = Filter.Statuses.ToDictionary(name => name, name => byStatus.Where((_, status) => (Filter.Mask(name) >> status & 1) == 1).Sum());
        return new Tally(
            named[filter.Status],
            named,
            [.. Index.Facets.Select((facet, i) => facet.Values.Zip(byValue[i]).Where(value => value.Second > 0).ToList())]);
    }

    public void Dispose() => Index.Dispose();

    private static CaseStatus Settled(Decision decision) => decision.Verdict == ReviewVerdict.Defer ? CaseStatus.Deferred : CaseStatus.Decided;

    private Decision? Inherited(string subject) =>
        predecessors.TryGetValue(subject, out var earlier) ? decisions.Find(source.Kind.Name, earlier).Decision : null;

    private void Apply(Standing standing, ICaseReader reader, bool isTrusted)
    {
        var position = Index.PositionOf(standing.Subject);
        var decision = standing.Decision ?? Inherited(standing.Subject);
        if (position < 0 && reader.Successor(standing.Subject) is var successor && successor != standing.Subject)
        {
            predecessors.AddOrUpdate(successor, standing.Subject, (_, earlier) => standing.Decision is null ? earlier : standing.Subject);
            position = Index.PositionOf(successor);
            decision = DecisionOn(successor);
        }

        if (position >= 0)
        {
            statuses[position] = isTrusted && decision is not null ? Settled(decision) : StatusOf(decision, Index[position], reader);
        }
    }

    /// <summary>For each combination of values, a bit for each facet in which it fails the filter.</summary>
    private int[] Misses(Filter filter)
    {
        var misses = new int[Index.GroupCount];
        foreach (var (i, facet) in Index.Facets.Index().Where(facet => filter.Values[facet.Index].Length > 0))
        {
            var wanted = facet.Find(filter.Values[i]);
            for (var group = 0; group < misses.Length; group++)
            {
                misses[group] |= facet.OfGroup[group] == wanted ? 0 : 1 << i;
            }
        }

        return misses;
    }

    private int Next(int[] misses, int mask, int position, int step)
    {
        for (var groups = Index.Groups; (uint)position < groups.Length; position += step)
        {
            if (misses[groups[position]] == 0 && (mask >> (int)statuses[position] & 1) == 1)
            {
                return position;
            }
        }

        return -1;
    }
}
