using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>Writes the tables of a result from its <see cref="BlockFile"/>.</summary>
internal sealed class AuthorTables(ResultFolder folder, RunHeader header, Job job)
{
    public const string ClustersName = "clusters.csv";
    public const string DoubtfulName = "doubtful.csv";

    private static readonly string[] Details = ["name", "paper_id", "title", "year", "venue", "affiliation", "coauthors", "orcid", "email"];

    private readonly AuthorFindings findings = new(header);
    private readonly TableWriter clusters = folder.Table(ClustersName, "mention_id", "cluster_id", "name", "block");
    private readonly TableWriter profiles = folder.Table("profiles.csv", AuthorProfile.Columns);
    private readonly TableWriter changes = folder.Table("changes.csv", "change", "old_cluster_ids", "new_cluster_ids", "mentions");

    private readonly TableWriter joins = folder.Table(
        "joins.csv", ["cluster_id", "mention_a", "mention_b", "size_a", "size_b", "basis", "score", .. header.Rules.RuleNames, "evidence"]);

    private readonly TableWriter doubtful = folder.Table(DoubtfulName,
    [
        "mention_a", "mention_b", "link", "joined", "score", "points", "evidence", "block", "cluster_a", "cluster_b", "size_a", "size_b",
        .. Details.SelectMany(detail => new[] { $"{detail}_a", $"{detail}_b" }),
    ]);

    /// <summary>The rules that gave or took points, such as <c>prior -2.1; coauthors +4</c>.</summary>
    public static string Breakdown(Verdict verdict, AuthorRules rules) =>
        string.Join("; ", rules.RuleNames.Zip(verdict.Points).Where(rule => Math.Abs(rule.Second) >= 0.005).Select(rule => $"{rule.First} {rule.Second:+0.##;-0.##}"));

    public AuthorFindings Write(long blockCount, ClusterTable? earlier)
    {
        using var ids = new ClusterIds(job);
        if (earlier is not null)
        {
            ids.Inherit(earlier, Read("Comparing with the earlier result", blockCount, block => block));
        }

        var profiled = Read("Writing", blockCount, block =>
            (block, block.Clusters().ConvertAll(members => (members, AuthorProfile.Of([.. members.Select(at => block.Block.Mentions[at])])))));
        foreach (var (block, found) in profiled)
        {
            Write(block, found, ids);
        }

        ids.WriteSplits(changes);
        findings.Changes = earlier is null ? null : (ids.Kept, ids.Merges, ids.Splits);
        return findings;
    }

    // Adding zero turns -0 into 0.
    private static double Rounded(double points) => Math.Round(points, 2) + 0.0;

    private static string[] DetailsOf(Mention mention) =>
        [mention.Name, mention.PaperId, mention.Title, $"{mention.Year}", mention.AnyVenue, mention.Affiliation, string.Join("; ", mention.Coauthors), mention.Orcid, mention.Email];

    private IEnumerable<T> Read<T>(string activity, long blockCount, Func<ClusteredBlock, T> work)
    {
        using var file = new BlockFile(folder.DraftPath(BlockFile.Name));
        using var stage = job.Progress.Start(activity, blockCount, "blocks");
        foreach (var batch in BlockFile.Entries(file).InBatches(job, bytes => 4L * bytes.Length))
        {
            foreach (var result in WorkPool.Select(job, batch, bytes => work(BlockCodec.Decode(bytes)), batch.Count))
            {
                stage.Advance();
                yield return result;
            }
        }
    }

    private void Write(ClusteredBlock clustered, List<(int[] Members, AuthorProfile Profile)> found, ClusterIds ids)
    {
        var (mentions, label) = (clustered.Block.Mentions, clustered.Block.Label);
        var idOf = new string[mentions.Count];
        findings.Add(clustered, found.Count);
        foreach (var (members, profile) in found)
        {
            var id = ids.Next(mentions[members[0]].Id, changes);
            profile.WriteTo(profiles, id, label);
            findings.Add(id, profile);
            foreach (var at in members)
            {
                clusters.Row(mentions[at].Id, idOf[at] = id, mentions[at].Name, label);
            }
        }

        foreach (var join in clustered.Joins)
        {
            joins.Cell(idOf[join.A]).Cell(mentions[join.A].Id).Cell(mentions[join.B].Id).Cell(join.SizeA).Cell(join.SizeB).Cell(join.Basis);
            for (var rule = -1; rule < header.Rules.RuleNames.Count; rule++)
            {
                _ = join.Points.Count == 0 ? joins.Cell("") : joins.Cell(Rounded(rule < 0 ? join.Score : join.Points[rule]));
            }

            joins.Cell(join.Evidence).EndRow();
        }

        foreach (var verdict in clustered.Joins.Concat(clustered.NearMisses).Where(header.Rules.IsDoubtful))
        {
            var doubt = new DoubtfulPair(mentions[verdict.A], mentions[verdict.B], idOf[verdict.A] == idOf[verdict.B], verdict);
            findings.Add(doubt);
            doubtful.Cell(doubt.A.Id).Cell(doubt.B.Id).Cell("").Cell(doubt.Joined ? "yes" : "no").Cell(Rounded(verdict.Score));
            doubtful.Cell(Breakdown(verdict, header.Rules)).Cell(verdict.Evidence).Cell(label).Cell(idOf[verdict.A]).Cell(idOf[verdict.B]).Cell(verdict.SizeA).Cell(verdict.SizeB);
            doubtful.Row([.. DetailsOf(doubt.A).Zip(DetailsOf(doubt.B), (a, b) => new[] { a, b }).SelectMany(both => both)]);
        }
    }
}
