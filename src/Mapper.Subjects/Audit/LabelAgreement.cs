using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>Of the works in journals named for a field, how many have that field as their top label.</summary>
/// <param name="Field">The field in the journal's name.</param>
/// <param name="Works">The works there that bear any of the scheme's topics.</param>
/// <param name="Direct">Those whose best-scoring root is the field.</param>
/// <param name="RolledUp">Those for which it wins once every topic's score is added to its roots.</param>
internal sealed record FieldAgreement(string Field, long Works, long Direct, long RolledUp)
{
    public FieldAgreement Plus(FieldAgreement other) =>
        new(Field, Works + other.Works, Direct + other.Direct, RolledUp + other.RolledUp);
}

/// <summary>Checks works' top-level labels against the names of their journals.</summary>
internal sealed record LabelAgreement(long WorksRead, IReadOnlyList<FieldAgreement> Fields)
{
    public FieldAgreement Total => Fields.Aggregate(new FieldAgreement("Total", 0, 0, 0), (sum, row) => sum.Plus(row));

    public static LabelAgreement Measure(SchemeAudit audit, IEnumerable<TaggedWork> works, JournalFields journals, Job job)
    {
        var scheme = audit.Scheme;
        var roots = scheme.Roots.Select(root => root.Label).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rows = journals.Fields.Where(roots.Contains).ToDictionary(field => field, field => new FieldAgreement(field, 0, 0, 0));
        if (rows.Count == 0)
        {
            throw new MapperException($"No root of {scheme.Name} is one of the fields that journals are named for: "
                + "list its roots in a file for --journal-rules.");
        }

        var byLabel = TopicsByLabel(scheme);
        var read = 0L;
        foreach (var work in works)
        {
            read++;
            if (journals.FieldOf(work.Journal) is not { } field || !rows.TryGetValue(field, out var row))
            {
                continue;
            }

            var tags = new List<TopicScore>();
            foreach (var tag in work.Tags)
            {
                if ((scheme.Find(tag.Id) ?? byLabel.GetValueOrDefault(tag.Id)) is { } topic)
                {
                    tags.Add(new TopicScore(topic, tag.Score));
                }
            }

            var direct = tags.Where(tag => scheme.IsRoot(tag.Topic));
            var rolledUp = direct.Concat(tags.SelectMany(tag => audit[tag.Topic].Roots.Select(root => tag with { Topic = root })));
            rows[field] = row.Plus(new FieldAgreement(field, Math.Min(1, tags.Count), Wins(field, direct), Wins(field, rolledUp)));
        }

        var agreement = new LabelAgreement(read, [.. rows.Values]);
        if (agreement.Total.Works == 0)
        {
            job.Warn($"Of {Plural.Of(read, "work"):@Works}, none both bears a topic of {scheme.Name} and is in a journal named for a field.");
        }

        return agreement;
    }

    /// <summary>Of topics that share a label, the first.</summary>
    private static Dictionary<string, Topic> TopicsByLabel(Scheme scheme)
    {
        var byLabel = new Dictionary<string, Topic>(StringComparer.OrdinalIgnoreCase);
        foreach (var topic in scheme.Topics)
        {
            foreach (var label in topic.Labels)
            {
                byLabel.TryAdd(label, topic);
            }
        }

        return byLabel;
    }

    /// <summary>1 if the field has the highest total, and else 0. A tie goes to the first in the scheme's order.</summary>
    private static int Wins(string field, IEnumerable<TopicScore> roots)
    {
        var scores = roots.GroupBy(root => root.Topic, root => root.Score);
        var best = scores.OrderByDescending(root => root.Sum()).ThenBy(root => root.Key.Index).FirstOrDefault();
        return best is not null && best.Key.Label.Equals(field, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
    }

    private readonly record struct TopicScore(Topic Topic, float Score);
}
