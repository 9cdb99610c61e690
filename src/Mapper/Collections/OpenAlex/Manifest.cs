using System.Text.Json;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Collections.OpenAlex;

/// <summary>What a manifest says of one part.</summary>
internal readonly record struct ListedPart(long? Bytes, long? Records);

/// <summary>The parts that a release says an entity has, by partition and file name, with their sizes and record counts.</summary>
internal sealed record Manifest(string Name, string? Date, IReadOnlyDictionary<string, ListedPart> Files)
{
    private const int Named = 5;

    /// <summary>Reads a legacy, current or combined manifest. Null if a combined one does not have the entity.</summary>
    public static Manifest? Read(StoredFile stored, string entity, Job job)
    {
        try
        {
            var text = Inputs.Unpack(stored, job, Rejects.Of(job).Unused).Select(file => TextFile.Open(file).ReadToEnd()).ToList();
            using var json = JsonDocument.Parse(string.Concat(text));
            var root = json.RootElement;
            var own = root.TryGetProperty("entities", out var entities)
                ? entities.EnumerateArray().FirstOrDefault(each => each.GetProperty("entity").ValueEquals(entity))
                : root;
            if (own.ValueKind == JsonValueKind.Undefined)
            {
                return null;
            }

            var files = new Dictionary<string, ListedPart>();
            foreach (var file in (own.TryGetProperty("entries", out var entries) ? entries : own.GetProperty("files")).EnumerateArray())
            {
                var address = Uri.UnescapeDataString(file.GetProperty("url").GetString() ?? "");
                files[LastTwo(address)] = new ListedPart(Figure(file, "content_length"), Figure(file, "record_count"));
            }

            return new Manifest(stored.Name, root.TryGetProperty("date", out var date) ? date.GetString() : null, files);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            var cause = error is JsonException syntax
                ? $"line {syntax.LineNumber + 1}: {JsonErrors.Describe(syntax)}"
                : "it has no list of files with their addresses";
            throw new MapperException($"{stored.Name} is damaged or no manifest ({cause}): fetch it again.", cause: error);
        }
    }

    /// <summary>Compares the parts that are there with the list, and gives each that it lists its record count.</summary>
    public IReadOnlyList<SnapshotPart> Check(IReadOnlyList<SnapshotPart> parts, bool allowPartial, Job job)
    {
        var absent = Files.Keys.Except(parts.Select(part => LastTwo(part.Name))).Order(StringComparer.Ordinal).ToList();
        if (absent.Count > 0)
        {
            LogMessage problem = $"{Name} lists {Count(absent):@Parts} that {(absent.Count == 1 ? "is" : "are"):@Verb} "
                + $"absent: {Some(absent):@Names}.";
            if (!allowPartial)
            {
                throw new MapperException($"{problem} Finish the download, or pass --allow-partial to read what is there.");
            }

            job.Warn(problem);
        }

        var unlisted = parts.Where(part => !Files.ContainsKey(LastTwo(part.Name))).ToHashSet();
        var resized = parts.Where(part => !unlisted.Contains(part))
            .Where(part => Files[LastTwo(part.Name)].Bytes is { } bytes && bytes != part.File.Length).ToHashSet();
        if (unlisted.Count > 0)
        {
            var names = Some([.. unlisted.Select(part => part.Name)]);
            job.Warn($"{Name} does not list {Count(unlisted):@Parts}, perhaps left from an older release: {names}.");
        }

        if (resized.Count > 0)
        {
            job.Warn($"{Name} gives another size for {Count(resized):@Parts}: {Some([.. resized.Select(part => part.Name)]):@Names}.");
        }

        return [.. parts.Select(part => unlisted.Contains(part) ? part
            : part with { ListedRecords = Files[LastTwo(part.Name)].Records, IsResized = resized.Contains(part) })];
    }

    private static long? Figure(JsonElement file, string name) =>
        file.TryGetProperty("meta", out var meta) && meta.TryGetProperty(name, out var figure) && figure.ValueKind == JsonValueKind.Number
            ? figure.GetInt64()
            : null;

    private static string LastTwo(string path) => string.Join('/', path.Split('/').TakeLast(2));

    private static string Count<T>(IReadOnlyCollection<T> parts) => parts.Count == 1 ? "1 part" : $"{parts.Count:N0} parts";

    private static string Some(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(Named)) + (names.Count > Named ? $" and {names.Count - Named:N0} more" : "");
}
