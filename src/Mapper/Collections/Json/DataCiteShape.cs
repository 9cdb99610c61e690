using System.Text.Json;
using Mapper.Identifiers;

namespace Mapper.Collections.Json;

/// <summary>A DOI of DataCite's data files and API, with or without the wrapper that holds its <c>attributes</c>.</summary>
internal sealed class DataCiteShape : IJsonShape
{
    public bool Fits(JsonElement value) =>
        value.At("attributes").Has("doi") || (value.Has("titles") && (value.Has("creators") || value.Has("doi")));

    public BibRecord Read(JsonElement value)
    {
        var work = value.Has("attributes") ? value.At("attributes") : value;
        var doi = Fields.First(work.Text("doi"), value.Text("id"));
        var container = work.At("container");
        var pids = new PidList().Add(PidScheme.Doi, doi);
        foreach (var other in work.At("identifiers").Items().Concat(work.At("alternateIdentifiers").Items()))
        {
            if (PidScheme.FromName(Fields.First(other.Text("identifierType"), other.Text("alternateIdentifierType"))) is { } scheme)
            {
                pids.Add(scheme, Fields.First(other.Text("identifier"), other.Text("alternateIdentifier")));
            }
        }

        string Title(string type) => work.At("titles").Items().FirstOrDefault(title => title.Text("titleType") == type).Text("title");

        return pids.On(new BibRecord(PidScheme.Doi.Parse(doi)?.ToString() ?? "")
        {
            Type = work.At("types").Text("resourceTypeGeneral"),
            Title = Fields.WithSubtitle(Fields.First(Title(""), work.At("titles").Items().FirstOrDefault().Text("title")), Title("Subtitle")),
            Authors = work.At("creators").Texts(Name),
            Year = Fields.Year(work.Text("publicationYear")),
            Venue = container.Text("title"),
            Publisher = Fields.First(work.Text("publisher"), work.At("publisher").Text("name")),
            Volume = container.Text("volume"),
            Issue = container.Text("issue"),
            Pages = Fields.Pages(container.Text("firstPage"), container.Text("lastPage")),
            Abstract = work.At("descriptions").Items().FirstOrDefault(text => text.Text("descriptionType") == "Abstract").Text("description"),
            Keywords = work.At("subjects").Texts(subject => subject.Text("subject")),
            Updated = work.Time("updated"),
        });
    }

    private static string Name(JsonElement creator) =>
        creator.Text("familyName") is { Length: > 0 } family ? Fields.Person(family, creator.Text("givenName")) : creator.Text("name");
}
