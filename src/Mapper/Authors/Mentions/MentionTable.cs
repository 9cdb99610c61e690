using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Authors.Mentions;

/// <summary>Reads a table with one mention in each row.</summary>
internal static class MentionTable
{
    public static IEnumerable<SourcedMention> Read(TableReader table, MentionSource source)
    {
        using var owned = table;
        var id = table.Find("mention_id");
        var name = table.Find("name");
        var block = table.Find("block");
        var author = table.Find("author_id");
        var paper = table.Find("paper_id");
        var orcid = table.Find("orcid");
        var email = table.Find("email", "e_mail");
        var title = table.Find("title");
        var year = table.Find("year");
        var venue = table.Find("venue");
        var journal = table.Find("journal");
        var conference = table.Find("conference");
        var affiliation = table.Find("affiliation", "affiliations");
        var coauthors = table.Find("coauthors", "co_authors");
        var references = table.Find("references");
        var keywords = table.Find("keywords");
        Func<string> place = () => $"{table.File.Name}, line {table.Line}";
        while (table.Read())
        {
            if (table[id].Length == 0)
            {
                throw table.File.Error(table.Line, "the mention_id is empty; every mention needs one of its own");
            }

            var mention = new Mention(table[id], table[name])
            {
                Block = Stated(table[block]),
                AuthorId = Stated(table[author]),
                PaperId = Stated(table[paper]),
                Orcid = source.Orcid(Stated(table[orcid]), place),
                Email = Stated(table[email]),
                Title = Stated(table[title]),
                Year = source.Year(Stated(table[year]), place),
                Venue = Stated(table[venue]),
                Journal = Stated(table[journal]),
                Conference = Stated(table[conference]),
                Affiliation = Stated(table[affiliation]),
                Coauthors = Mention.SplitList(Stated(table[coauthors])),
                References = Mention.SplitList(Stated(table[references])),
                Keywords = Mention.SplitList(Stated(table[keywords])),
            };
            yield return new SourcedMention(mention, table.File.Name, table.Line);
        }
    }

    /// <summary>A word for a missing value would make all such mentions one author or one paper.</summary>
    public static string Stated(string cell) => Fields.IsMissing(cell) ? "" : cell;
}
