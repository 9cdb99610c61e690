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
    public const string ProfilesName = "profiles.csv";

    private static readonly string[] Details =
        ["name", "paper_id", "title", "year", "venue", "affiliation", "coauthors", "orcid", "email"];

    private readonly AuthorTally tally = new(header);
    private readonly TableWriter clusters = folder.Table(ClustersName, "mention_id", "cluster_id", "name", "block");
    private readonly TableWriter profiles = folder.Table(ProfilesName, AuthorProfile.Columns);
    private readonly TableWriter changes = folder.Table("changes.csv", "change", "old_cluster_ids", "new_cluster_ids", "mentions");

    private readonly TableWriter joins = folder.Table(
        "joins.csv", ["cluster_id", "mention_a", "mention_b", "size_a", "size_b", "basis", "score", .. header.Rules.RuleNames, "evidence"]);

    private readonly TableWriter doubtful = folder.Table(DoubtfulName,
    [
        "mention_a", "mention_b", "link", "joined", "score", "points", "evidence", "block", "cluster_a", "cluster_b", "size_a", "size_b",
        .. Details.SelectMany(detail => new[] { $"{detail}_a", $"{detail}_b" }),
    ]);

    public AuthorTally Write(long blockCount, ClusterTable? earlier)
    {
        using var ids = new ClusterIds(job) { ReportsVanished = header.Facts.Options.Name is null };
        using var suspects = new SuspectClusters(folder, job);
        if (earlier is not null)
        {
            ids.Inherit(earlier, Read("Comparing with the earlier result", blockCount, block => block));
        }

        foreach (var block in Read("Writing", blockCount, Profile))
        {
            Write(block, ids, suspects);
        }

        ids.WriteSplits(changes);
        suspects.CompareOrcids();
        tally.Suspect = suspects.Count;
        tally.Changes = earlier is null ? null : new AuthorChanges(ids.Kept, tally.Clusters - ids.Kept, ids.Merges, ids.Splits, ids.Vanished);
        return tally;
    }

    private static ProfiledBlock Profile(ClusteredBlock clustered)
    {
        var mentions = clustered.Block.Mentions;
        var found = clustered.Clusters()
            .ConvertAll(members => new ProfiledCluster(members, AuthorProfile.Of([.. members.Select(at => mentions[at])])));
        return new ProfiledBlock(clustered, found);
    }

    /// <summary>The cells that describe one mention of a doubtful pair.</summary>
    public static string[] DetailsOf(Mention mention) =>
    [
        mention.Name, mention.PaperId, mention.Title, $"{mention.Year}", mention.AnyVenue,
        mention.Affiliation, string.Join("; ", mention.Coauthors), mention.Orcid, mention.Email,
    ];

    private IEnumerable<T> Read<T>(string activity, long blockCount, Func<ClusteredBlock, T> work)
    {
        using var file = BlockFile.Open(folder.DraftPath(BlockFile.Name));
        using var stage = job.Progress.Start(activity, blockCount, "blocks");
        foreach (var batch in BlockFile.Entries(file).InBatches(job, bytes => 4L * bytes.Length))
        {
            foreach (var result in WorkPool.Select(job, batch, bytes => work(BlockEntry.Decode(bytes)), batch.Count))
            {
                stage.Advance();
                yield return result;
            }
        }
    }

    private void Write(ProfiledBlock profiled, ClusterIds ids, SuspectClusters suspects)
    {
        var clustered = profiled.Block;
        var mentions = clustered.Block.Mentions;
        var label = clustered.Block.Label;
        var idOf = new string[mentions.Count];
        tally.Add(clustered, profiled.Clusters.Count);
        foreach (var (members, profile) in profiled.Clusters)
        {
            var id = ids.Next(mentions[members[0]].Id, changes);
            profile.WriteTo(profiles, id, label);
            tally.Add(id, profile);
            suspects.Add(id, Array.ConvertAll(members, at => mentions[at]));
            foreach (var at in members)
            {
                idOf[at] = id;
                clusters.Row(mentions[at].Id, id, mentions[at].Name, label);
            }
        }

        foreach (var join in clustered.Joins)
        {
            WriteJoin(join, clustered.Block, idOf[join.A]);
        }

        foreach (var judgement in clustered.Joins.Concat(clustered.NearMisses).Where(header.Rules.IsDoubtful))
        {
            WriteDoubt(judgement, clustered.Block, idOf[judgement.A], idOf[judgement.B]);
        }
    }

    private void WriteJoin(Judgement join, NameBlock block, string cluster)
    {
        joins.Cell(cluster).Cell(block.Mentions[join.A].Id).Cell(block.Mentions[join.B].Id).Cell(join.SizeA).Cell(join.SizeB).Cell(join.Basis);
        if (join.Points.Count == 0)
        {
            // Without a score, its cell and that of each rule stay empty.
            for (var cell = 0; cell <= header.Rules.RuleNames.Count; cell++)
            {
                joins.Cell("");
            }
        }
        else
        {
            foreach (var points in join.Points.Prepend(join.Score))
            {
                joins.Cell(Rounding.To(points, 2));
            }
        }

        joins.Cell(join.Evidence).EndRow();
    }

    private void WriteDoubt(Judgement judgement, NameBlock block, string clusterA, string clusterB)
    {
        var doubt = new DoubtfulPair(block.Mentions[judgement.A], block.Mentions[judgement.B], Joined: clusterA == clusterB, judgement);
        tally.Add(doubt);
        doubtful.Cell(doubt.A.Id).Cell(doubt.B.Id).Cell("").Cell(doubt.Joined ? "yes" : "no").Cell(Rounding.To(judgement.Score, 2));
        doubtful.Cell(header.Rules.Breakdown(judgement)).Cell(judgement.Evidence).Cell(block.Label);
        doubtful.Cell(clusterA).Cell(clusterB).Cell(judgement.SizeA).Cell(judgement.SizeB);
        foreach (var (ofA, ofB) in DetailsOf(doubt.A).Zip(DetailsOf(doubt.B)))
        {
            doubtful.Cell(ofA).Cell(ofB);
        }

        doubtful.EndRow();
    }

    private readonly record struct ProfiledCluster(int[] Members, AuthorProfile Profile);

    private readonly record struct ProfiledBlock(ClusteredBlock Block, List<ProfiledCluster> Clusters);
}
