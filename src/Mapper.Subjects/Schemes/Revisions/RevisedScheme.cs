namespace Mapper.Subjects.Schemes.Revisions;

/// <summary>Something that a revision leaves wrong. A contradiction bars a new version; anything else is a warning.</summary>
internal sealed record Inconsistency(string Topic, string Kind, string Evidence)
{
    public bool IsContradiction => Kind == "cycle";
}

/// <summary>A scheme with a revision applied, and checked. A decision on a topic holds for its equivalents too.</summary>
internal sealed class RevisedScheme(Scheme given)
{
    /// <summary>Each topic that stays, with its preferred one.</summary>
    private Dictionary<string, string> preferred = [];

    public Scheme Scheme
    {
        get => field ?? given;
        private set;
    }

    public IReadOnlyList<Inconsistency> Problems { get; private set; } = [];

    public static RevisedScheme Of(Scheme given, Revision revision)
    {
        var revised = new RevisedScheme(given);
        if (revision.Count > 0)
        {
            revised.Apply(revision);
        }

        return revised;
    }

    private static bool IsEquivalence(Relation relation) => relation.Kind is RelationKind.Equivalent or RelationKind.Preferred;

    private static Inconsistency UnknownTopic(Relation relation) =>
        new(relation.Subject, "unknown_topic", $"{SchemeDecisions.SubjectOf(relation)} names a topic that the scheme lacks, so it is left out");

    private void Apply(Revision revision)
    {
        preferred = given.Topics.ToDictionary(topic => topic.Id, topic => topic.Preferred.Id);
        foreach (var id in revision.Topics.Where(topic => topic.Value).Select(topic => topic.Key))
        {
            preferred.TryAdd(id, id);
        }

        var stale = revision.Relations.Where(pair => pair.Value && !HasBothEnds(pair.Key)).Select(pair => pair.Key).ToList();
        foreach (var (relation, holds) in revision.Relations.Where(pair => IsEquivalence(pair.Key) && HasBothEnds(pair.Key)))
        {
            Regroup(relation, holds);
        }

        var removed = revision.Topics.Where(topic => !topic.Value).Select(topic => preferred.GetValueOrDefault(topic.Key)).ToHashSet();
        preferred = preferred.Where(topic => !removed.Contains(topic.Value)).ToDictionary();
        Scheme = Build(revision);
        Problems = [.. NewCycles(), .. NewOrphans(), .. stale.Select(UnknownTopic)];
    }

    private bool HasBothEnds(Relation relation) => preferred.ContainsKey(relation.Subject) && preferred.ContainsKey(relation.Object);

    private Relation Folded(Relation relation) =>
        relation with { Subject = preferred[relation.Subject], Object = preferred[relation.Object] };

    private void Regroup(Relation relation, bool holds)
    {
        var own = preferred[relation.Subject];
        var other = preferred[relation.Object];
        if (holds)
        {
            var leader = relation.Kind == RelationKind.Preferred ? relation.Object : other;
            foreach (var id in preferred.Keys.Where(id => preferred[id] == own || preferred[id] == other).ToList())
            {
                preferred[id] = leader;
            }
        }
        else if (own == other && relation.Kind == RelationKind.Equivalent)
        {
            var leaving = relation.Subject == own ? relation.Object : relation.Subject;
            preferred[leaving] = leaving;
        }
    }

    private Scheme Build(Revision revision)
    {
        var builder = new SchemeBuilder(given.Name);
        foreach (var (id, leader) in preferred)
        {
            // The listed ancestors were those of the old hierarchy.
            builder.Add((given.Find(id)?.Facts ?? new TopicFacts(id)) with { Ancestors = null });
            if (leader != id)
            {
                builder.Relate(id, RelationKind.Preferred, leader);
            }
        }

        var decided = revision.Relations.Where(pair => !IsEquivalence(pair.Key) && HasBothEnds(pair.Key)).ToList();
        var denied = decided.Where(pair => !pair.Value).Select(pair => Folded(pair.Key)).ToHashSet();
        var accepted = decided.Where(pair => pair.Value).Select(pair => Folded(pair.Key));
        var standing = given.Relations().Where(relation => !IsEquivalence(relation) && HasBothEnds(relation)).ToList();
        var added = accepted.Where(relation => relation.Subject != relation.Object).Except(standing.Select(Folded));
        foreach (var (subject, kind, other) in standing.Concat(added).Where(relation => !denied.Contains(Folded(relation))))
        {
            builder.Relate(subject, kind, other);
        }

        return builder.Build();
    }

    /// <summary>The cycles with an edge that lay on none before.</summary>
    private IEnumerable<Inconsistency> NewCycles()
    {
        var before = new Lazy<Strata>(() => Strata.Of(given.Folded));
        return from cycle in Strata.Of(Scheme.Folded).Cycles
               where cycle.Select(topic => Former(topic) is { } old ? before.Value.RankOf(old) : -1 - topic.Index).Distinct().Count() > 1
               select new Inconsistency(cycle[0].Id, "cycle", $"these would lie above themselves: {string.Join(", ", cycle.Take(10))}");
    }

    private IEnumerable<Inconsistency> NewOrphans() =>
        from topic in Scheme.Folded.Topics
        where topic.Parents.Count == 0 && (Former(topic) is { } old ? old.Parents.Count > 0 : topic.Children.Count == 0)
        select new Inconsistency(topic.Id, "orphan", $"{topic} is left without a parent");

    private Topic? Former(Topic topic) => given.Find(topic.Id) is { } old ? given.Folded.Find(old.Preferred.Id) : null;
}
