using Mapper.Jobs;

namespace Mapper.Storage;

/// <summary>A whole block that is not filed under its last entry.</summary>
internal sealed record MisfiledBlock(long Id, string Table, byte[] Last);

/// <summary>Reads every block and chunk of a store, and tells which are damaged.</summary>
internal sealed class BlockScan
{
    /// <summary>For each sorted table that has any, how many blocks fail their checksum.</summary>
    public SortedDictionary<string, long> BrokenBlocks { get; } = new(StringComparer.Ordinal);

    /// <summary>The same for the chunks of each part.</summary>
    public SortedDictionary<long, long> BrokenChunks { get; } = [];

    public List<MisfiledBlock> Misfiled { get; } = [];

    /// <summary>Whether a table or one of its layers has a block that fails its checksum.</summary>
    public bool IsBroken(string table) => BrokenBlocks.Keys.Any(name => name.TrimEnd('+', '-', ' ') == table);

    public void Run(Store store, Job job)
    {
        var total = store.Database.Number("SELECT (SELECT count(*) FROM block) + (SELECT count(*) FROM chunk)");
        using var stage = job.Progress.Start("Checking checksums", total, "blocks");
        ScanBlocks(store, stage, job);
        using var chunks = store.Database.Query("SELECT part, records FROM chunk");
        for (; chunks.Step(); stage.Advance())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!Statement.IsSealed(chunks.Bytes(1)))
            {
                BrokenChunks[chunks.Number(0)] = BrokenChunks.GetValueOrDefault(chunks.Number(0)) + 1;
            }
        }
    }

    /// <summary>Files each misfiled block under its last entry again.</summary>
    public void Refile(Store store)
    {
        foreach (var block in Misfiled)
        {
            using var update = store.Database.Query("UPDATE block SET last = ?2 WHERE id = ?1", block.Id).Bind(2, block.Last);
            update.Step();
        }
    }

    public void RemoveBrokenBlocks(Store store)
    {
        foreach (var table in BrokenBlocks.Keys)
        {
            var blocks = store.Database.Rows(row => Statement.IsSealed(row.Bytes(1)) ? (long?)null : row.Number(0), "SELECT id, entries FROM block WHERE sorted_table = ?", table);
            foreach (var block in blocks.OfType<long>())
            {
                store.Table(table).Delete(block);
            }
        }
    }

    private void ScanBlocks(Store store, Stage stage, Job job)
    {
        var reader = new BlockReader();
        using var blocks = store.Database.Query("SELECT id, sorted_table, last, entries FROM block");
        for (; blocks.Step(); stage.Advance())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!Statement.IsSealed(blocks.Bytes(3)))
            {
                BrokenBlocks[blocks.Text(1)] = BrokenBlocks.GetValueOrDefault(blocks.Text(1)) + 1;
                continue;
            }

            reader.Reset(blocks.Number(0), blocks.Bytes(2), blocks.Unsealed(3));
            while (reader.MoveNext())
            {
            }

            if (!reader.Entry.Span.SequenceEqual(reader.Last))
            {
                Misfiled.Add(new MisfiledBlock(blocks.Number(0), blocks.Text(1), reader.Entry.Span.ToArray()));
            }
        }
    }
}
