using System.Globalization;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files.Json;
using Mapper.Identifiers;

namespace Mapper.Collections.OpenAlex;

/// <summary>An OpenAlex Work or Source as the record of a collection, with every author and the abstract put back in order.</summary>
internal static class WorkRecords
{
    public const string Address = "https://openalex.org/";

    private const WorkFields Description = WorkFields.Pids | WorkFields.Type | WorkFields.Title | WorkFields.AuthorNames
        | WorkFields.Year | WorkFields.Venue | WorkFields.Biblio | WorkFields.Updated | WorkFields.Publisher | WorkFields.Xpac;

    public static WorkFields FieldsFor(ReadOptions options) =>
        options.SkipContent ? Description : Description | WorkFields.Abstract | WorkFields.Keywords;

    public static BibRecord Read(OpenAlexWork work, ReadOptions options)
    {
        var ids = work.Ids;
        var record = new PidList()
            .Add(PidScheme.Doi, [Text(work.Doi), Text(ids.Doi)])
            .Add(PidScheme.Pmid, Text(ids.Pmid))
            .Add(PidScheme.Pmcid, Text(ids.Pmcid))
            .Add(PidScheme.Wikidata, Text(ids.Wikidata))
            .Add(PidScheme.Issn, Texts(work.Issns, Text))
            .On(Describe(work));
        return options.SkipContent ? record : record with
        {
            Abstract = Fields.First(work.Abstract.Restore(), Text(work.PlainAbstract)),
            Keywords = Texts(work.Keywords, keyword => Fields.First(Text(keyword.Name), Text(keyword.Keyword), Text(keyword.Bare))),
        };
    }

    private static BibRecord Describe(OpenAlexWork work)
    {
        const DateTimeStyles InUtc = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AssumeUniversal;
        var location = work.PrimaryLocation;
        var biblio = work.Biblio;
        return new BibRecord(Text(work.Id).Replace(Address, ""))
        {
            Type = Text(work.Type),
            Title = Fields.First(Text(work.Title), Text(work.DisplayName)),
            Authors = Texts(work.Authorships, authorship => Fields.First(Text(authorship.Author.Name), Text(authorship.RawName))),
            Year = Fields.Year(Text(work.Year)),
            Venue = Fields.First(Text(location.Source.Name), Text(work.HostVenue.Name), Text(location.RawSourceName)),
            Volume = Text(biblio.Volume),
            Issue = Text(biblio.Issue),
            Pages = Fields.Pages(Text(biblio.FirstPage), Text(biblio.LastPage)),
            Publisher = Text(work.Publisher),
            IsXpac = work.IsXpac,
            Version = Text(location.Version),
            Updated = DateTime.TryParse(Text(work.Updated), null, InUtc, out var updated) ? updated : null,
        };
    }

    /// <summary>As in every collection, text is trimmed, and a list stands for its first item.</summary>
    private static string Text(JsonNode value)
    {
        var items = value.Items;
        return items.MoveNext() ? Text(items.Current) : value.Text.Trim();
    }

    /// <summary>And a lone value is a list of one.</summary>
    private static List<string> Texts<T>(Values<T> list, Func<T, string> read) =>
        read(list.Lone) is { Length: > 0 } lone ? [lone] : list.Texts(read);
}
