namespace Mapper.Subjects.Schemes;

/// <summary>Collects topics and relations in any order, and links them into a <see cref="Scheme"/>.</summary>
internal sealed class SchemeBuilder(string name)
{
    private readonly Dictionary<string, TopicFacts> facts = [];
    private readonly HashSet<Relation> relations = [];

    public string Name => name;

    public int Count => facts.Count;

    /// <summary>Adds a topic, in place of any earlier one with its id.</summary>
    public void Add(TopicFacts topic) => facts[topic.Id] = topic;

    /// <summary>Adds a topic of which nothing more is known, unless it is there.</summary>
    public void Declare(string id) => facts.TryAdd(id, new TopicFacts(id));

    public void Relate(string subject, RelationKind kind, string other) => relations.Add(new Relation(subject, kind, other));

    /// <summary>Gives a topic, as its parents, those of its listed ancestors that lie above none of the others.</summary>
    public void InferParents(string id)
    {
        var ancestors = facts[id].Ancestors ?? [];
        foreach (var parent in ancestors.Where(ancestor => !ancestors.Any(other => IsAbove(ancestor, other) && !IsAbove(other, ancestor))))
        {
            Relate(id, RelationKind.Broader, parent);
        }

        bool IsAbove(string upper, string lower) => facts.GetValueOrDefault(lower)?.Ancestors?.Contains(upper) == true;
    }

    public Scheme Build()
    {
        var byOrder = facts.Values.OrderBy(topic => topic.Id, StringComparer.Ordinal);
        Topic[] topics = [.. byOrder.Select((topic, index) => new Topic(index, topic, name))];
        var byId = topics.ToDictionary(topic => topic.Id);
        var dangling = new List<Relation>();
        var links = new List<(int Subject, RelationKind Kind, int Object)>(relations.Count);
        foreach (var relation in relations)
        {
            if (byId.TryGetValue(relation.Subject, out var subject) && byId.TryGetValue(relation.Object, out var other))
            {
                links.Add((subject.Index, relation.Kind, other.Index));
            }
            else
            {
                dangling.Add(relation);
            }
        }

        links.Sort();
        foreach (var (subject, kind, other) in links)
        {
            if (kind == RelationKind.Broader)
            {
                topics[subject].Parents.Add(topics[other]);
                topics[other].Children.Add(topics[subject]);
            }
            else if (kind == RelationKind.ContributesTo)
            {
                topics[subject].ContributesTo.Add(topics[other]);
            }
        }

        GroupEquivalents(topics, links.ToLookup(link => link.Kind, link => (link.Subject, link.Object)));
        var sorted = dangling.OrderBy(link => link.Subject, StringComparer.Ordinal).ThenBy(link => link.Object, StringComparer.Ordinal);
        return new Scheme(name, topics, byId, [.. sorted]);
    }

    /// <summary>Equivalence is transitive, except that it never joins two sets that each state their own preferred topic.</summary>
    private static void GroupEquivalents(Topic[] topics, ILookup<RelationKind, (int Subject, int Object)> links)
    {
        var leader = Enumerable.Range(0, topics.Length).ToArray();
        var stated = new bool[topics.Length];
        foreach (var (subject, preferred) in links[RelationKind.Preferred])
        {
            leader[Leader(subject)] = Leader(preferred);
            stated[Leader(preferred)] = true;
        }

        foreach (var (one, other) in links[RelationKind.Equivalent].Select(link => (Leader(link.Subject), Leader(link.Object))))
        {
            if (!stated[one])
            {
                leader[one] = other;
            }
            else if (!stated[other])
            {
                leader[other] = one;
            }
        }

        foreach (var topic in topics.Where(topic => Leader(topic.Index) != topic.Index))
        {
            topic.Preferred = topics[Leader(topic.Index)];
            topic.Preferred.Variants.Add(topic);
        }

        int Leader(int topic)
        {
            while (leader[topic] != topic)
            {
                topic = leader[topic] = leader[leader[topic]];
            }

            return topic;
        }
    }
}
