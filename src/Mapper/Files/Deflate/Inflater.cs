using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Mapper.Jobs;

namespace Mapper.Files.Deflate;

/// <summary>
/// Reads the blocks of DEFLATE (RFC 1951). Inflating is the largest part of a first run, and this is faster at it than the
/// runtime's decoder.
/// </summary>
internal sealed unsafe class Inflater(BitInput input)
{
    private const int History = SymbolDecoder.History;
    private const int Capacity = History + (1 << 17);

    // Pinned buffers are freed only by full collections, which thousands of small files would bring on one after another.
    private static readonly ConcurrentQueue<Inflater> Spare = Spares.Of<Inflater>();

    private readonly byte[] window = GC.AllocateUninitializedArray<byte>(Capacity + SymbolDecoder.Slack, pinned: true);
    private readonly SymbolDecoder symbols = new(input);
    private readonly HuffmanCode codeLengths = new();
    private int written;
    private int storedBytes;
    private bool inCodedBlock;
    private bool inLastBlock;

    public BitInput Input => input;

    private static ReadOnlySpan<byte> CodeLengthOrder => [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    /// <summary>An inflater at the start of a stream: a used one, if one was returned.</summary>
    public static Inflater Rent(Stream packed)
    {
        var inflater = Spare.TryDequeue(out var used) ? used : new Inflater(new BitInput());
        inflater.Input.Restart(packed);
        inflater.Reset();
        return inflater;
    }

    /// <summary>Gives it up, with the bytes that it last gave.</summary>
    public void Return()
    {
        input.Restart(Stream.Null);
        Spare.Enqueue(this);
    }

    /// <summary>Starts on another DEFLATE stream in the same input.</summary>
    public void Reset()
    {
        written = 0;
        storedBytes = 0;
        inCodedBlock = false;
        inLastBlock = false;
    }

    /// <summary>The next bytes, valid until the next call; empty at the end of the stream.</summary>
    public ReadOnlyMemory<byte> Read()
    {
        if (written >= Capacity)
        {
            window.AsSpan(written - History, History).CopyTo(window);
            written = History;
        }

        var start = written;
        for (input.Fill(); written < Capacity && (inCodedBlock || storedBytes > 0 || !inLastBlock); input.Fill())
        {
            if (inCodedBlock)
            {
                inCodedBlock = symbols.Decode((byte*)Unsafe.AsPointer(ref window[0]), ref written, Capacity);
            }
            else if (storedBytes > 0)
            {
                var bytes = input.TakeBytes(Math.Min(storedBytes, Capacity - written));
                bytes.CopyTo(window.AsSpan(written));
                (written, storedBytes) = (written + bytes.Length, storedBytes - bytes.Length);
            }
            else
            {
                StartBlock();
            }
        }

        return window.AsMemory(start..written);
    }

    private void StartBlock()
    {
        inLastBlock = input.Take(1) == 1;
        Span<byte> codes = stackalloc byte[288 + 32 + 138];
        var (kind, lengthCount, distanceCount) = (input.Take(2), 288, 32);
        switch (kind)
        {
            case 0:
                input.SkipToByte();
                storedBytes = input.Take(16) is var size && size + input.Take(16) == 0xFFFF ? size : throw input.Damaged("a stored block has a wrong length");
                return;
            case 1:
                codes[..288].Fill(8);
                codes[144..256].Fill(9);
                codes[256..280].Fill(7);
                codes[288..].Fill(5);
                break;
            case 2:
                (lengthCount, distanceCount) = (257 + input.Take(5), 1 + input.Take(5));
                ReadCodeLengths(codes, lengthCount + distanceCount);
                break;
            default:
                throw input.Damaged("a block is of no known kind");
        }

        input.Fill();
        symbols.StartBlock(codes[..lengthCount], codes.Slice(lengthCount, distanceCount));
        inCodedBlock = true;
    }

    private void ReadCodeLengths(Span<byte> codes, int count)
    {
        foreach (var symbol in CodeLengthOrder[..(4 + input.Take(4))])
        {
            codes[symbol] = (byte)input.Take(3);
        }

        codeLengths.Define(codes[..CodeLengthOrder.Length]);
        for (var at = 0; at < count;)
        {
            var symbol = (byte)codeLengths.Read(input);
            var repeats = symbol switch { 16 => 3 + input.Take(2), 17 => 3 + input.Take(3), 18 => 11 + input.Take(7), _ => 1 };
            if ((symbol == 16 && at == 0) || at + repeats > count)
            {
                throw input.Damaged("a block has a wrong table of codes");
            }

            codes.Slice(at, repeats).Fill(symbol switch { < 16 => symbol, 16 => codes[at - 1], _ => 0 });
            at += repeats;
        }
    }
}
