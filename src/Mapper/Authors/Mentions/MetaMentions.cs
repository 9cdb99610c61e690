using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Authors.Mentions;

/// <summary>Reads the authors in OpenCitations Meta's CSV dump, each with the OMID and ORCID that Meta gives it.</summary>
internal static class MetaMentions
{
    public static bool IsHeader(IReadOnlyList<string> columns) => columns.Contains("id") && columns.Contains("author") && columns.Contains("pub_date");

    public static IEnumerable<SourcedMention> Read(TableReader table, MentionSource source)
    {
        using var owned = table;
        var row = new MetaRow(table);
        Func<string> place = () => $"{table.File.Name}, line {table.Line}";
        while (table.Read())
        {
            var authors = Authors(row.Authors, source, place);
            if (authors.Count == 0)
            {
                continue;
            }

            if (Omid(row.Ids) is not { Length: > 0 } omid)
            {
                table.Reject("the record has no OMID");
                continue;
            }

            var paper = new Mention("", "")
            {
                PaperId = omid,
                Doi = MentionTable.Doi(row.Ids.First(PidScheme.Doi) ?? ""),
                Title = row.Title.Trimmed,
                Venue = row.Venue.NameText,
                Year = source.Year(row.Date.Trimmed, place),
            };
            foreach (var mention in Byline.Mentions(paper, authors))
            {
                yield return new SourcedMention(mention, table.File.Name, table.Line);
            }
        }
    }

    private static List<Mention> Authors(MetaAgents agents, MentionSource source, Func<string> place)
    {
        var authors = new List<Mention>();
        foreach (var agent in agents)
        {
            var orcid = source.Orcid(agent.Ids.First(PidScheme.Orcid) ?? "", place);
            authors.Add(new Mention("", agent.NameText) { AuthorId = Omid(agent.Ids), Orcid = orcid });
        }

        return authors;
    }

    /// <summary>A mention's ID repeats the OMID as it is written, so that it can be found in the dump.</summary>
    private static string Omid(MetaIds ids) => ids.First(PidScheme.Omid) is { } omid ? $"omid:{omid}" : "";
}
