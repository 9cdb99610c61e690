using Mapper.Graph.Embedding.Training;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding;

/// <summary>What training a graph takes, worked out before anything is allocated.</summary>
internal sealed record Footprint(long Triples, long Entities, long Relations, TrainingSettings Settings)
{
    public const long MostTriples = 1_000_000_000;

    private const long RuntimeBytes = 64 << 20;

    // A number in word2vec text, such as "-0.012345678 ".
    private const int TextBytes = 13;

    private long RelationSize => Settings.Model.RelationSize(Settings.Dimensions);

    private long VectorBytes => VectorTable.Bytes(Entities, Settings.Dimensions) + VectorTable.Bytes(Relations, RelationSize);

    /// <summary>The triples as read, sorted and shuffled (the last two with inverses), the degrees, and a batch's matrices.</summary>
    private long WorkingBytes
    {
        get
        {
            long batch = Settings.BatchSize;
            long negatives = Math.Min(Settings.Negatives, Entities);
            var scores = batch * negatives;
            var vectors = ((5 * negatives) + (12 * batch)) * Settings.Dimensions;
            var numbers = scores + vectors + (Math.Min(batch, Relations) * RelationSize);
            return RuntimeBytes + (5 * Triple.Bytes * Triples) + (2 * sizeof(int) * Entities) + (sizeof(float) * numbers);
        }
    }

    /// <summary>Whether the vectors have to be mapped from the disk.</summary>
    public bool IsMapped(Job job) => WorkingBytes + VectorBytes > Available(job);

    /// <summary>Refuses a graph that cannot be trained here, saying what it needs.</summary>
    public void Check(string output, Job job, Func<string, long>? freeSpace = null)
    {
        var graph = $"A graph of {Triples:N0} triples and {Entities:N0} entities";
        if (Triples > MostTriples)
        {
            throw new MapperException($"{graph} is past the limit of {MostTriples:N0} triples.");
        }

        if (WorkingBytes > Available(job))
        {
            var megabytes = (long)Math.Ceiling(WorkingBytes / (1 - NamedTriples.MemoryShare) / (1 << 20));
            var machine = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
            throw new MapperException(megabytes << 20 > machine
                ? $"{graph} needs {Sizes.Describe(megabytes << 20)} of memory, and this machine has {Sizes.Describe(machine)}."
                : $"{graph} needs {Sizes.Describe(megabytes << 20)} of memory: pass --memory {megabytes}MB or more.");
        }

        // A checkpoint lies beside the next one, and at the end beside the results. The scratch folder may be on the same disk.
        freeSpace ??= folder => new DriveInfo(Directory.CreateDirectory(folder).FullName).AvailableFreeSpace;
        var scratch = IsMapped(job) ? VectorBytes : 0;
        var results = (2 * VectorBytes) + (Entities * Settings.Dimensions * TextBytes);
        var freeOutput = freeSpace(output);
        var freeScratch = scratch > 0 ? freeSpace(job.Temp) : 0;
        var sameDisk = Math.Abs(freeOutput - freeScratch) <= freeOutput / 1000;
        CheckDisk(output, "--out", results + (sameDisk ? scratch : 0), freeOutput);
        CheckDisk(job.Temp, "--temp", scratch, freeScratch);

        void CheckDisk(string folder, string option, long needed, long free)
        {
            if (needed > free)
            {
                throw new MapperException($"{graph} needs {Sizes.Describe(needed)} on the disk of {folder}, "
                    + $"which has {Sizes.Describe(free)} free: choose another {option} or fewer --dimensions.");
            }
        }
    }

    private static long Available(Job job) =>
        (long)(Math.Min(job.Memory, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) * (1 - NamedTriples.MemoryShare));
}
