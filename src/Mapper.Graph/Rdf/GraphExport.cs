using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using Mapper.Files;
using Mapper.Graph.Records;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Rdf;

/// <summary>
/// Writes the graph as N-Triples in the order of the IDs. Nodes are cut into chunks by their size alone, and each chunk
/// becomes a gzip member on any thread, so the file is the same for any number of threads.
/// </summary>
internal sealed class GraphExport(GraphRecords records, string ownBase, Job job)
{
    public const string FileName = "graph.nt.gz";

    // Small enough for a chunk and its packed text to stay out of the large-object heap.
    private const int ChunkBytes = 60_000;

    private static readonly ZLibCompressionOptions Fast = new() { CompressionLevel = 2 };

    private readonly ConcurrentStack<Worker> workers = [];

    public ExportedGraph WriteTo(ResultFolder results)
    {
        var file = results.Create(FileName);
        records.ReadWorks(works => Write("works", works, file));
        Write("other entities", records.Annotations.AddedTo(records.Entities.Read()), file);

        var size = Size();
        records.RefuseIfEmpty(size.Nodes);
        var description = VoidDescription.Of(size, ownBase, records.Release);
        file.Write(Pack(description.Text, new MemoryStream()));
        results.Create("void.nt").Write(description.Text);
        return new ExportedGraph(records.Describe(Enum.GetValues<AnnotationKind>()), size, size.Triples + description.Count);
    }

    /// <summary>Each chunk is a run of nodes, each after its length.</summary>
    private static IEnumerable<EntryWriter> Chunks(EntryCursor nodes, Stage stage)
    {
        while (nodes.HasEntry)
        {
            var chunk = new EntryWriter(ChunkBytes + (ChunkBytes / 4));
            var count = 0;
            for (; nodes.HasEntry && chunk.Length < ChunkBytes; nodes.MoveNext())
            {
                chunk.Block(nodes.Current);
                count++;
            }

            stage.Advance(count);
            yield return chunk;
        }
    }

    private static byte[] Pack(ReadOnlySpan<byte> text, MemoryStream packed)
    {
        packed.SetLength(0);
        using (var gzip = new GZipStream(packed, Fast, leaveOpen: true))
        {
            gzip.Write(text);
        }

        return packed.ToArray();
    }

    private void Write(string name, EntryCursor nodes, Stream file)
    {
        using var stage = job.Progress.Start($"Writing {name}");
        var batchSize = Math.Clamp(4 * job.Threads, 64, 512);
        foreach (var member in WorkPool.Select(job, Chunks(nodes.Started(), stage), Render, batchSize))
        {
            file.Write(member);
        }
    }

    private byte[] Render(EntryWriter chunk)
    {
        if (!workers.TryPop(out var worker))
        {
            worker = new Worker(new NodeTriples(Encoding.UTF8.GetBytes(ownBase)), records.Entities.NewCollector(), new MemoryStream());
        }

        worker.Writer.Triples.Clear();
        for (var reader = new EntryReader(chunk.Span); !reader.AtEnd;)
        {
            var node = new Node(reader.Block());
            worker.Writer.Write(node);
            if (node.Kind == NodeKind.Work)
            {
                worker.Collector.AddNamedBy(node);
            }
        }

        var member = Pack(worker.Writer.Triples.Text, worker.Packed);
        workers.Push(worker);
        return member;
    }

    private GraphSize Size()
    {
        var writers = workers.Select(worker => worker.Writer).ToList();
        return new GraphSize(
            writers.Sum(writer => writer.Triples.Count),
            Enum.GetValues<NodeKind>().ToDictionary(kind => kind, kind => writers.Sum(writer => writer.NodesByKind[(int)kind])),
            writers.Sum(writer => writer.Citations),
            writers.Sum(writer => writer.Links));
    }

    private sealed record Worker(NodeTriples Writer, EntityCollector Collector, MemoryStream Packed);
}
