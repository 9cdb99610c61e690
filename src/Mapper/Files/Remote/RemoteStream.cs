using Mapper.Files.Containers;

namespace Mapper.Files.Remote;

/// <summary>A server's answer: the bytes of a file from <paramref name="Start"/> on, which may be earlier than was asked for.</summary>
internal sealed record Download(Stream Body, long Start, IDisposable Response);

/// <summary>Asks for the bytes of one version of a file from <paramref name="start"/> up to <paramref name="end"/>.</summary>
internal delegate Task<Download> Fetch(long start, long end, CancellationToken cancellation);

/// <summary>
/// A file on a server, read by ranges. A broken connection resumes at the byte that it reached.
/// Ranges start small and grow while reading goes straight on, so that a look at a header or footer costs little.
/// </summary>
internal sealed class RemoteStream(string name, long length, bool hasRanges, Fetch fetch, Retries retries) : ReadOnlyStream
{
    private const long FirstRange = Inputs.HeadSize;
    private const long LongestRange = 1 << 30;

    // The bytes that came last, which end at `received`.
    private readonly byte[] held = new byte[1 << 17];
    private int heldCount;
    private long received;
    private Download? download;
    private long downloadEnd = -1;
    private long range;
    private long expectedEnd;
    private long? rangeAfterSeek;

    public override bool CanSeek => hasRanges;

    public override long Length => length;

    public override long Position { get; set; }

    public override void Expect(int length) => expectedEnd = Position + length;

    public override void ExpectAfterSeek(long length) => rangeAfterSeek = Math.Min(length, LongestRange);

    public override int Read(Span<byte> buffer)
    {
        if (Position >= length || buffer.IsEmpty)
        {
            return 0;
        }

        // A server without ranges sends old bytes again, and those are no progress.
        for (var failures = 0; Position >= received || Position < received - heldCount;)
        {
            retries.Run(name, Receive, ref failures);
        }

        var ready = held.AsSpan((int)(Position - received + heldCount)..heldCount);
        var count = Math.Min(ready.Length, buffer.Length);
        ready[..count].CopyTo(buffer);
        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        HangUp();
        base.Dispose(disposing);
    }

    private void HangUp()
    {
        download?.Body.Dispose();
        download?.Response.Dispose();
        download = null;
    }

    private async Task<int> Receive(CancellationToken cancellation)
    {
        try
        {
            var isNear = Position >= received && (!hasRanges || Position - received <= held.Length);
            heldCount = 0;
            if (download is null || !isNear || Position >= downloadEnd)
            {
                HangUp();

                // A reader that announces its seeks may go straight on by mere chance, so its ranges grow slowly.
                var grown = Math.Min(LongestRange, range * (rangeAfterSeek is null ? 16 : 2));
                range = isNear && downloadEnd >= 0 ? grown : rangeAfterSeek ?? FirstRange;
                downloadEnd = !hasRanges ? length : Math.Min(length, expectedEnd > Position ? expectedEnd : Position + range);
                download = await fetch(Position, downloadEnd, cancellation).ConfigureAwait(false);
                received = download.Start;
            }

            heldCount = await download.Body.ReadAsync(held, cancellation).ConfigureAwait(false);
            received += heldCount;
            return heldCount > 0 ? heldCount : throw new EndOfStreamException();
        }
        catch
        {
            HangUp();
            throw;
        }
    }
}
