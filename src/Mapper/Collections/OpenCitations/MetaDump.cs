using System.Text;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenCitations;

/// <summary>The CSV dump of OpenCitations Meta, as one side of a mapping. Each row is a copy of the record that its OMID names.</summary>
internal class MetaDump : Dump
{
    public const string FormatName = "meta";

    public MetaDump(string location, IReadOnlyList<StoredFile> files)
        : base(location, FormatName) => Files = [.. files.Select(file => new DumpFile(file, file.Path))];

    public override void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink)
    {
        if (OpenTable(file) is not { } opened)
        {
            return;
        }

        using var table = opened;
        int id = table.Find("id"), type = table.Find("type"), title = table.Find("title"), author = table.Find("author"), venue = table.Find("venue"), date = table.Find("pub_date");
        var builder = new RecordBuilder();
        var omid = new EntryWriter();
        while (table.Read())
        {
            if (ReadIds(table.Bytes(id), builder, omid) is { } problem)
            {
                builder.Clear();
                table.Reject(problem);
                continue;
            }

            var authors = table.Bytes(author);
            sink(builder.Build(omid.Span, table.Line, new RecordDetails
            {
                Type = table.Bytes(type),
                Title = table.Bytes(title),
                FirstAuthor = MetaCells.TakeAgent(ref authors, out var first) ? first.Name : default,
                Venue = MetaCells.Entry(table.Bytes(venue)).Name,
                Year = OpenAlexValues.Year(table.Bytes(date)),
            }));
        }
    }

    /// <summary>Opens a table of the dump. Null for an empty file or a note, such as the generator's list of processed files.</summary>
    public static TableReader? OpenTable(InputFile file)
    {
        // Nearly every file starts with the dump's own header, which needs no search.
        var head = file.Head.Span;
        if (head.StartsWith("id,title,"u8) || head.StartsWith("\"id\",\"title\","u8))
        {
            var header = Encoding.UTF8.GetString(head[..(head.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : head.Length)]);
            return new TableReader(file, new TableLayout(',', 0, [.. header.Split(',').Select(name => TableLayout.NormalName(name.Trim('"')))]));
        }

        var isNamedAsTable = file.Name.Split('/')[^1].Split('.').Skip(1).Any(ending => ending.ToLowerInvariant() is "csv" or "tsv");
        if (head.IsEmpty || (!isNamedAsTable && TableLayout.Find(file, columns => columns.Contains("id") && columns.Count > 1) is null))
        {
            file.Job.Warn($"{file.Name} is {(head.IsEmpty ? "empty" : "not a table of Meta's")}, so it is passed over.");
            return null;
        }

        return TableReader.Open(file, "id");
    }

    /// <summary>Adds the cell's PIDs to the builder and writes its OMID. Returns why the row is unreadable, or null.</summary>
    protected static string? ReadIds(ReadOnlySpan<byte> cell, RecordBuilder builder, EntryWriter omid)
    {
        omid.Clear();
        for (var rest = cell; MetaCells.TakeId(ref rest, out var name, out var value);)
        {
            if (MetaCells.IsOmid(name))
            {
                if (omid.Length == 0 && PidScheme.Omid.Normalise(value, omid.Reserve(5 + PidScheme.RoomFor(value.Length))[5..]) is { IsEmpty: false } normal)
                {
                    omid.Raw("omid:"u8).Raw(normal);
                }
            }
            else if (PidScheme.FromName(name) is var scheme && scheme != PidScheme.OpenAlex)
            {
                // An openalex: ID is an earlier result, and never evidence.
                builder.AddPid(scheme, scheme is null && !name.IsEmpty ? [.. name, (byte)':', .. value] : value);
            }
        }

        return omid.Length > 0 ? null : $"the id cell {MapperException.Quote(Encoding.UTF8.GetString(cell))} has no OMID";
    }
}
