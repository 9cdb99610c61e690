namespace Mapper.Files.Containers;

/// <summary>Shows the start of a stream before it is read, and names the file when reading fails.</summary>
internal sealed class PeekStream : ReadOnlyStream
{
    private readonly Stream inner;
    private readonly string name;
    private ReadOnlyMemory<byte> unread;
    private MemoryStream? copy;
    private bool ended;

    public PeekStream(Stream inner, string name, int headSize)
    {
        this.inner = inner;
        this.name = name;
        var head = GC.AllocateUninitializedArray<byte>(headSize);
        Head = unread = head.AsMemory(0, ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }

    /// <summary>Puts bytes that were read too early back in front of a stream.</summary>
    public PeekStream(ReadOnlyMemory<byte> head, Stream inner, string name) =>
        (Head, unread, this.inner, this.name) = (head, head, inner, name);

    public ReadOnlyMemory<byte> Head { get; }

    /// <summary>The whole content as a stream that can seek. One that cannot is copied to memory.</summary>
    public Stream Rewound()
    {
        if (inner.CanSeek)
        {
            inner.Position = 0;
            unread = default;
            ended = true;
            return inner;
        }

        // A file may be looked into before it is read, and can be copied only once.
        copy ??= new MemoryStream();
        var buffer = new byte[1 << 14];
        for (int read; (read = Read(buffer)) > 0;)
        {
            if (copy.Length + read > Limits.NestedArchiveBytes)
            {
                throw new MapperException(
                    $"{name} lies within another container, or on a server without ranges, "
                        + $"where the limit is {Limits.NestedArchiveBytes >> 20} MiB: unpack or download it first.");
            }

            copy.Write(buffer, 0, read);
        }

        copy.Position = 0;
        return copy;
    }

    public override int Read(Span<byte> buffer)
    {
        if (!unread.IsEmpty)
        {
            var count = Math.Min(buffer.Length, unread.Length);
            unread.Span[..count].CopyTo(buffer);
            unread = unread[count..];
            return count;
        }

        try
        {
            var read = ended || buffer.IsEmpty ? 0 : inner.Read(buffer);
            ended |= read == 0 && !buffer.IsEmpty;
            return read;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(name, error);
        }
    }
}
