namespace Mapper.Subjects.Schemes;

/// <summary>What a scheme says of one topic, apart from its relations. What is absent is empty.</summary>
/// <param name="Id">An OpenAlex ID such as <c>C41008148</c>, a CSO label, or else the topic's URI.</param>
internal sealed record TopicFacts(string Id)
{
    public string Uri { get; init; } = "";

    public string Label { get; init; } = "";

    public IReadOnlyList<string> AltLabels { get; init; } = [];

    public string Description { get; init; } = "";

    /// <summary>As the file states it; 0 is the top.</summary>
    public int? Level { get; init; }

    /// <summary>Terms that describe the topic without naming it, as OpenAlex's topics have.</summary>
    public IReadOnlyList<string> Keywords { get; init; } = [];

    /// <summary>The same thing in other knowledge bases.</summary>
    public IReadOnlyList<string> SameAs { get; init; } = [];

    /// <summary>Web pages about the topic.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>The ids of all its ancestors, or null where the file does not list them.</summary>
    public IReadOnlyList<string>? Ancestors { get; init; }
}

/// <summary>A topic in its place in a <see cref="Scheme"/>. Every list is in the scheme's order. The hierarchy may hold cycles.</summary>
internal sealed class Topic
{
    private readonly string scheme;

    public Topic(int index, TopicFacts facts, string scheme)
    {
        Index = index;
        Facts = facts;
        Preferred = this;
        this.scheme = scheme;
        Label = facts.Label.Length > 0 ? facts.Label : TopicUris.LabelOf(facts.Id);
    }

    /// <summary>Its position in <see cref="Scheme.Topics"/>, for arrays of figures.</summary>
    public int Index { get; }

    public TopicFacts Facts { get; }

    public string Id => Facts.Id;

    public string Uri => Facts.Uri.Length > 0 ? Facts.Uri : TopicUris.UriOf(Id, scheme);

    public string Label { get; }

    /// <summary>The label, and then the alternative ones.</summary>
    public IEnumerable<string> Labels => Facts.AltLabels.Prepend(Label);

    public List<Topic> Parents { get; } = [];

    public List<Topic> Children { get; } = [];

    public List<Topic> ContributesTo { get; } = [];

    /// <summary>The other topics that mean the same.</summary>
    public IEnumerable<Topic> Equivalents => Preferred.Variants.Prepend(Preferred).Where(other => other != this);

    /// <summary>The topic that stands for this one and its equivalents, which may be itself.</summary>
    public Topic Preferred { get; set; }

    /// <summary>The other topics for which this is the preferred one.</summary>
    public List<Topic> Variants { get; } = [];

    /// <summary>Everything above it, nearest first. A topic on a cycle is its own ancestor.</summary>
    public IEnumerable<Topic> Ancestors() => Reach(topic => topic.Parents);

    public IEnumerable<Topic> Descendants() => Reach(topic => topic.Children);

    public override string ToString() => Label;

    private IEnumerable<Topic> Reach(Func<Topic, List<Topic>> step)
    {
        var seen = new HashSet<Topic>();
        for (var queue = new Queue<Topic>([this]); queue.TryDequeue(out var topic);)
        {
            foreach (var next in step(topic).Where(seen.Add))
            {
                queue.Enqueue(next);
                yield return next;
            }
        }
    }
}
