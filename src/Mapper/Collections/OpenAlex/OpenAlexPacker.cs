using System.Text;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Files.Json;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>
/// Packs the Works and Sources of a part in JSON Lines, decoding only the values that the store keeps.
/// It is the tuned twin of <see cref="Views.OpenAlexWork"/>, and a test holds the two equal.
/// </summary>
internal sealed class OpenAlexPacker
{
    [ThreadStatic]
    private static OpenAlexPacker? ofThread;

    private readonly RecordBuilder builder = new();
    private readonly EntryWriter room = new();

    /// <summary>Reads a part. <paramref name="partitionDate"/> stands in where a line has no <c>updated_date</c>.</summary>
    public static void Read(InputFile file, string partitionDate, WorkPool pool, RecordSink sink)
    {
        var fallback = OpenAlexValues.Time(Encoding.UTF8.GetBytes(partitionDate));
        JsonLines.Take take = (json, line) => (ofThread ??= new()).Pack(json, line, file.Name, fallback, sink);
        JsonLines.ShareBlocks(file, pool, block => JsonLines.Parse(block, file, take));
    }

    private string? Pack(JsonLine json, long line, string fileName, DateTime? partitionDate, RecordSink sink)
    {
        var fields = new Fields(json.Root);
        var id = OpenAlexId.Read(fields.Id, fileName, room);
        if (id.IsEmpty)
        {
            return OpenAlexId.Missing;
        }

        if (id[0] == 'W')
        {
            AddWorkPids(fields);
        }
        else if (id[0] is (byte)'S' or (byte)'V')
        {
            AddSourcePids(fields);
        }
        else
        {
            return $"{Encoding.UTF8.GetString(id)} is neither a Work nor a Source";
        }

        var details = Details(fields, out var publisher);
        details.Updated ??= partitionDate;
        if (json.MetBadText)
        {
            builder.Clear();
            return "the line is not valid UTF-8; save the file as UTF-8, or name its encoding with --encoding";
        }

        // These are decoded after the check, since bad text in them is no reason to lose the record.
        details.Facts = Facts(fields, publisher, details.FirstAuthor);
        sink(builder.Build(id, line, details));
        return null;
    }

    private static RecordDetails Details(in Fields fields, out JsonNode publisher)
    {
        var authorships = fields.Authorships.Items;
        var first = authorships.MoveNext() ? authorships.Current : default;
        var (source, version) = fields.PrimaryLocation.IsObject
            ? fields.PrimaryLocation["source"u8, "version"u8]
            : (fields.HostVenue, default);
        (var venue, publisher) = source["display_name"u8, fields.PrimaryLocation.IsObject ? "host_organization_name"u8 : "publisher"u8];
        return new RecordDetails
        {
            Type = fields.Type.Utf8,
            Title = fields.Title.Or(fields.DisplayName).Utf8,
            FirstAuthor = first["author"u8]["display_name"u8].Utf8 is { IsEmpty: false } name ? name : first["raw_author_name"u8].Utf8,
            Venue = venue.Utf8,
            Version = version.Utf8,
            Year = OpenAlexValues.Year(fields.Year.Utf8),
            Updated = OpenAlexValues.Time(fields.Updated.Utf8),
        };
    }

    private static PackedFacts Facts(scoped in Fields fields, JsonNode publisher, scoped ReadOnlySpan<byte> firstAuthor)
    {
        var authorships = 0;
        for (var items = fields.Authorships.Items; items.MoveNext();)
        {
            authorships++;
        }

        var facts = new PackedFacts
        {
            Publisher = publisher.Utf8,
            AuthorCount = OpenAlexValues.AuthorCount(authorships, firstAuthor),
            IsXpac = fields.IsXpac.IsTrue,
        };
        for (var members = fields.Biblio.Members; members.MoveNext();)
        {
            var key = members.Key;
            switch (key.Length)
            {
                case 5 when key.SequenceEqual("issue"u8): facts.Issue = members.Current.Utf8; break;
                case 6 when key.SequenceEqual("volume"u8): facts.Volume = members.Current.Utf8; break;
                case 10 when key.SequenceEqual("first_page"u8): facts.Pages = members.Current.Utf8; break;
            }
        }

        return facts;
    }

