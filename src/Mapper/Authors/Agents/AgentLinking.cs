using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Authors.Mentions;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Agents;

/// <summary>Links the authors of a mapping's source to those of its target, through the bylines of the works that it linked.</summary>
internal static class AgentLinking
{
    private const double MemoryShare = 0.1;
    private const int WorksShown = 3;

    public static AuthorLinkSummary Run(AuthorLinkOptions options, Job job)
    {
        var source = Side(options, "source", options.Source, job);
        var target = Side(options, "target", options.Target, job);
        using var folder = new ResultFolder(options.Out, job);
        using var bySource = new Sorter<AgentPair>(job, MemoryShare);
        var paired = folder.Table("mention_links.csv", "source_mention", "target_mention", "source_name", "target_name", "ground");
        var works = 0L;
        var mentions = 0L;
        foreach (var bylines in LinkedBylines.Read(options.Results, source, target, job))
        {
            works++;
            mentions += bylines.Source.Count;
            foreach (var (ours, theirs, ground) in BylineAlignment.Align(bylines.Source, bylines.Target))
            {
                var word = $"{ground}".ToLowerInvariant();
                var orcids = ours.Orcid.Length > 0 && theirs.Orcid.Length > 0 && ours.Orcid != theirs.Orcid ? ", but the ORCIDs differ" : "";
                paired.Row(ours.Id, theirs.Id, ours.Name, theirs.Name, word);
                bySource.Add(new AgentPair(IdOf(ours), IdOf(theirs), theirs.PaperId, $"{ours.Name} = {theirs.Name} by {word}{orcids}"));
            }
        }

        var links = folder.Table("author_links.csv", "source_id", "target_id", "works", "evidence");
        var merges = folder.Table("merge_candidates.csv", "side", "ids", "linked_to", "works");
        using var byTarget = new Sorter<AgentPair>(job, MemoryShare);
        foreach (var pairs in bySource.ReadAll().InRunsOf(pair => pair.From))
        {
            foreach (var link in pairs.DistinctBy(pair => pair with { Evidence = "" }).GroupBy(pair => pair.To))
            {
                var evidence = string.Join("; ", link.Take(WorksShown).Select(pair => $"{pair.Work}: {pair.Evidence}"));
                links.Cell(pairs[0].From).Cell(link.Key).Cell(link.Count()).Cell(evidence).EndRow();
            }

            WriteCandidate("target", pairs, merges);
            pairs.ForEach(pair => byTarget.Add(new AgentPair(pair.To, pair.From, pair.Work, "")));
        }

        foreach (var pairs in byTarget.ReadAll().InRunsOf(pair => pair.From))
        {
            WriteCandidate("source", pairs, merges);
        }

        var counts = new AuthorLinkCounts(works, mentions, paired.Rows, links.Rows, merges.Rows);
        var summary = new JsonObject { ["source"] = source.Input.Location, ["target"] = target.Input.Location, ["counts"] = counts.ToJson() };
        folder.Publish(summary);
        return new AuthorLinkSummary(summary, counts);
    }

    /// <summary>An author to whom the dump gives no id is known by the mention.</summary>
    private static string IdOf(Mention mention) => Fields.First(mention.AuthorId, mention.Id);

    private static void WriteCandidate(string side, List<AgentPair> pairs, TableWriter table)
    {
        var ids = pairs.Select(pair => pair.To).Distinct().ToList();
        if (ids.Count > 1)
        {
            table.Cell(side).Cell(ids).Cell(pairs[0].From).Cell(pairs.DistinctBy(pair => pair.Work).Count()).EndRow();
        }
    }

    private static MentionSource Side(AuthorLinkOptions options, string side, string? named, Job job) =>
        new(named ?? LocationOf(options.Results, side), MentionColumns.Parse([], options.AllowPartial), job);

    private static string LocationOf(string results, string side)
    {
        string? location;
        try
        {
            var summary = JsonNode.Parse(File.ReadAllText(Path.Combine(results, ResultFolder.SummaryName)));
            location = (string?)summary?[side]?["location"];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FileNotFoundException or DirectoryNotFoundException)
        {
            location = null;
        }

        if (location is null)
        {
            throw new MapperException($"{results} holds no finished mapping: give the folder that 'mapper map' wrote.");
        }

        return Path.Exists(location) || location.Contains("://", StringComparison.Ordinal)
            ? location
            : throw new MapperException($"The mapping in {results} read its {side} from {location}, which is not there now: name it with --{side}.");
    }

    /// <summary>Two authors that one work pairs. These sort by the first.</summary>
    private sealed record AgentPair(string From, string To, string Work, string Evidence) : IEntry<AgentPair>
    {
        public static AgentPair Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new AgentPair(entry.Key(), entry.Key(), entry.Key(), entry.Text());
        }

        public void Write(EntryWriter entry) => entry.Key(From).Key(To).Key(Work).Text(Evidence);
    }
}

internal sealed record AuthorLinkCounts(long Works, long Mentions, long Paired, long Links, long MergeCandidates)
{
    public JsonObject ToJson() =>
        new() { ["works"] = Works, ["mentions"] = Mentions, ["paired"] = Paired, ["links"] = Links, ["merge_candidates"] = MergeCandidates };
}
