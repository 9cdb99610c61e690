namespace Mapper.Subjects.Schemes;

/// <summary>A subject scheme, whatever format it came from. <see cref="Formats.SchemeFile"/> reads one.</summary>
internal sealed class Scheme
{
    private readonly Dictionary<string, Topic> byId;
    private Scheme? folded;

    public Scheme(string name, IReadOnlyList<Topic> topics, Dictionary<string, Topic> byId, IReadOnlyList<Relation> dangling)
    {
        Name = name;
        Topics = topics;
        this.byId = byId;
        Dangling = dangling;
        StatesRoots = topics.Any(topic => topic.Facts.Level == 0);
        Roots = [.. topics.Where(IsRoot)];
    }

    /// <summary>The name of its file, without extensions.</summary>
    public string Name { get; }

    /// <summary>In the order of their ids, so that results do not depend on the order of a file's rows.</summary>
    public IReadOnlyList<Topic> Topics { get; }

    /// <summary>Whether the file marks its top topics. Otherwise they are those with children and no parent.</summary>
    public bool StatesRoots { get; }

    public IReadOnlyList<Topic> Roots { get; }

    /// <summary>The relations whose object the file never describes. They are no part of the hierarchy.</summary>
    public IReadOnlyList<Relation> Dangling { get; }

    /// <summary>The scheme with each set of equivalents as one topic, which has the others' labels as alternatives.</summary>
    public Scheme Folded => folded ??= Topics.All(topic => topic.Preferred == topic) ? this : Fold();

    public Topic? Find(string id) => byId.GetValueOrDefault(id);

    public bool IsRoot(Topic topic) => StatesRoots ? topic.Facts.Level == 0 : topic.Parents.Count == 0 && topic.Children.Count > 0;

    public IEnumerable<Relation> Relations() => Topics.SelectMany(topic => (IEnumerable<Relation>)
    [
        .. topic.Parents.Select(parent => new Relation(topic.Id, RelationKind.Broader, parent.Id)),
        .. topic.ContributesTo.Select(other => new Relation(topic.Id, RelationKind.ContributesTo, other.Id)),
        .. topic.Variants.Select(variant => new Relation(variant.Id, RelationKind.Preferred, topic.Id)),
    ]);

    private Scheme Fold()
    {
        var builder = new SchemeBuilder(Name);
        foreach (var topic in Topics.Where(topic => topic.Preferred == topic))
        {
            var all = topic.Variants.Prepend(topic).ToList();
            builder.Add(topic.Facts with
            {
                AltLabels = [.. all.SelectMany(one => one.Labels).Except([topic.Label])],
                SameAs = [.. all.SelectMany(one => one.Facts.SameAs).Distinct()],
                Links = [.. all.SelectMany(one => one.Facts.Links).Distinct()],
                Ancestors = topic.Facts.Ancestors?.Select(PreferredId).Distinct().ToList(),
            });
        }

        foreach (var (subject, kind, other) in Relations().Concat(Dangling).Where(relation => relation.Kind != RelationKind.Preferred))
        {
            // A topic above its own equivalent is no cycle, but one above itself is.
            if (subject == other || PreferredId(subject) != PreferredId(other))
            {
                builder.Relate(PreferredId(subject), kind, PreferredId(other));
            }
        }

        return builder.Build();
    }

    private string PreferredId(string id) => Find(id)?.Preferred.Id ?? id;
}
