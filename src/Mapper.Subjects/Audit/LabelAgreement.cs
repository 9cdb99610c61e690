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
    public FieldAgreement Plus(FieldAgreement other) => new(Field, Works + other.Works, Direct + other.Direct, RolledUp + other.RolledUp);
}

/// <summary>Checks works' top-level labels against the names of their journals.</summary>
internal sealed class LabelAgreement
{
    public LabelAgreement(SchemeAudit audit, IEnumerable<TaggedWork> works, JournalFields journals, Job job)
    {
        var scheme = audit.Scheme;
        var roots = scheme.Roots.Select(root => root.Label).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rows = journals.Fields.Where(roots.Contains).ToDictionary(field => field, field => new FieldAgreement(field, 0, 0, 0));
        if (rows.Count == 0)
        {
            throw new MapperException($"No root of {scheme.Name} is one of the fields that journals are named for: list its roots in a file for --journal-rules.");
        }

        var byLabel = scheme.Topics.SelectMany(topic => topic.Labels.Select(label => (label, topic))).ToLookup(pair => pair.label, pair => pair.topic, StringComparer.OrdinalIgnoreCase);
        foreach (var work in works)
        {
            WorksRead++;
            if (journals.FieldOf(work.Journal) is not { } field || !rows.TryGetValue(field, out var row))
            {
                continue;
            }

            var tags = (from tag in work.Tags let topic = scheme.Find(tag.Id) ?? byLabel[tag.Id].FirstOrDefault() where topic is not null select (Topic: topic, tag.Score)).ToList();
            var direct = tags.Where(tag => scheme.IsRoot(tag.Topic));
            var rolledUp = direct.Concat(tags.SelectMany(tag => audit[tag.Topic].Roots.Select(root => (root, tag.Score))));
            rows[field] = row.Plus(new FieldAgreement(field, Math.Min(1, tags.Count), Wins(field, direct), Wins(field, rolledUp)));
        }

        Fields = [.. rows.Values];
        if (Total.Works == 0)
        {
            job.Warn($"Of {Plural.Of(WorksRead, "work")}, none both bears a topic of {scheme.Name} and is in a journal named for a field.");
        }
    }

    public long WorksRead { get; }

    public IReadOnlyList<FieldAgreement> Fields { get; }

    public FieldAgreement Total => Fields.Aggregate(new FieldAgreement("Total", 0, 0, 0), (sum, row) => sum.Plus(row));

    // A tie goes to the first in the scheme's order, whatever the journal says.
    private static int Wins(string field, IEnumerable<(Topic Root, float Score)> votes) =>
        votes.GroupBy(vote => vote.Root, vote => vote.Score).MaxBy(root => (root.Sum(), -root.Key.Index)) is { } best
        && best.Key.Label.Equals(field, StringComparison.OrdinalIgnoreCase) ? 1 : 0;
}
