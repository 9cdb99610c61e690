using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Authors.Mentions;

/// <summary>Reads a table with one mention in each row.</summary>
internal static class MentionTable
{
    public static IEnumerable<SourcedMention> Read(TableReader table, MentionSource source)
    {
        using var owned = table;
        var (id, name, block, author, paper) = (table.Find("mention_id"), table.Find("name"), table.Find("block"), table.Find("author_id"), table.Find("paper_id"));
        var (orcid, email, title, year) = (table.Find("orcid"), table.Find("email", "e_mail"), table.Find("title"), table.Find("year"));
        var (venue, journal, conference) = (table.Find("venue"), table.Find("journal"), table.Find("conference"));
        var (affiliation, coauthors) = (table.Find("affiliation", "affiliations"), table.Find("coauthors", "co_authors"));
        var (references, keywords) = (table.Find("references"), table.Find("keywords"));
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
    private static string Stated(string cell) => Fields.IsMissing(cell) ? "" : cell;
}
