using System.Net;
using System.Net.Http.Headers;
using Mapper.Jobs;

namespace Mapper.Files.Remote;

/// <summary>Single files at HTTP and HTTPS addresses.</summary>
internal sealed class WebFiles(Job job) : IDisposable
{
    private readonly HttpClient client = new() { Timeout = Timeout.InfiniteTimeSpan, DefaultRequestHeaders = { { "User-Agent", "Mapper" } } };
    private readonly Retries retries = new(job);

    // Stands in for the version of a file whose server tells none, so that each run reads it anew.
    private readonly string thisRun = Guid.NewGuid().ToString("N");

    public StoredFile Find(string location)
    {
        if (!Uri.TryCreate(location, UriKind.Absolute, out var address))
        {
            throw new MapperException($"{location} is not a valid address: check its spelling.");
        }

        if (address.UserInfo.Length > 0)
        {
            throw MapperException.Usage(
                $"The address on {address.Host} holds a password, which would end up in logs and results: download the file first.");
        }

        // Not HEAD, since repositories redirect to addresses that are signed for GET alone.
        using var first = retries.Run(location, cancellation => Get(address, 0, 1, tag: null, cancellation));
        if (first.Content.Headers.ContentType?.MediaType == "text/html")
        {
            throw new MapperException($"{location} is a web page: give the address of the file itself.");
        }

        var length = LengthOf(first) ?? throw new MapperException(
            $"The server does not say how long {location} is, so a cut-off copy would pass unseen: download it first.");
        var version = VersionOf(first);
        var hasRanges = first.StatusCode == HttpStatusCode.PartialContent;
        var tag = first.Headers.ETag is { IsWeak: false } strong ? strong : null;
        return new StoredFile(location, "", length, $"{length}@{version}", () => new RemoteStream(location, length, hasRanges, Fetch, retries));

        async Task<Download> Fetch(long start, long end, CancellationToken cancellation)
        {
            var response = await Get(address, start, end, tag, cancellation).ConfigureAwait(false);
            var from = response.Content.Headers.ContentRange?.From ?? 0;
            if (VersionOf(response) != version || LengthOf(response) != length || from > start)
            {
                response.Dispose();
                throw Retries.Changed(location);
            }

            return new Download(await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false), from, response);
        }
    }

    public void Dispose() => client.Dispose();

    private static long? LengthOf(HttpResponseMessage response) =>
        response.StatusCode == HttpStatusCode.OK ? response.Content.Headers.ContentLength : response.Content.Headers.ContentRange?.Length;

    /// <summary>
    /// figshare's pages link to an address that tests for a browser, with an empty 202. Its host for downloads serves
    /// programs.
    /// </summary>
    private static MapperException NoFile(Uri address)
    {
        var problem = $"Cannot fetch {address.OriginalString}: the server answers 202 Accepted and sends no file";
        if (address.AbsolutePath.Split('/') is [.., "ndownloader", "files", var id])
        {
            return new MapperException(
                $"{problem}, as figshare does to anything but a browser. Use https://ndownloader.figshare.com/files/{id}{address.Query} instead.");
        }

        return new MapperException($"{problem}. It may be preparing the file, or may serve only browsers: try again later, or download it first. "
            + "On figshare, use https://ndownloader.figshare.com/files/ and the file's number.");
    }

    private string VersionOf(HttpResponseMessage response) =>
        response.Headers.ETag?.Tag ?? response.Content.Headers.LastModified?.ToString("s") ?? thisRun;

    private async Task<HttpResponseMessage> Get(Uri address, long start, long end, EntityTagHeaderValue? tag, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { Range = new RangeHeaderValue(start, end - 1) } };
        if (tag is not null)
        {
            request.Headers.IfMatch.Add(tag);
        }

        var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation).ConfigureAwait(false);

        if (response.StatusCode == HttpStatusCode.Accepted)
        {
            response.Dispose();
            throw NoFile(address);
        }

        // An empty file has no first byte to give.
        if (response.IsSuccessStatusCode || LengthOf(response) == 0)
        {
            return response;
        }

        using (response)
        {
            var wait = Refusal.WaitIn(response.Headers.RetryAfter?.ToString(), response.Headers.Date?.ToString("r"), job.Clock);
            throw new Refusal($"the server answers {(int)response.StatusCode} {response.StatusCode}", response.StatusCode, wait);
        }
    }
}
