using Mapper.Jobs;

namespace Mapper.Files.Remote;

/// <summary>Lists the files at an address. The client for each kind is loaded only when such an address turns up.</summary>
internal static class RemoteFiles
{
    public static bool IsAddress(string location) =>
        location.IndexOf("://", StringComparison.Ordinal) is > 1 and var end && location[..end].All(char.IsAsciiLetterOrDigit);

    public static IReadOnlyList<StoredFile> List(string location, Job job) => location.Split(':')[0].ToLowerInvariant() switch
    {
        "s3" => InBucket(location, job),
        "https" or "http" => OnWeb(location, job),
        _ => throw new MapperException(
            $"{location} is an address of a kind that Mapper cannot fetch: give a path, or an s3:// or https:// address."),
    };

    private static List<StoredFile> InBucket(string location, Job job) => job.Own(owner => new S3Files(owner)).List(location);

    private static List<StoredFile> OnWeb(string location, Job job) => [job.Own(owner => new WebFiles(owner)).Find(location)];
}
