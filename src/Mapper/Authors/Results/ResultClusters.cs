using Mapper.Files;

namespace Mapper.Authors.Results;

/// <summary>Reads a result's clusters: their mentions from <c>blocks.bin</c>, and their ids from <c>clusters.csv</c>, in the same order.</summary>
internal static class ResultClusters
{
    /// <param name="folder">The result.</param>
    /// <param name="blocks">Its open file.</param>
    /// <param name="beforeBlock">Sees the bytes of each block before its clusters are yielded.</param>
    public static IEnumerable<AuthorCluster> Read(string folder, BlockFile blocks, Action<byte[]>? beforeBlock = null)
    {
        var path = Path.Combine(folder, AuthorTables.ClustersName);
        using var rows = ResultRows.Read(path, "mention_id", "cluster_id").GetEnumerator();
        while (blocks.MoveNext())
        {
            beforeBlock?.Invoke(blocks.Current.ToArray());
            var clustered = BlockEntry.Decode(blocks.Current);
            foreach (var members in clustered.Clusters())
            {
                var mentions = Array.ConvertAll(members, at => clustered.Block.Mentions[at]);
                var id = ReadId(rows, mentions) ?? throw Changed(path, $"the mention {MapperException.Quote(mentions[0].Id)}");
                yield return new AuthorCluster(id, AuthorProfile.NameOf(mentions), clustered.Block.Label, mentions);
            }
        }

        if (rows.MoveNext())
        {
            throw Changed(path, "its end");
        }
    }

    /// <summary>Passes the rows of one cluster. Null if they are not those of its mentions, all with one id.</summary>
    private static string? ReadId(IEnumerator<ResultRow> rows, Mention[] mentions)
    {
        string? id = null;
        foreach (var mention in mentions)
        {
            // Reading a table drops an apostrophe that may be a guard against formulas.
            if (!rows.MoveNext() || rows.Current["mention_id"].TrimStart('\'') != mention.Id.TrimStart('\''))
            {
                return null;
            }

            id ??= rows.Current["cluster_id"];
            if (rows.Current["cluster_id"] != id)
            {
                return null;
            }
        }

        return id;
    }

    private static MapperException Changed(string path, string place) =>
        new($"{path} has been changed: near {place}, it no longer fits the {BlockFile.Name} beside it.");
}
