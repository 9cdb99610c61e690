using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>A column that holds the identifiers of one scheme.</summary>
internal readonly record struct PidColumn(PidScheme Scheme, ColumnReader Column);

/// <summary>
/// Packs the Works and Sources of one row group, exactly as <see cref="OpenAlexPacker"/> packs their JSON.
/// A column that only stands in for another is not fetched until a row needs it.
/// </summary>
internal sealed class ParquetPacker : IDisposable
{
    private readonly List<ColumnReader> open = [];
    private readonly RecordBuilder builder = new();
    private readonly EntryWriter room = new();
    private readonly ColumnReader id, doi, idKeys, idValues, wikidata;
    private readonly ColumnReader type, title, displayName, author, rawAuthor, venue, hostVenue, version, year, updated;
    private readonly ColumnReader volume, issue, firstPage, publisher, hostPublisher, isXpac, authorships;
    private readonly EntryWriter firstAuthor = new();
    private readonly PidColumn[] ownPids;
    private readonly ColumnReader[] locations, issns;
    private bool metBadText;

    private ParquetPacker(ParquetFile file, RowGroup group)
    {
        ColumnReader Open(string name)
        {
            open.Add(file.Open(group, name));
            return open[^1];
        }

        ColumnReader[] Present(params string[] names) => [.. names.Where(name => file.Find(name) is not null).Select(Open)];

        id = Open("id");
        doi = Open("doi");
        type = Open("type");
        title = Open("title");
        displayName = Open("display_name");
        year = Open("publication_year");
        updated = Open("updated_date");
        version = Open("primary_location.version");
        author = Open("authorships.author.display_name");
        rawAuthor = Open("authorships.raw_author_name");
        venue = Open("primary_location.source.display_name");
        hostVenue = Open("host_venue.display_name");
        volume = Open("biblio.volume");
        issue = Open("biblio.issue");
        firstPage = Open("biblio.first_page");
        publisher = Open("primary_location.source.host_organization_name");
        hostPublisher = Open("host_venue.publisher");
        isXpac = Open("is_xpac");

        // Either column has an entry for each authorship.
        authorships = file.Find("authorships.author.display_name") is null ? rawAuthor : author;

        // The ids are a map or a struct, as the writer chose.
        idKeys = Open("ids.key");
        idValues = Open("ids.value");
        wikidata = Open("ids.wikidata");
        PidScheme[] schemes = [PidScheme.Doi, PidScheme.Pmid, PidScheme.Pmcid];
        ownPids = [.. schemes.SelectMany(scheme => Present($"ids.{scheme.Name}").Select(column => new PidColumn(scheme, column)))];
        locations = Present("locations.landing_page_url", "locations.id", "locations.doi", "locations.native_id");
        issns = Present("issn", "ids.issn", "issn_l", "ids.issn_l");
    }

    /// <summary>Whether the first row of a Parquet file has an OpenAlex ID.</summary>
    public static bool Recognises(InputFile file)
    {
        if (new ParquetFile(file) is not { RowGroups: [var first, ..] } parquet || parquet.Find("id")?.Type != PhysicalType.ByteArray)
        {
            return false;
        }

        using var ids = parquet.Open(first, "id");
        return ids.At(0).Text.IndexOf("openalex.org"u8) >= 0;
    }

    /// <summary>Reads a part, sharing its row groups with idle threads. A row's number stands for its line.</summary>
    public static void Read(InputFile file, string partitionDate, WorkPool pool, RecordSink sink)
    {
        var parquet = SnapshotRows.OpenParquet(file);
        CheckColumns(parquet);
        var fallback = OpenAlexValues.Time(Encoding.UTF8.GetBytes(partitionDate));
        using var shared = pool.StartSharing();
        foreach (var group in parquet.RowGroups)
        {
            shared.Run(here: ReferenceEquals(group, parquet.RowGroups[^1]), piece: () =>
            {
                using var packer = new ParquetPacker(parquet, group);
                packer.PackRows(group, file, fallback, shared, sink);
            });
        }

        shared.Wait();
    }

    public void Dispose() => open.ForEach(column => column.Dispose());

    private static void CheckColumns(ParquetFile file)
    {
        string[] nested = ["ids", "locations", "primary_location", "authorships"];
        if (Array.Find(nested, name => file.Find(name)?.Type == PhysicalType.ByteArray) is { } flat)
        {
            throw new MapperException($"{file.Name} holds {flat} as text, where a snapshot has nested columns: "
                + "write it again with those, or use the JSON Lines.");
        }
    }

