using System.Collections;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Linking.Blocking;
using Mapper.Linking.Comparing;

namespace Mapper.Linking;

/// <summary>Links the records of two collections by their metadata: block, compare, and then let rivals for one record compete.</summary>
internal sealed class Linker(Job job, LinkRules rules) : IDisposable
{
    /// <summary>Rivals within this many log odds of each other fit equally well.</summary>
    private const double Tie = 0.5;

    private int firstTarget;

    public Profiles Profiles { get; } = new(job);

    public long Sources { get; private set; }

    public long Targets { get; private set; }

    /// <summary>The links and the doubtful pairs, by source record and the best first.</summary>
    public IEnumerable<ComparedPair> Link(IEnumerable<BibRecord> sources, IEnumerable<BibRecord> targets)
    {
        using var byTarget = new SortedPairs(job, rules, pair => pair.Second);
        using var bySource = new SortedPairs(job, rules, pair => pair.First);
        using (var blocks = new KeyBlocks(job))
        {
            Load(sources, targets, blocks);
            foreach (var pair in Profiles.Compare(blocks.PairsAcross(firstTarget), rules))
            {
                byTarget.Add(pair);
            }

            if (blocks.Crowded > 0)
            {
                job.Warn($"{Plural.Of(blocks.Crowded, "identifier or citation is", "identifiers or citations are each")} "
                    + $"shared by over 50 records on both sides, too many to compare. Run dedupe on each side first.");
            }
        }

        foreach (var pair in Contest(byTarget, pair => pair.First, AreOtherSources, "Weighing rival sources"))
        {
            bySource.Add(pair);
        }

        foreach (var pair in Contest(bySource, pair => pair.Second, AreOtherTargets, "Weighing rival targets"))
        {
            yield return pair;
        }
    }

    /// <summary>Takes links from the best down while both records are free, and keeps the doubtful pairs of records that stay free.</summary>
    public IEnumerable<ComparedPair> OneToOne(IEnumerable<ComparedPair> pairs)
    {
        using var bestFirst = new SortedPairs(job, rules, pair => pair.Doubt == Doubt.None ? 0 : 1);
        using var chosen = new SortedPairs(job, rules, pair => pair.First);
        foreach (var pair in pairs)
        {
            bestFirst.Add(pair);
        }

        var taken = new BitArray(Profiles.Count);
        foreach (var pair in bestFirst.Read().Where(pair => !taken[pair.First] && !taken[pair.Second]))
        {
            if (pair.Doubt == Doubt.None)
            {
                taken[pair.First] = true;
                taken[pair.Second] = true;
            }

            chosen.Add(pair);
        }

        foreach (var pair in chosen.Read())
        {
            yield return pair;
        }
    }

    public void Dispose() => Profiles.Dispose();

    private bool AreOtherSources(Findings between) =>
        rules.IsContradicted(between) || (between.TitlesPart && !between.Has(Finding.PidShared));

    /// <summary>
    /// The target is the larger collection, where copies of one work may be too garbled to match each other.
    /// So a changed title counts only between records that are otherwise in good order.
    /// </summary>
    private bool AreOtherTargets(Findings between) =>
        rules.IsPlainlyContradicted(between)
        || (between.Has(Finding.YearSame) && between.Has(Finding.VenueSame) && AreOtherSources(between));

    private void Load(IEnumerable<BibRecord> sources, IEnumerable<BibRecord> targets, KeyBlocks blocks)
    {
        var filter = new KeyFilter(job.Memory / 16);
        Sources = Load("source", sources, PreparedRecord.Of, (key, number) =>
        {
            filter.Add(key);
            blocks.Add(key, number);
        });
        firstTarget = Profiles.Count;
        Targets = Load("target", targets, record => PreparedRecord.Of(record, filter.MayHave), blocks.Add);
        Profiles.Flush();
    }

    /// <summary>Stores the records that have any key, and returns how many were read.</summary>
    private long Load(string side, IEnumerable<BibRecord> records, Func<BibRecord, PreparedRecord> prepare, Action<ulong, int> addKey)
    {
        using var ids = new RepeatedIds(job);
        var count = 0L;
        foreach (var record in WorkPool.Select(job, records, prepare, Profiles.Batch))
        {
            count++;
            if (record.Keys.Length > 0)
            {
                var number = Profiles.Add(record);
                ids.Add(record.Id, number);
                Array.ForEach(record.Keys, key => addKey(key, number));
            }
        }

        if (ids.Read().Select(repeat => repeat.Id).FirstOrDefault() is { } id)
        {
            job.Warn($"Several {side} records have the same id, such as {MapperException.Quote(id)}, so their links cannot be told apart.");
        }

        return count;
    }

    private IEnumerable<ComparedPair> Contest(SortedPairs pairs, Func<ComparedPair, int> rival, Func<Findings, bool> differ, string name)
    {
        using var stage = job.Progress.Start(name, pairs.Count, "pairs");
        foreach (var kept in WorkPool.Select(job, pairs.Groups(), Weigh, Profiles.Batch))
        {
            foreach (var pair in kept)
            {
                yield return pair;
            }
        }

        List<ComparedPair> Weigh(List<ComparedPair> group)
        {
            stage.Advance(group.Count);
            return Contest(group, rival, differ);
        }
    }

    /// <summary>
    /// One record is one work. So of its partners, best first, any that is a different work from the best drops out,
    /// and copies of the best stay. If a different work fits just as well, nothing is certain.
    /// </summary>
    private List<ComparedPair> Contest(List<ComparedPair> group, Func<ComparedPair, int> rival, Func<Findings, bool> differ)
    {
        if (group.Count == 1)
        {
            return group;
        }

        // Ties go by id, since a store does not hold its records in any fixed order.
        group = [.. group.OrderByDescending(pair => rules.Odds(pair.Findings)).ThenBy(pair => Profiles.Id(rival(pair)), StringComparer.Ordinal)];
        if (!rules.IsMatch(group[0].Findings))
        {
            return group;
        }

        var best = Profiles[rival(group[0])];
        var bestOdds = rules.Odds(group[0].Findings);
        var kept = group[..1];
        var isTied = false;
        foreach (var pair in group.Skip(1))
        {
            var isOtherWork = differ(best.Compare(Profiles[rival(pair)]));
            var isClose = bestOdds - rules.Odds(pair.Findings) <= Tie;
            if (!isOtherWork || isClose)
            {
                kept.Add(pair);
                isTied |= isOtherWork;
            }
        }

        return isTied ? kept.ConvertAll(pair => pair.Doubt == Doubt.None ? pair with { Doubt = Doubt.Ambiguous } : pair) : kept;
    }
}
