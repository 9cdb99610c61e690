using Mapper.Jobs;

namespace Mapper.Files.Containers;

/// <summary>Counts the bytes read towards a stage, and stops reading when the run is cancelled.</summary>
internal sealed class MeteredStream(Stream inner, Stage? stage, CancellationToken cancellation) : ReadOnlyStream
{
    private long counted;

    public override bool CanSeek => inner.CanSeek;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        var read = inner.Read(buffer);
        stage?.Advance(read);
        counted += read;
        return read;
    }

    public override void Expect(int length) => (inner as ReadOnlyStream)?.Expect(length);

    public override void ExpectAfterSeek(long length) => (inner as ReadOnlyStream)?.ExpectAfterSeek(length);

    protected override void Dispose(bool disposing)
    {
        // What was skipped, such as the columns that nobody needs, is done too.
        stage?.Advance(inner.CanSeek ? inner.Length - counted : 0);
        inner.Dispose();
        base.Dispose(disposing);
    }
}
