using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>One unpacked file of an input. It can be read once, and only until the next is asked for.</summary>
/// <param name="Name">How messages name it: the stored file, and the member within it.</param>
/// <param name="Path">Its path within the input, whatever the container; empty for a lone file.</param>
/// <param name="Stream">Its content. Damage surfaces as a <see cref="MapperException"/> that names the file.</param>
/// <param name="Head">Its first bytes, up to 64 KiB, to tell the format by. They are still in the stream.</param>
/// <param name="Tally">Counts its rows and takes the unreadable ones.</param>
/// <param name="Job">The run that reads it.</param>
internal sealed record InputFile(string Name, string Path, Stream Stream, ReadOnlyMemory<byte> Head, IRowTally Tally, Job Job)
{
    public IRowTally Tally { get; init; } = Tally.ForFile();

    public void Reject(long line, string reason) => Tally.Reject(Name, line, reason);

    public MapperException Error(long line, string cause) => new($"{Name}, line {line}: {cause}.");
}
