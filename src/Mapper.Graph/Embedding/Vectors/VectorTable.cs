using System.IO.MemoryMappedFiles;
using System.Numerics.Tensors;
using Mapper.Files;

namespace Mapper.Graph.Embedding.Vectors;

/// <summary>
/// Vectors that are being learnt, in memory or in a mapped scratch file. Each row is followed by the sum of
/// its squared gradients: Adagrad with one rate to a row, which halves the memory of one rate to a number.
/// </summary>
internal sealed unsafe class VectorTable : IDisposable
{
    private readonly MemoryMappedFile file;
    private readonly MemoryMappedViewAccessor view;

    /// <summary>Makes a table of zeros, mapped from a file in <paramref name="folder"/> if one is given.</summary>
    public VectorTable(int rows, int columns, string? folder = null)
    {
        var bytes = Bytes(rows, columns);
        file = folder is null ? MemoryMappedFile.CreateNew(null, bytes) : OutputStream.Guard(folder, () => MapScratchFile(folder, bytes));
        view = file.CreateViewAccessor();
        State = new Matrix((float*)view.SafeMemoryMappedViewHandle.DangerousGetHandle(), rows, columns + 1, columns + 1, 1, this);
        Values = State.FirstColumns(columns);
    }

    public Matrix Values { get; }

    /// <summary>The values with the optimiser's column, which is all that a checkpoint needs.</summary>
    public Matrix State { get; }

    public static long Bytes(long rows, long columns) => rows * (columns + 1) * sizeof(float);

    public void Descend(int row, ReadOnlySpan<float> gradient, float rate)
    {
        var state = State[row];
        state[^1] += TensorPrimitives.SumOfSquares(gradient) / gradient.Length;
        state[..^1].AddScaled(gradient, -rate / MathF.Sqrt(state[^1] + 1e-10f));
    }

    public void Dispose()
    {
        view.Dispose();
        file.Dispose();
    }

    private static MemoryMappedFile MapScratchFile(string folder, long bytes)
    {
        // Space is claimed now, because a mapped page that finds the disk full kills the process.
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"mapper-vectors-{Guid.NewGuid():N}");
        var stream = new FileStream(path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            PreallocationSize = bytes,
        });
        var mapped = MemoryMappedFile.CreateFromFile(
            stream, null, bytes, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: false);
        File.Delete(path);
        return mapped;
    }
}
