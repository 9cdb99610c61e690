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
        var row = new MetaRow(table);
        var builder = new RecordBuilder();
        var omid = new EntryWriter();
        while (table.Read())
        {
            if (ReadIds(row.Ids, builder, omid) is { } problem)
            {
                builder.Clear();
                table.Reject(problem);
                continue;
            }

            var authors = row.Authors;
            var hasAuthor = authors.MoveNext();
            sink(builder.Build(omid.Span, table.Line, new RecordDetails
            {
                Type = row.Type.Utf8,
                Title = row.Title.Utf8,
                FirstAuthor = hasAuthor ? authors.Current.Name : default,
                Venue = row.Venue.Name,
                Year = OpenAlexValues.Year(row.Date.Utf8),
                Facts = new PackedFacts
                {
                    Volume = row.Volume.Utf8,
                    Issue = row.Issue.Utf8,
                    Pages = row.Pages.Utf8,
                    Publisher = row.Publisher.Name,
                    AuthorCount = hasAuthor ? 1 + authors.Count() : 0,
                },
            }));
        }
    }

    /// <summary>Each row of each table of a dump, for a command that reads it in order.</summary>
    public static IEnumerable<MetaRow> Rows(string location, Job job)
    {
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = OpenTable(file);
            if (table is null)
            {
                continue;
            }

            var row = new MetaRow(table);
            while (table.Read())
            {
                yield return row;
            }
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
            string[] columns = [.. header.Split(',').Select(name => TableLayout.NormalName(name.Trim('"')))];
            return new TableReader(file, new TableLayout(',', 0, columns));
        }

        var isNamedAsTable = file.Name.Split('/')[^1].Split('.').Skip(1).Any(ending => ending.ToLowerInvariant() is "csv" or "tsv");
        if (head.IsEmpty || (!isNamedAsTable && TableLayout.Find(file, columns => columns.Contains("id") && columns.Count > 1) is null))
        {
            file.Job.Warn($"{file.Name} is {(head.IsEmpty ? "empty" : "not a table of Meta's"):@Cause}, so it is passed over.");
            return null;
        }

        return TableReader.Open(file, "id");
    }

    /// <summary>Adds the cell's PIDs to the builder and writes its OMID. Returns why the row is unreadable, or null.</summary>
    protected static string? ReadIds(MetaIds ids, RecordBuilder builder, EntryWriter omid)
    {
        omid.Clear();
        foreach (var id in ids)
        {
            if (id.Scheme != PidScheme.Omid && !id.IsEarlierResult)
            {
                var isUnknown = id.Scheme is null && !id.SchemeName.IsEmpty;
                builder.AddPid(id.Scheme, isUnknown ? [.. id.SchemeName, (byte)':', .. id.Value] : id.Value);
            }
            else if (id.Scheme == PidScheme.Omid && omid.Length == 0)
            {
                // It is normalised past the place of its prefix, and then moved up to that.
                var room = omid.Reserve("omid:".Length + PidScheme.RoomFor(id.Value.Length))["omid:".Length..];
                if (PidScheme.Omid.Normalise(id.Value, room) is { IsEmpty: false } normal)
                {
                    omid.Raw("omid:"u8).Raw(normal);
                }
            }
        }

        return omid.Length > 0 ? null : $"the id cell {MapperException.Quote(Encoding.UTF8.GetString(ids.Utf8))} has no OMID";
    }
}
