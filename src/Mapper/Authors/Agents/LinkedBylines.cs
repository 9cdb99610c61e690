using Mapper.Authors.Mentions;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Agents;

/// <summary>The authors of a source record, and those of the target record that it is linked to, each in their order.</summary>
internal sealed record BylinePair(List<Mention> Source, List<Mention> Target);

/// <summary>Brings the bylines of linked records together, on disk.</summary>
internal static class LinkedBylines
{
    private const double MemoryShare = 0.2;

    private enum Side : byte
    {
        Link,
        Source,
        Target,
    }

    public static IEnumerable<BylinePair> Read(string results, MentionSource source, MentionSource target, Job job)
    {
        using var byTarget = new Sorter<Row>(job, MemoryShare);
        using (var bySource = new Sorter<Row>(job, MemoryShare))
        {
            foreach (var link in Links(results).Where(link => link["target_id"].Length > 0))
            {
                bySource.Add(new Row(link["source_id"], Side.Link, 0, new Mention(link["target_id"], "")));
            }

            AddMentions(source, Side.Source, bySource);
            foreach (var rows in bySource.ReadAll().InRunsOf(row => row.Record).Where(rows => rows[0].Side == Side.Link))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                foreach (var row in rows.Where(row => row.Side == Side.Source))
                {
                    byTarget.Add(row with { Record = rows[0].Mention.Id });
                }
            }
        }

        AddMentions(target, Side.Target, byTarget);
        foreach (var rows in byTarget.ReadAll().InRunsOf(row => row.Record).Where(rows => rows[0].Side == Side.Source))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var theirs = MentionsOf(rows, Side.Target).ToList();
            foreach (var byline in MentionsOf(rows, Side.Source).GroupBy(mention => mention.PaperId))
            {
                yield return new BylinePair([.. byline], theirs);
            }
        }
    }

    /// <summary>Each source record's one target, as a PID, a rule or a reviewer chose it.</summary>
    private static IEnumerable<ResultRow> Links(string results)
    {
        var path = Path.Combine(results, "resolved.csv");
        return File.Exists(path)
            ? ResultRows.Read(path, "source_id", "target_id")
            : throw new MapperException($"{results} holds no resolved.csv: give the folder that 'mapper map' wrote.");
    }

    /// <summary>A dump may list a record twice.</summary>
    private static IEnumerable<Mention> MentionsOf(List<Row> rows, Side side) =>
        rows.Where(row => row.Side == side).Select(row => row.Mention).DistinctBy(mention => mention.Id);

    private static void AddMentions(MentionSource mentions, Side side, Sorter<Row> rows)
    {
        var order = 0L;
        foreach (var sourced in mentions.Read())
        {
            rows.Add(new Row(sourced.Mention.PaperId, side, order++, sourced.Mention));
        }
    }

    /// <summary>A link's mention holds only the target's id.</summary>
    private sealed record Row(string Record, Side Side, long Order, Mention Mention) : IEntry<Row>
    {
        public static Row Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new Row(entry.Key(), (Side)entry.Byte(), entry.Number(), new Mention(entry.Text(), entry.Text())
            {
                PaperId = entry.Text(),
                AuthorId = entry.Text(),
                Orcid = entry.Text(),
            });
        }

        public void Write(EntryWriter entry) => entry.Key(Record).Byte((int)Side).Number(Order)
            .Text(Mention.Id).Text(Mention.Name).Text(Mention.PaperId).Text(Mention.AuthorId).Text(Mention.Orcid);
    }
}