    private void AddWorkPids(in Fields fields)
    {
        var doi = fields.Doi.Utf8;
        Add(PidScheme.Doi, doi);
        for (var ids = fields.Ids.Members; ids.MoveNext();)
        {
            var scheme = OpenAlexValues.OwnScheme(ids.Key);
            var text = scheme is null ? default : ids.Current.Utf8;
            if (scheme is not null && !text.SequenceEqual(doi))
            {
                Add(scheme, text);
            }
        }

        foreach (var location in fields.Locations.Items)
        {
            for (var members = location.Members; members.MoveNext();)
            {
                var text = OpenAlexValues.MayHoldPid(members.Key) ? members.Current.Utf8 : default;
                if (!text.IsEmpty && !text.SequenceEqual(doi))
                {
                    OpenAlexValues.AddLocationPids(text, builder);
                }
            }
        }
    }

    private void AddSourcePids(in Fields fields)
    {
        foreach (var issns in (ReadOnlySpan<JsonNode>)[fields.Issn, fields.Ids["issn"u8], fields.IssnL, fields.Ids["issn_l"u8]])
        {
            Add(PidScheme.Issn, issns.Utf8);
            foreach (var issn in issns.Items)
            {
                Add(PidScheme.Issn, issn.Utf8);
            }
        }

        Add(PidScheme.Wikidata, fields.Ids["wikidata"u8].Utf8);
    }

    private void Add(PidScheme scheme, ReadOnlySpan<byte> text)
    {
        if (!text.IsEmpty)
        {
            builder.AddPid(scheme, text);
        }
    }

    /// <summary>The top-level values that are wanted, found in one walk because their order differs by era.</summary>
    private readonly struct Fields
    {
        public readonly JsonNode Id, Doi, Ids, Issn, IssnL, Locations;
        public readonly JsonNode Type, Title, DisplayName, Authorships, PrimaryLocation, HostVenue, Year, Updated, Biblio, IsXpac;

        public Fields(JsonNode record)
        {
            for (var members = record.Members; members.MoveNext();)
            {
                var key = members.Key;
                switch (key.Length)
                {
                    case 2 when key.SequenceEqual("id"u8): Id = members.Current; break;
                    case 3 when key.SequenceEqual("doi"u8): Doi = members.Current; break;
                    case 3 when key.SequenceEqual("ids"u8): Ids = members.Current; break;
                    case 4 when key.SequenceEqual("type"u8): Type = members.Current; break;
                    case 4 when key.SequenceEqual("issn"u8): Issn = members.Current; break;
                    case 5 when key.SequenceEqual("title"u8): Title = members.Current; break;
                    case 6 when key.SequenceEqual("issn_l"u8): IssnL = members.Current; break;
                    case 6 when key.SequenceEqual("biblio"u8): Biblio = members.Current; break;
                    case 7 when key.SequenceEqual("is_xpac"u8): IsXpac = members.Current; break;
                    case 9 when key.SequenceEqual("locations"u8): Locations = members.Current; break;
                    case 10 when key.SequenceEqual("host_venue"u8): HostVenue = members.Current; break;
                    case 11 when key.SequenceEqual("authorships"u8): Authorships = members.Current; break;
                    case 12 when key.SequenceEqual("display_name"u8): DisplayName = members.Current; break;
                    case 12 when key.SequenceEqual("updated_date"u8): Updated = members.Current; break;
                    case 16 when key.SequenceEqual("publication_year"u8): Year = members.Current; break;
                    case 16 when key.SequenceEqual("primary_location"u8): PrimaryLocation = members.Current; break;
                }
            }
        }
    }
}
