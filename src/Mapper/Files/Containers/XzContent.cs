using SharpCompress.Common;
using SharpCompress.Compressors.Xz;

namespace Mapper.Files.Containers;

/// <summary>
/// The content of an xz file. SharpCompress decodes and checks each block; its own stream would stop after the first of
/// several joined files.
/// </summary>
internal sealed class XzContent(Stream packed) : ReadOnlyStream
{
    private readonly Input input = new(new BufferedStream(packed, 1 << 16));
    private XZHeader? header;
    private XZBlock? block;

    public override int Read(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && (block ??= NextBlock()) is { } current)
        {
            var read = ReadChecked(current, buffer);
            if (read < buffer.Length)
            {
                block = null;
            }

            if (read > 0)
            {
                return read;
            }
        }

        return 0;
    }

    private static int ReadChecked(XZBlock block, Span<byte> buffer)
    {
        try
        {
            return block.Read(buffer);
        }
        catch (InvalidFormatException error) when (error.Message == "Block check corrupt")
        {
            throw new InvalidDataException("its checksum is wrong", error);
        }
    }

    private XZBlock? NextBlock()
    {
        while (true)
        {
            while (header is null && input.Peek() == 0)
            {
                input.ReadByte();
            }

            if (header is null && input.Peek() < 0)
            {
                return null;
            }

            header ??= XZHeader.FromStream(input);
            if (input.Peek() != 0)
            {
                return new XZBlock(input, header.BlockCheckType, header.BlockCheckType == CheckType.NONE ? 0 : header.BlockCheckSize);
            }

            XZIndex.FromStream(input, indexMarkerAlreadyVerified: false);
            XZFooter.FromStream(input);
            header = null;
        }
    }

    /// <summary>Fills every read or fails, which the decoder takes for granted.</summary>
    private sealed class Input(Stream inner) : ReadOnlyStream
    {
        private int? peeked;
        private long position;

        public override long Position => position;

        public int Peek() => peeked ??= inner.ReadByte();

        public override int ReadByte()
        {
            var value = Peek();
            peeked = null;
            position += 1;
            return value >= 0 ? value : throw new EndOfStreamException();
        }

        public override int Read(Span<byte> buffer)
        {
            if (!buffer.IsEmpty)
            {
                buffer[0] = (byte)ReadByte();
                inner.ReadExactly(buffer[1..]);
                position += buffer.Length - 1;
            }

            return buffer.Length;
        }
    }
}
