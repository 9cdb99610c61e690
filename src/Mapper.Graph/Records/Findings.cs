using System.Text;
using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

internal enum Finding
{
    Links,
    Mentions,
    Subjects,
}

/// <summary>What Mapper's other commands found, as facts sorted by the OpenAlex ID that they are about.</summary>
internal sealed class Findings(Job job) : IDisposable
{
    // An entry is an ID, a kind of finding, a number that keeps the order of the rows, and facts.
    private readonly ExternalSorter entries = new(job, memoryShare: 0.06);
    private readonly EntryWriter entry = new();
    private readonly long[] given = new long[3];
    private readonly long[] used = new long[3];

    public bool HasClusters => given[(int)Finding.Mentions] > 0;

    public bool HasFields { get; set; }

    public void Add(Finding finding, string id, ReadOnlySpan<byte> facts) =>
        entries.Add(entry.Clear().Id(id).Byte((int)finding).Number(given[(int)finding]++).Raw(facts));

    /// <summary>Counts a row that is about nothing that a graph of OpenAlex could hold.</summary>
    public void AddStranger(Finding finding) => given[(int)finding]++;

    /// <summary>The records with their findings, and with clusters in place of their mentions.</summary>
    public EntryCursor AddedTo(EntryCursor records) => entries.Count == 0 ? records : new Enriched(records, entries.Read().Started(), used);

    /// <summary>Says how many rows were used, and warns of the others.</summary>
    public JsonObject Account(params Finding[] wanted)
    {
        var account = new JsonObject();
        foreach (var finding in wanted)
        {
            var (name, unused) = (finding.ToString().ToLowerInvariant(), given[(int)finding] - used[(int)finding]);
            account[name] = new JsonObject { ["used"] = used[(int)finding], ["unused"] = unused };
            if (unused > 0)
            {
                job.Warn($"Of the {name} in --results, {Plural.Of(unused, "is", "are")} left out for an ID that names no record of this snapshot or has no IRI.");
            }
        }

        return account;
    }

    public void Dispose() => entries.Dispose();

    private sealed class Enriched(EntryCursor records, EntryCursor findings, long[] used) : EntryCursor
    {
        private readonly EntryWriter record = new();
        private readonly EntryWriter person = new();
        private readonly Dictionary<int, string> clusters = [];

        protected override bool Advance()
        {
            if (!records.MoveNext())
            {
                return false;
            }

            var key = RecordId.KeyOf(records.Current);
            if (!findings.SkipTo(key))
            {
                return Show(records);
            }

            record.Clear().Raw(records.Current);
            clusters.Clear();
            for (; findings.IsAt(key); findings.MoveNext())
            {
                var found = new EntryReader(findings.Current[key.Length..]);
                var (finding, _) = ((Finding)found.Byte(), found.Number());
                if (finding == Finding.Mentions)
                {
                    clusters.TryAdd(found.Int32(), Encoding.UTF8.GetString(found.Rest));
                }
                else
                {
                    record.Raw(found.Rest);
                    used[(int)finding]++;
                }
            }

            if (clusters.Count > 0)
            {
                ReplaceAuthors(record.Span.ToArray());
            }

            return Show(record);
        }

        private void ReplaceAuthors(ReadOnlySpan<byte> work)
        {
            var place = 0;
            record.Length = RecordId.KeyOf(work).Length;
            for (var facts = Nodes.FactsOf(work); facts.MoveNext();)
            {
                if (facts.Kind == Fact.Author && clusters.TryGetValue(++place, out var cluster))
                {
                    person.Clear().Coin(Nodes.Person, Encoding.UTF8.GetBytes(cluster)).Raw(facts.Value[RecordId.KeyOf(facts.Value).Length..]);
                    record.Add(Fact.ReplacedAuthor, facts.Value).Add(Fact.Author, person.Span);
                    used[(int)Finding.Mentions]++;
                }
                else
                {
                    record.Add(facts.Kind, facts.Value);
                }
            }
        }
    }
}
