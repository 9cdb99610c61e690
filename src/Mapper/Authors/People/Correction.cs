using Mapper.Authors.Clustering;
using Mapper.Authors.Results;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Authors.People;

/// <summary>A reviewer's change to one or two people, as decisions on pairs of mentions.</summary>
internal sealed record Correction(IReadOnlyList<Person> People, List<Decision> Decisions)
{
    /// <summary>Takes mentions from a person. They become one other person, or each stands alone.</summary>
    public static Correction Split(Person person, IReadOnlySet<string> leavingIds, bool staysTogether, List<Decision> standing)
    {
        var leaving = Array.FindAll(person.Mentions, mention => leavingIds.Contains(mention.Id));
        var staying = person.Mentions.Except(leaving).ToList();
        if (leaving.Length == 0 || staying.Count == 0 || leaving.Length != leavingIds.Count)
        {
            throw MapperException.Usage("Tick some of this person's papers, but not all. If a run has changed the person, reload the page.");
        }

        var anchor = staying[0];
        List<Decision> decisions = [.. leaving.Select(mention => On(mention, anchor, ReviewVerdict.Reject) with { Choice = mention.Id })];
        if (staysTogether)
        {
            decisions.AddRange(leaving.Skip(1).Select(mention => On(leaving[0], mention, ReviewVerdict.Accept)));
        }

        // An earlier merge may rest on a mention that leaves. It is made again between mentions that stay.
        var own = person.Mentions.Select(mention => mention.Id).ToHashSet();
        var retired = standing.FindAll(decision => ReviewedPairs.PairOf(decision) is { Link: PairLink.Must } pair
            && own.IsSupersetOf([pair.A, pair.B]) && leavingIds.Overlaps([pair.A, pair.B]));
        if (retired.Count > 0)
        {
            var all = person.Block.Block.Mentions;
            var neighbours = person.Block.Joins.Where(join => leavingIds.Contains(all[join.A].Id) != leavingIds.Contains(all[join.B].Id))
                .Select(join => leavingIds.Contains(all[join.A].Id) ? all[join.B] : all[join.A]);
            decisions.AddRange(neighbours.Where(mention => mention != anchor).Select(mention => On(anchor, mention, ReviewVerdict.Accept)));
        }

        return new Correction([person], Replacing(decisions, retired));
    }

    public static Correction Merge(Person person, Person other, List<Decision> standing)
    {
        if (person.Id == other.Id)
        {
            throw MapperException.Usage("Choose another person to merge with.");
        }

        var ours = person.Mentions.Select(mention => mention.Id).ToHashSet();
        var theirs = other.Mentions.Select(mention => mention.Id).ToHashSet();
        var retired = standing.FindAll(decision => ReviewedPairs.PairOf(decision) is { Link: PairLink.Cannot } pair
            && ours.Overlaps([pair.A, pair.B]) && theirs.Overlaps([pair.A, pair.B]));
        return new Correction([person, other], Replacing([On(person.Mentions[0], other.Mentions[0], ReviewVerdict.Accept)], retired));
    }

    /// <summary>The clusters that the people's mentions will be in after the next run, the largest first. Their blocks are clustered anew.</summary>
    public List<Mention[]> Effect(RunHeader header, List<Decision> standing)
    {
        var blocks = People.Select(person => person.Block.Block).DistinctBy(block => block.Label + block.Key).ToList();
        var mentions = blocks.SelectMany(block => block.Mentions.Select(mention =>
            blocks.Count > 1 && mention.Home.Length == 0 ? mention with { Home = block.Key } : mention));
        var whole = new NameBlock(blocks[0].Key, [.. mentions.OrderBy(mention => mention.Id, StringComparer.Ordinal)]);

        var decisions = Decisions.Concat(standing).DistinctBy(decision => decision.Subject).ToList();
        var decided = decisions.Select(decision => decision.Subject).ToHashSet();
        var stated = header.Pairs.All.Where(pair => pair.Basis.Length == 0 && !decided.Contains(PairDecisions.Subject(pair.A, pair.B)));
        var pairs = new StatedPairs(stated.Concat(decisions.Select(ReviewedPairs.PairOf).OfType<StatedPair>()));

        var concerned = People.SelectMany(person => person.Mentions).Select(mention => mention.Id).ToHashSet();
        return [.. header.Rules.Cluster(whole, header.Rarity, pairs).Clusters()
            .Select(members => Array.ConvertAll(members, at => whole.Mentions[at]))
            .Where(cluster => cluster.Any(mention => concerned.Contains(mention.Id)))
            .OrderByDescending(cluster => cluster.Length)];
    }

    private static Decision On(Mention a, Mention b, ReviewVerdict verdict) => new(PairDecisions.AuthorJoin, PairDecisions.Subject(a.Id, b.Id), verdict)
    {
        Choice = verdict == ReviewVerdict.Accept ? PairDecisions.Same : "",
        Basis = ReviewedPairs.BasisOf(a, b),
    };

    /// <summary>The new decisions, and the earlier ones that they contradict set aside.</summary>
    private static List<Decision> Replacing(List<Decision> decisions, List<Decision> retired) =>
    [
        .. decisions.Concat(retired.Select(decision => decision with { Verdict = ReviewVerdict.Defer, Choice = "" }))
            .DistinctBy(decision => decision.Subject),
    ];
}