    private void PackRows(RowGroup group, InputFile file, DateTime? partitionDate, SharedWork shared, RecordSink sink)
    {
        for (var row = 0L; row < group.Rows; row++)
        {
            if (row % 4096 == 0)
            {
                shared.ThrowIfStopped();
            }

            var line = group.FirstRow + row + 1;
            if (Pack(row, line, file.Name, partitionDate, sink) is { } problem)
            {
                builder.Clear();
                file.Reject(line, problem);
            }
        }

        file.Tally.Count(group.Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? Pack(long row, long line, string fileName, DateTime? partitionDate, RecordSink sink)
    {
        metBadText = false;
        var key = OpenAlexId.Read(id.At(row).Text, fileName, room);
        switch (key)
        {
            case []: return OpenAlexId.Missing;
            case [(byte)'W', ..]: AddWorkPids(row); break;
            case [(byte)'S' or (byte)'V', ..]: AddSourcePids(row); break;
            default: return $"{Encoding.UTF8.GetString(key)} is neither a Work nor a Source";
        }

        var details = new RecordDetails
        {
            Type = Text(type.At(row)),
            Title = Text(title.At(row).IsNull ? displayName.At(row) : title),

            // It is copied, since counting the authors moves the reader.
            FirstAuthor = firstAuthor.Clear().Raw(Text(author.At(row).Text.IsEmpty ? rawAuthor.At(row) : author)).Span,
            Venue = Text(venue.At(row).Depth == 0 ? hostVenue.At(row) : venue),
            Version = Text(version.At(row)),
            Year = year.At(row).Number is >= 1000 and <= 9999 and var number ? (int)number : OpenAlexValues.Year(year.Text),
            Updated = updated.At(row).Time ?? OpenAlexValues.Time(updated.Text) ?? partitionDate,
        };
        if (metBadText)
        {
            return "the row holds text that is not valid UTF-8";
        }

        details.Facts = Facts(row);
        sink(builder.Build(key, line, details));
        return null;
    }

    /// <summary>Call it when the readers of the venue and the first author stand on the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PackedFacts Facts(long row)
    {
        var count = 1;
        while (authorships.Next(row))
        {
            count++;
        }

        return new PackedFacts
        {
            Volume = volume.At(row).Text,
            Issue = issue.At(row).Text,
            Pages = firstPage.At(row).Text,
            Publisher = (venue.Depth == 0 ? hostPublisher : publisher).At(row).Text,
            AuthorCount = OpenAlexValues.AuthorCount(count, firstAuthor.Span),
            IsXpac = isXpac.At(row).Number == 1,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWorkPids(long row)
    {
        var own = doi.At(row).Text;
        Add(PidScheme.Doi, doi, unless: default);
        while (idKeys.Next(row) & idValues.Next(row))
        {
            if (OpenAlexValues.OwnScheme(idKeys.Text) is { } scheme)
            {
                Add(scheme, idValues, unless: own);
            }
        }

        foreach (var (scheme, column) in ownPids)
        {
            Add(scheme, column.At(row), unless: own);
        }

        foreach (var column in locations)
        {
            while (column.Next(row))
            {
                // Only a DOI is kept as text, so only a DOI has to be valid.
                if (column.Text is { IsEmpty: false } text && !text.SequenceEqual(own))
                {
                    OpenAlexValues.AddLocationPids(OpenAlexValues.IsDoi(text) ? Text(column) : text, builder);
                }
            }
        }
    }

    private void AddSourcePids(long row)
    {
        foreach (var column in issns)
        {
            while (column.Next(row))
            {
                Add(PidScheme.Issn, column, unless: default);
            }
        }

        Add(PidScheme.Wikidata, wikidata.At(row), unless: default);
        while (idKeys.Next(row) & idValues.Next(row))
        {
            if (idKeys.Text.SequenceEqual("wikidata"u8))
            {
                Add(PidScheme.Wikidata, idValues, unless: default);
            }
            else if (idKeys.Text.SequenceEqual("issn_l"u8))
            {
                Add(PidScheme.Issn, idValues, unless: default);
            }
        }
    }

    private void Add(PidScheme scheme, ColumnReader column, ReadOnlySpan<byte> unless)
    {
        if (column.Text is { IsEmpty: false } text && !text.SequenceEqual(unless))
        {
            builder.AddPid(scheme, Text(column));
        }
    }

    private ReadOnlySpan<byte> Text(ColumnReader column)
    {
        var text = column.Text;
        var isValid = Ascii.IsValid(text) || Utf8.IsValid(text);
        metBadText |= !isValid;
        return isValid ? text : default;
    }
}
