using System.Text.Json;
using Mapper.Identifiers;

namespace Mapper.Collections.Json;

/// <summary>An item of CSL-JSON, as Zotero and Pandoc write it.</summary>
internal class CslShape : IJsonShape
{
    public virtual bool Fits(JsonElement value) =>
        value.At("issued").ValueKind == JsonValueKind.Object || value.Has("container-title")
        || value.At("author").Items().Any(name => name.Has("family") || name.Has("literal"));

    public virtual BibRecord Read(JsonElement value) => new PidList()
        .Add(PidScheme.Doi, value.Text("DOI"))
        .Add(PidScheme.Pmid, value.Text("PMID"))
        .Add(PidScheme.Pmcid, value.Text("PMCID"))
        .Add(PidScheme.Isbn, value.At("ISBN").Texts())
        .Add(PidScheme.Issn, value.At("ISSN").Texts())
        .AddIfMarked(value.Text("URL"))
        .On(new BibRecord(Id(value))
        {
            Type = value.Text("type"),
            Title = Fields.WithSubtitle(value.Text("title"), value.Text("subtitle")),
            Authors = value.At("author").Texts(Name),
            Year = Year(value.At("issued")),
            Venue = Fields.First(value.Text("container-title"), value.Text("event-title"), value.Text("container-title-short")),
            Volume = value.Text("volume"),
            Issue = value.Text("issue"),
            Pages = Fields.First(value.Text("page"), value.Text("page-first")),
            Publisher = value.Text("publisher"),
            Abstract = value.Text("abstract"),
            Keywords = Fields.Keywords(value.Text("keyword")),
        });

    /// <summary>A person in parts, or a name in one piece.</summary>
    public static string Name(JsonElement name) => Fields.First(
        Fields.Person($"{name.Text("non-dropping-particle")} {name.Text("family")}".Trim(), name.Text("given")),
        name.Text("literal"),
        name.Text("name"),
        name.Text("display_name"),
        name.Text());

    protected static int? Year(JsonElement date) =>
        Fields.Year(Fields.First(date.Text("date-parts"), date.Text("raw"), date.Text("literal"), date.Text()));

    private static string Id(JsonElement value) =>
        Fields.First(value.Text("id"), value.Text("citation-key"), PidScheme.Doi.Parse(value.Text("DOI"))?.ToString() ?? "");
}
