using Mapper.Collections.Json;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Jobs;

namespace Mapper.Collections;

/// <summary>Whose files these are.</summary>
internal enum Origin
{
    Other,
    Meta,
    OpenAlex,
}

/// <summary>
/// Tells Meta and OpenAlex from all other collections, for every command. Their files are tables and JSON Lines too,
/// and read as such they would lose their identifiers or keep stale records, so a damaged one still counts as theirs.
/// </summary>
internal static class Origins
{
    private const int FilesTried = 20;

    // These mark a table as Meta's if it shows OMIDs anywhere. One that does not needs them all.
    private static readonly string[] TellingColumns = ["title", "author", "venue", "pub_date"];
    private static readonly string[] MetaColumns = [.. TellingColumns, "page", "type", "publisher", "editor"];

    /// <summary>By the files' names, or else by the first file that shows it.</summary>
    public static Origin Of(IReadOnlyList<StoredFile> stored, ReadOptions options, Job job) =>
        stored.Any(file => IsSnapshotPath(file.Name)) ? Origin.OpenAlex
        : FirstFiles(stored, job).Select(file => Of(file, options)).FirstOrDefault(origin => origin != Origin.Other);

    public static Origin Of(InputFile file, ReadOptions options)
    {
        if (IsSnapshotPath(file.Name) || IsSnapshotContent(file))
        {
            return Origin.OpenAlex;
        }

        if (ParquetFile.Recognises(file))
        {
            return ParquetPacker.Recognises(file) ? Origin.OpenAlex : Origin.Other;
        }

        return IsMeta(file, options) ? Origin.Meta : Origin.Other;
    }

    /// <summary>Whether a folder or archive has a snapshot's folder of Works, and so cannot be read file by file.</summary>
    public static bool HasSnapshotWorks(string location, ReadOptions options, Job job)
    {
        var stored = StoredFile.List(location, job);
        if (stored is [{ Path: "", Length: > 0 } lone])
        {
            // Listing an archive reads all of it, so its first members must give a reason to.
            stored = Of(stored, options, job) == Origin.OpenAlex ? Snapshot.ListArchive(lone, job) : [];
        }

        return stored.Any(file =>
            file.Path.Length > 0 && IsSnapshotPath(file.Name) && SnapshotFile.Classify(file, location).Entity == "works");
    }

    /// <summary>The first few plain files, to look into. One that is not in an archive is not read to its end.</summary>
    public static IEnumerable<InputFile> FirstFiles(IReadOnlyList<StoredFile> stored, Job job) =>
        stored.SelectMany(file => Glimpse(file, job)).Take(FilesTried);

    /// <summary>
    /// Whether a file is a table with OMIDs in its <c>id</c> column.
    /// One that has Meta's columns but not those OMIDs is an error.
    /// </summary>
    public static bool IsMeta(InputFile file, ReadOptions options)
    {
        if (MetaHead.Recognises(file))
        {
            return true;
        }

        var head = TextFile.Peek(file);
        var hasOmids = head.Contains("omid:", StringComparison.Ordinal) || head.Contains("meta:", StringComparison.Ordinal);
        if (head.Contains("pub_date", StringComparison.OrdinalIgnoreCase)
            && TableLayout.Find(file, columns => HasMetaColumns(columns, hasOmids ? TellingColumns : MetaColumns)) is { } layout
            && !options.Columns.Any(named => layout.Columns.Contains(named.Column)))
        {
            var fault = layout.Columns.Contains("id") ? "no OMIDs in its id column" : "no column named id";
            throw new MapperException($"{file.Name} has the columns of a Meta dump but {fault}: "
                + "fetch it again, or pass --column title=title to read it as a plain table.");
        }

        return false;
    }

    private static bool HasMetaColumns(IReadOnlyList<string> columns, string[] needed) =>
        needed.All(columns.Contains) && !columns.Contains("doi");

    private static bool IsSnapshotPath(string name) =>
        name.Contains("updated_date=", StringComparison.Ordinal) || name.Contains("merged_ids", StringComparison.Ordinal)
        || (name.Split('/') is [.., "works" or "sources" or "authors" or "publishers" or "funders" or "institutions", var last]
            && (last is "manifest" or "manifest.json" || last.StartsWith("part_0", StringComparison.Ordinal)));

    /// <summary>
    /// Any line of the head may show it, since the first may be the damaged one.
    /// A saved answer of the API is a JSON document like any other.
    /// </summary>
    public static bool IsSnapshotContent(InputFile file)
    {
        var head = TextFile.Peek(file).TrimStart();
        return (head.Contains("openalex.org", StringComparison.Ordinal) || head.Contains("\"authorships\"", StringComparison.Ordinal))
            && !JsonEnvelope.OpensAList(head) && JsonEnvelope.Find(head) is null && head.Split('\n').Any(OpenAlexId.OpensARecord);
    }

    private static IEnumerable<InputFile> Glimpse(StoredFile stored, Job job)
    {
        foreach (var file in Inputs.Unpack(stored, job, Rejects.Of(job).Unused))
        {
            yield return file;
            if (file.Name == stored.Name)
            {
                break;
            }
        }
    }
}
