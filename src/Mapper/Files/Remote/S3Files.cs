using System.Net;
using System.Xml;
using Amazon.Runtime;
using Amazon.Runtime.Internal;
using Amazon.S3;
using Amazon.S3.Model;
using Mapper.Jobs;

namespace Mapper.Files.Remote;

/// <summary>The objects at <c>s3://BUCKET/PREFIX</c>. Each is read only as long as it has the ETag that it was listed with.</summary>
internal sealed class S3Files(Job job) : IDisposable
{
    private readonly RequestPayer? payer = S3Client.Payer();
    private readonly AmazonS3Client client = S3Client.Create();
    private readonly Retries retries = new(job);

    /// <summary>The objects below a prefix, in natural order, or else the one object with that key.</summary>
    public List<StoredFile> List(string location)
    {
        var (bucket, key) = location["s3://".Length..].Split('/', 2) switch
        {
            ["", ..] => throw new MapperException($"{location} names no bucket: write s3://BUCKET/PREFIX."),
            var parts => (parts[0], parts is [_, var rest] ? rest.TrimEnd('/') : ""),
        };
        var prefix = key.Length > 0 ? key + "/" : "";
        List<StoredFile> files = [.. Objects(location, bucket, prefix)
            .Select(found => Stored($"{location.TrimEnd('/')}/{found.Key[prefix.Length..]}", found.Key[prefix.Length..], bucket, found))
            .Where(file => !file.Name.EndsWith('/') && !StoredFile.IsClutter(file.Path))
            .OrderBy(file => file.Path, NaturalOrder.Instance)];

        // A key sorts before all others that start with it.
        return files.Count > 0 ? files
            : Objects(location, bucket, key).FirstOrDefault() is { } lone && lone.Key == key ? [Stored(location, "", bucket, lone)]
            : throw new MapperException($"{location} does not exist: check the address.");
    }

    public void Dispose() => client.Dispose();

    /// <summary>Turns the SDK's failures into those that <see cref="Retries"/> knows.</summary>
    private async Task<T> Plainly<T>(Task<T> request)
    {
        try
        {
            return await request.ConfigureAwait(false);
        }
        catch (ProcessAWSCredentialException error)
        {
            // Its own words are left out, since they may hold the API key. A renewal in mid-run can fail for a passing reason, so this is tried again.
            throw new HttpRequestException(
                HttpRequestError.ConnectionError, "the credential_process of AWS_PROFILE gave no credentials; try its command by itself", error);
        }
        catch (Exception error) when (error is AmazonServiceException or AmazonClientException or XmlException)
        {
            throw error is AmazonServiceException { StatusCode: >= HttpStatusCode.MultipleChoices } refusal
                ? new Refusal(Explain(refusal), refusal.ErrorCode == "RequestTimeout" ? HttpStatusCode.RequestTimeout : refusal.StatusCode,
                    RetryAfter(refusal), error)
                : error.InnerException as HttpRequestException ?? new HttpRequestException(error.Message, error);
        }
    }

    private TimeSpan? RetryAfter(AmazonServiceException refusal) => refusal.InnerException is HttpErrorResponseException { Response: { } answer }
        ? Refusal.WaitIn(answer.GetHeaderValue("Retry-After"), answer.GetHeaderValue("Date"), job.Clock)
        : null;

    private string Explain(AmazonServiceException refusal) => $"the server answers {(int)refusal.StatusCode} {refusal.ErrorCode}".TrimEnd() + refusal switch
    {
        { StatusCode: HttpStatusCode.Forbidden } => "; check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE (a public bucket needs none of them)"
            + (payer is null ? "; if the bucket charges its readers, accept that with AWS_REQUEST_PAYER=requester" : ""),
        { StatusCode: HttpStatusCode.MovedPermanently } or { ErrorCode: "AuthorizationHeaderMalformed" } => "; set AWS_REGION to the bucket's region",
        _ => "",
    };

    private IEnumerable<S3Object> Objects(string location, string bucket, string prefix)
    {
        string? next = null;
        do
        {
            var request = new ListObjectsV2Request { BucketName = bucket, Prefix = prefix, ContinuationToken = next, RequestPayer = payer };
            var page = retries.Run(location, cancellation => Plainly(client.ListObjectsV2Async(request, cancellation)));
            foreach (var found in page.S3Objects ?? [])
            {
                yield return found;
            }

            if (page is { IsTruncated: true, NextContinuationToken: null })
            {
                throw new MapperException($"The server lists only a part of {location}, with no way to the rest.");
            }

            next = page.IsTruncated == true ? page.NextContinuationToken : null;
        }
        while (next is not null);
    }

    private StoredFile Stored(string name, string path, string bucket, S3Object found)
    {
        var length = found.Size ?? 0;
        return new StoredFile(name, path, length, $"{length}@{found.ETag}", () => new RemoteStream(name, length, hasRanges: true, Fetch, retries));

        async Task<Download> Fetch(long start, long end, CancellationToken cancellation)
        {
            var request = new GetObjectRequest
            {
                BucketName = bucket,
                Key = found.Key,
                ByteRange = new ByteRange(start, end - 1),
                EtagToMatch = found.ETag,
                RequestPayer = payer,
            };
            var response = await Plainly(client.GetObjectAsync(request, cancellation)).ConfigureAwait(false);

            // Not every server that speaks S3 heeds If-Match.
            if (response.ETag?.Trim('"') != found.ETag?.Trim('"'))
            {
                response.Dispose();
                throw Retries.Changed(name);
            }

            return new Download(response.ResponseStream, response.HttpStatusCode == HttpStatusCode.PartialContent ? start : 0, response);
        }
    }
}
