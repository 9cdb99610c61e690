using System.IO.Hashing;
using Mapper.Files.Deflate;

namespace Mapper.Files.Containers;

/// <summary>
/// The content of a gzip file (RFC 1952), of one member or several. Unlike the runtime's stream, it fails
/// if the file is cut off anywhere, even within its trailer, or if anything but zeros follows.
/// </summary>
internal sealed class GzipContent : ReadOnlyStream
{
    private readonly BitInput input;
    private readonly Inflater inflater;
    private readonly Crc32 crc = new();
    private ReadOnlyMemory<byte> unread;
    private uint size;
    private bool inMember;
    private bool disposed;

    public GzipContent(Stream packed)
    {
        inflater = Inflater.Rent(packed);
        input = inflater.Input;
    }

    public override int Read(Span<byte> buffer)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        while (unread.IsEmpty && (inMember || (inMember = ReadHeader())))
        {
            unread = inflater.Read();
            size += (uint)unread.Length;
            if (unread.IsEmpty)
            {
                ReadTrailer();
            }
        }

        var count = Math.Min(buffer.Length, unread.Length);
        crc.AppendAndCopy(unread.Span[..count], buffer);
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

    private bool ReadHeader()
    {
        // Some archivers fill the last block with zeros.
        while (!input.AtEnd && (byte)input.Peek() == 0)
        {
            input.Take(8);
        }

        if (input.AtEnd)
        {
            return false;
        }

        if (Byte() != 0x1F || Byte() != 0x8B || Byte() != 8)
        {
            throw new InvalidDataException("other data follows the end of the gzip stream");
        }

        var flags = Byte();
        Skip(6);
        Skip((flags & 4) != 0 ? Byte() | (Byte() << 8) : 0);
        for (var texts = int.PopCount(flags & (8 | 16)); texts > 0;)
        {
            texts -= Byte() == 0 ? 1 : 0;
        }

        Skip((flags & 2) != 0 ? 2 : 0);
        inflater.Reset();
        return true;
    }

    private void ReadTrailer()
    {
        input.SkipToByte();
        if (Word() != crc.GetCurrentHashAsUInt32() | Word() != size)
        {
            throw new InvalidDataException("its CRC or length is wrong");
        }

        crc.Reset();
        size = 0;
        inMember = false;
    }

    private int Byte() => input.TakeBytes(1)[0];

    private uint Word() => (uint)(Byte() | (Byte() << 8) | (Byte() << 16) | (Byte() << 24));

    private void Skip(int count)
    {
        while (count > 0)
        {
            count -= input.TakeBytes(count).Length;
        }
    }
}
