using Mapper.Files.Deflate;

namespace Mapper.Files.Containers;

/// <summary>The content of a bare DEFLATE stream, as a zip file holds it. Whoever reads it checks its CRC.</summary>
internal sealed class DeflatedContent(Stream packed) : ReadOnlyStream
{
    private readonly Inflater inflater = Inflater.Rent(packed);
    private ReadOnlyMemory<byte> unread;
    private bool disposed;

    public override int Read(Span<byte> buffer)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        unread = unread.IsEmpty ? inflater.Read() : unread;
        var count = Math.Min(buffer.Length, unread.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!disposed)
        {
            disposed = true;
            inflater.Return();
        }

        base.Dispose(disposing);
    }
}
