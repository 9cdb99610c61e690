using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files.Json;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>Reads the authorships of a snapshot's live Works.</summary>
internal static class OpenAlexMentions
{
    private const WorkFields Wanted = WorkFields.Title | WorkFields.Year | WorkFields.Venue | WorkFields.References | WorkFields.Keywords
        | WorkFields.AuthorNames | WorkFields.AuthorIds | WorkFields.Affiliations | WorkFields.Pids;

    public static IEnumerable<SourcedMention> Read(string location, Job job, bool allowPartial, MentionSource source)
    {
        using var works = new LiveRecords(Snapshot.Open(location, job), job, allowPartial);
        var any = false;
        for (var cursor = works.ReadWorks(Wanted, Extract); cursor.MoveNext(); any = true)
        {
            foreach (var mention in Restore(cursor.Current))
            {
                yield return new SourcedMention(mention with { Orcid = source.Orcid(mention.Orcid, () => $"{location}, {mention.Id}") }, location, 0);
            }
        }

        if (!any)
        {
            throw new MapperException(
                $"{location} holds no OpenAlex Works. A table of mentions should be CSV or TSV, with the columns mention_id and name.");
        }
    }

    /// <summary>Writes the paper and then each author, all as partial mentions.</summary>
    private static void Extract(OpenAlexWork work, EntryWriter entry)
    {
        var scratch = new EntryWriter();
        entry.Block(PackedMention.Pack(Paper(work), scratch).Bytes.Span);
        foreach (var authorship in work.Authorships)
        {
            entry.Block(PackedMention.Pack(Author(authorship), scratch).Bytes.Span);
        }
    }

    private static Mention Paper(OpenAlexWork work)
    {
        var source = work.PrimaryLocation.Source;
        var venue = Fields.First(source.Name.Text, work.HostVenue.Name.Text);
        var isConference = source.Type.Text == "conference";
        return new Mention("", "")
        {
            PaperId = Short(work.Id),
            Doi = MentionTable.Doi(Fields.First(work.Doi.Text, work.Ids.Doi.Text)),
            Title = Fields.First(work.Title.Text, work.DisplayName.Text),
            Year = work.Year.Integer is >= 1000 and <= 2100 and var year ? (int)year : null,
            Journal = isConference ? "" : venue,
            Conference = isConference ? venue : "",
            References = work.References.Texts(Short),
            Keywords = work.Keywords.Texts(keyword => Fields.First(keyword.Name.Text, keyword.Keyword.Text)),
        };
    }

    private static Mention Author(Authorship authorship)
    {
        var author = authorship.Author;
        var id = author.Id;
        var places = authorship.Institutions.Texts(institution => institution.Name.Text);
        if (places.Count == 0)
        {
            places = authorship.RawAffiliations.Texts(affiliation => affiliation.Text);
        }

        return new Mention("", Fields.First(authorship.RawName.Text, author.Name.Text))
        {
            AuthorId = Placeholders.Contains(id.Utf8) ? "" : Short(id),
            Orcid = Fields.First(author.Orcid.Text, authorship.RawOrcid.Text),
            Affiliation = places.Count > 0 ? string.Join("; ", places) : authorship.JoinedRawAffiliations.Text,
        };
    }

    /// <summary>Reads what <see cref="Extract"/> wrote.</summary>
    private static IEnumerable<Mention> Restore(ReadOnlySpan<byte> record)
    {
        var entry = new EntryReader(record[RecordId.KeyOf(record).Length..]);
        var paper = PackedMention.Unpack(entry.Block());
        var authors = new List<Mention>();
        while (!entry.AtEnd)
        {
            authors.Add(PackedMention.Unpack(entry.Block()));
        }

        return Byline.Mentions(paper, authors);
    }

    private static string Short(JsonNode id)
    {
        var text = id.Text;
        return text[(text.LastIndexOf('/') + 1)..];
    }
}
