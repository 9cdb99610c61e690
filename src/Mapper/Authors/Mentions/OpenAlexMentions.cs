using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Files.Json;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>Reads the authorships of a snapshot's live Works.</summary>
internal static class OpenAlexMentions
{
    /// <summary>OpenAlex gives this ID to every authorship that it has not assigned.</summary>
    private const string NullAuthor = "A9999999999";

    /// <summary>And this one in place of an author that it has deleted.</summary>
    private const string DeletedAuthor = "A5317838346";

    public static IEnumerable<SourcedMention> Read(string location, Job job, bool allowPartial, MentionSource source)
    {
        using var works = new LiveRecords(Snapshot.Open(location, job), "works", job, Extract, allowPartial);
        var any = false;
        for (var cursor = works.Read(); cursor.MoveNext(); any = true)
        {
            var (paper, authors) = Decode(cursor.Current);
            foreach (var mention in Byline.Mentions(paper, authors))
            {
                yield return new SourcedMention(mention with { Orcid = source.Orcid(mention.Orcid, () => $"{location}, {mention.Id}") }, location, 0);
            }
        }

        if (!any)
        {
            throw new MapperException($"{location} holds no OpenAlex Works. A table of mentions should be CSV or TSV, with the columns mention_id and name.");
        }
    }

    /// <summary>Writes the paper and then each author, all as partial mentions.</summary>
    private static void Extract(JsonNode work, EntryWriter entry)
    {
        var source = work["primary_location"u8]["source"u8];
        var venue = Fields.First(source["display_name"u8].Text, work["host_venue"u8]["display_name"u8].Text);
        var isConference = source["type"u8].Text == "conference";
        var scratch = new EntryWriter();
        var paper = new Mention("", "")
        {
            PaperId = Short(work["id"u8]),
            Title = Fields.First(work["title"u8].Text, work["display_name"u8].Text),
            Year = work["publication_year"u8].Integer is >= 1000 and <= 2100 and var year ? (int)year : null,
            Journal = isConference ? "" : venue,
            Conference = isConference ? venue : "",
            References = List(work["referenced_works"u8], Short),
            Keywords = List(work["keywords"u8], keyword => Fields.First(keyword["display_name"u8].Text, keyword["keyword"u8].Text)),
        };
        entry.Block(paper.WriteTo(scratch).Span);
        foreach (var authorship in work["authorships"u8].Items)
        {
            entry.Block(Author(authorship).WriteTo(scratch.Clear()).Span);
        }
    }

    private static Mention Author(JsonNode authorship)
    {
        var author = authorship["author"u8];
        var places = List(authorship["institutions"u8], institution => institution["display_name"u8].Text);
        places = places.Count > 0 ? places : List(authorship["raw_affiliation_strings"u8], text => text.Text);
        return new Mention("", Fields.First(authorship["raw_author_name"u8].Text, author["display_name"u8].Text))
        {
            AuthorId = Short(author["id"u8]) is not (NullAuthor or DeletedAuthor) and var id ? id : "",
            Orcid = Fields.First(author["orcid"u8].Text, authorship["raw_orcid"u8].Text),
            Affiliation = places.Count > 0 ? string.Join("; ", places) : authorship["raw_affiliation_string"u8].Text,
        };
    }

    private static (Mention Paper, List<Mention> Authors) Decode(ReadOnlySpan<byte> record)
    {
        var entry = new EntryReader(record[RecordId.KeyOf(record).Length..]);
        var (paper, authors) = (Mention.Read(entry.Block()), new List<Mention>());
        while (!entry.AtEnd)
        {
            authors.Add(Mention.Read(entry.Block()));
        }

        return (paper, authors);
    }

    private static string Short(JsonNode id) => id.Text is var text ? text[(text.LastIndexOf('/') + 1)..] : "";

    private static List<string> List(JsonNode array, Func<JsonNode, string> read)
    {
        var items = new List<string>();
        foreach (var item in array.Items)
        {
            if (read(item) is { Length: > 0 } text)
            {
                items.Add(text);
            }
        }

        return items;
    }
}
