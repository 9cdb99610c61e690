using Mapper.Collections.Agents;
using Mapper.Collections.Json;
using Mapper.Collections.Packing;
using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Collections;

/// <summary>
/// Files in any <see cref="CollectionFormat"/>, as one side of a mapping.
/// Each is read on its own, so the formats may be mixed.
/// </summary>
internal sealed class FileDump : Dump
{
    private const int LongestId = 1000;

    private readonly ReadOptions options;

    public FileDump(string location, IReadOnlyList<StoredFile> files, ReadOptions options, Job job)
        : base(location, Probe(location, files, options, job).Name.ToLowerInvariant())
    {
        this.options = options with { SkipContent = true };
        Entities = options.Entities;
        Files = [.. files.Select(file => new DumpFile(file, file.Path))];
    }

    /// <summary>Whether the format repeats an id to revise its record.</summary>
    public bool RepeatsIds => Format.Equals(new PubMed.PubMedXmlFormat().Name, StringComparison.OrdinalIgnoreCase);

    public override string Options => $"{base.Options} {(options.NumberRows ? "numbered" : "")} {string.Join(' ', options.Columns)}".Trim();

    public override void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink)
    {
        if (Origins.Of(file, options) != Origin.Other)
        {
            throw new MapperException(
                $"{file.Name} is from Meta or OpenAlex, and other files in {Location} are not: keep each collection in a folder of its own.");
        }

        if (Collection.Recognise(file, options) is not { } format)
        {
            if (!DataCiteStates.Recognises(file))
            {
                file.Job.Warn($"A file in {Location} is passed over. {UnknownFormat.Explain(file):@Reason}");
            }

            return;
        }

        var builder = new RecordBuilder();
        foreach (var (record, line, _) in Collection.Entries(file, format, options))
        {
            if (record.Id.Length > LongestId)
            {
                file.Reject(line, $"the id is longer than the limit of {LongestId:N0} characters");
                continue;
            }

            sink(builder.Build(record.Id.Any(char.IsWhiteSpace) ? record with { Id = WithoutSpaces(record.Id, file.Job) } : record, line));
        }
    }

    /// <summary>
    /// The format of the first file that holds a record. It goes on while a column that the user named has not turned up,
    /// since a later night may read no file at all and could not then tell a misspelt name.
    /// </summary>
    private static CollectionFormat Probe(string location, IReadOnlyList<StoredFile> files, ReadOptions options, Job job)
    {
        CollectionFormat? found = null;
        string? example = null;
        foreach (var file in Origins.FirstFiles(files, job))
        {
            example ??= DataCiteStates.Recognises(file) ? $"{file.Name} is DataCite's list of the states of DOIs"
                : $"{file.Name} starts {MapperException.Quote(TextFile.Peek(file).TrimStart().Split('\n')[0].TrimEnd())}";
            if (Collection.Recognise(file, options) is { } format && HoldsRecords(file, format, options))
            {
                found ??= format;
            }

            if (found is not null && options.AllColumnsWereFound)
            {
                break;
            }
        }

        if (found is not null)
        {
            return found;
        }

        var isOfWorks = options.Entities == Entities.Works;
        var what = isOfWorks ? "another collection that Mapper reads" : $"a table of {AgentKind.Name(options.Entities)}";
        var field = isOfWorks ? "doi" : AgentKind.Of(options.Entities).Schemes[0].Name;
        throw new MapperException($"{location} is neither a Meta dump, an OpenAlex snapshot nor {what} ({example ?? "it holds no files"}): "
            + $"point at the data, or name a table's columns, as in --column {field}=NAME.");
    }

    /// <summary>A table shows its format by its header, even without a row.</summary>
    private static bool HoldsRecords(InputFile file, CollectionFormat format, ReadOptions options) =>
        format.Read(file with { Tally = new NoTally() }, options).Any() || format is TableFormat or ParquetFormat;

    private string WithoutSpaces(string id, Job job)
    {
        job.Warn($"{Location} has ids with spaces. The tables part several ids by spaces, so each is written as %20.");
        return string.Concat(id.Select(letter => char.IsWhiteSpace(letter) ? Uri.EscapeDataString($"{letter}") : $"{letter}"));
    }
}
