namespace Mapper.Files.Containers;

/// <summary>The content of a bare DEFLATE stream, as a zip file holds it. Whoever reads it checks its CRC.</summary>
internal sealed class DeflatedContent(Stream packed) : ReadOnlyStream
{
    private readonly Inflater inflater = new(new BitInput(packed));
    private ReadOnlyMemory<byte> unread;

    public override int Read(Span<byte> buffer)
    {
        unread = unread.IsEmpty ? inflater.Read() : unread;
        var count = Math.Min(buffer.Length, unread.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }
}
