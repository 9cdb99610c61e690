using Mapper.Collections;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Authors.Mentions;

/// <summary>Reads a table with one mention in each row.</summary>
internal static class MentionTable
{
    public static IEnumerable<SourcedMention> Read(TableReader table, MentionSource source)
    {
        using var owned = table;
        var id = Find("mention_id");
        var name = Find("name");
        var block = Find("block");
        var author = Find("author_id");
        var paper = Find("paper_id");
        var orcid = Find("orcid");
        var doi = Find("doi");
        var email = Find("email", "e_mail");
        var title = Find("title");
        var year = Find("year");
        var venue = Find("venue");
        var journal = Find("journal");
        var conference = Find("conference");
        var affiliation = Find("affiliation", "affiliations");
        var coauthors = Find("coauthors", "co_authors");
        var references = Find("references");
        var keywords = Find("keywords");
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
                Doi = Doi(table[doi]),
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
            yield return new SourcedMention(mention, table.File.Name, table.Line) { NeedsOwnId = true };
        }

        int Find(params string[] names) => source.Options.Named(names[0], table.Columns) is { } named ? table.Find(named) : table.Find(names);
    }

    /// <summary>In normal form; empty if the text is none.</summary>
    public static string Doi(string text) => text.Length == 0 ? "" : PidScheme.Doi.Parse(text)?.Value ?? "";

    /// <summary>A word for a missing value would make all such mentions one author or one paper.</summary>
    public static string Stated(string cell) => Fields.IsMissing(cell) ? "" : cell;
}
