using System.IO.Hashing;

namespace Mapper.Files.Containers;

/// <summary>
/// Checks a member against the size and CRC that its archive records, which the archive readers do not.
/// The member is opened by the first read, so passing over it costs nothing.
/// </summary>
internal sealed class CheckedStream(Func<Stream> open, long size, uint? crc) : ReadOnlyStream
{
    private readonly Crc32? actual = crc is null ? null : new Crc32();
    private Stream? inner;
    private long total;

    public override int Read(Span<byte> buffer)
    {
        inner ??= open();
        var read = inner.Read(buffer);
        total += read;
        actual?.Append(buffer[..read]);
        if (read > 0 || buffer.IsEmpty)
        {
            return read;
        }

        if (total != size)
        {
            throw new InvalidDataException($"it has {total:N0} bytes where {size:N0} are recorded");
        }

        if (actual?.GetCurrentHashAsUInt32() != crc)
        {
            throw new InvalidDataException("its CRC is wrong");
        }

        return 0;
    }
}
