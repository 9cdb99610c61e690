using Mapper.Authors.Weighted;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>Lists the clusters that hold two mentions of one paper, or an ORCID that seems to be a co-author's.</summary>
internal sealed class SuspectClusters(ResultFolder folder, Job job) : IDisposable
{
    public const string Name = "suspect.csv";

    private readonly TableWriter table = folder.Table(Name, "cluster_id", "problem", "mention_ids", "evidence");
    private readonly Sorter<OrcidUse> uses = new(job, memoryShare: 0.05);

    public long Count => table.Rows;

    public void Add(string cluster, IReadOnlyList<Mention> mentions)
    {
        foreach (var mention in mentions.Where(mention => mention.Orcid.Length > 0))
        {
            uses.Add(new OrcidUse(mention.Orcid, cluster, mention.Id, mention.Name, string.Join(';', mention.Coauthors)));
        }

        if (mentions.Count < 2)
        {
            return;
        }

        foreach (var paper in mentions.GroupBy(mention => mention.PaperId).Where(paper => paper.Key.Length > 0 && paper.Count() > 1))
        {
            table.Cell(cluster).Cell("same_paper").Cell(paper.Select(mention => mention.Id)).Cell($"all are on {paper.Key}").EndRow();
        }
    }

    /// <summary>Call it once every cluster has been added.</summary>
    public void CompareOrcids()
    {
        foreach (var all in uses.ReadAll().InRunsOf(use => use.Orcid).Where(all => all.Exists(use => use.Name != all[0].Name)))
        {
            var names = all.GroupBy(use => use.Name).OrderByDescending(name => name.Count()).ToList();
            foreach (var name in names)
            {
                var owners = names.TakeWhile(other => other.Count() >= name.Count()).Take(3).Select(other => other.First()).ToList();
                foreach (var use in name)
                {
                    Report(use, owners.Find(owner => IsCoauthor(owner, use)));
                }
            }
        }
    }

    public void Dispose() => uses.Dispose();

    private static bool IsCoauthor(OrcidUse owner, OrcidUse use)
    {
        var name = ParsedNames.Of(owner.Name);
        return !name.Matches(ParsedNames.Of(use.Name)) && Mention.SplitList(use.Coauthors).Any(other => name.Matches(ParsedNames.Of(other)));
    }

    private void Report(OrcidUse use, OrcidUse? owner)
    {
        if (owner is not null)
        {
            table.Row(use.Cluster, "coauthor_orcid", use.Mention, $"{use.Orcid} is also that of the co-author {owner.Name}, in {owner.Cluster}");
        }
    }

    private sealed record OrcidUse(string Orcid, string Cluster, string Mention, string Name, string Coauthors) : IEntry<OrcidUse>
    {
        public static OrcidUse Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new OrcidUse(entry.Key(), entry.Key(), entry.Key(), entry.Text(), entry.Text());
        }

        public void Write(EntryWriter entry) => entry.Key(Orcid).Key(Cluster).Key(Mention).Text(Name).Text(Coauthors);
    }
}
