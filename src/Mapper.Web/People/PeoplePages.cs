using Mapper.Authors.People;
using Mapper.Authors.Results;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Text;
using Mapper.Web.Server;

namespace Mapper.Web.People;

/// <summary>The search for people, and whole clusters side by side.</summary>
internal static class PeoplePages
{
    private const int MostListed = 100;
    private const int MostPapers = 200;
    private const int MostCoauthors = 30;

    public static Page Search(PeopleIndex index, string text)
    {
        var found = (text.Length == 0 ? index.Largest : index.Search(text)).ToList();
        var heading = text.Length == 0 ? "With the most papers" : $"Found: {found.Count:N0}";
        var note = found.Count > MostListed ? $"The {MostListed} with the most papers. Add a given name to find fewer." : "";
        Html body = $"""
            <form class="controls" action="/people" role="search">
            <input class="grow" name="q" value="{text}" data-key="/" aria-label="Search" placeholder="Name, ORCID, cluster, paper or mention">
            <button class="primary">Search</button></form>
            {Blocks.Card(heading, note, Table.Of(["Name", "Papers", "Years", "Affiliation"], found.Take(MostListed), Cells))}
            """;
        return new Page("People", body) { Lead = $"{Plural.Of(index.Count, "person", "people")} in the last run." };
    }

    public static Cell[] Cells(PersonLine line) =>
        [Html.Link(PeopleArea.AddressOf(line.Id), NameOrDash(line.Name)), line.Mentions, line.Years, Blocks.Shorten(line.Affiliation)];

    public static string NameOrDash(string name) => name.Length == 0 ? "(no name)" : Blocks.Shorten(name);

    public static Page Preview(Correction correction, List<Mention[]> after, Html hidden)
    {
        var before = string.Join(" and ", correction.People.Select(person => $"{person.Mentions.Length:N0}"));
        var sizes = string.Join(", ", after.Take(MostListed).Select(cluster => $"{cluster.Length:N0}"));
        var sharesPaper = after.Exists(cluster =>
            cluster.Where(mention => mention.PaperId.Length > 0).CountBy(mention => mention.PaperId).Any(paper => paper.Value > 1));
        var hasSeveralOrcids = after.Exists(cluster => AuthorProfile.Of(cluster).Orcids.Length > 1);
        Html body = $"""
            {Blocks.Notice(Tone.Plain, $"Papers now: {before}. After the next run: <strong>{sizes}</strong>. Nothing is recorded yet.")}
            {Html.If(sharesPaper, Blocks.Notice(Tone.Warning, $"One person would have two mentions on one paper."))}
            {Html.If(hasSeveralOrcids, Blocks.Notice(Tone.Warning, $"One person would have several ORCIDs."))}
            <form class="controls" method="post" action="/people/correct">{hidden}
            <input class="grow" name="reason" maxlength="{Site.LongestReason}" placeholder="Why" aria-label="Why">
            <button class="primary">Record</button><a class="button" href="{PeopleArea.AddressOf(correction.People[0].Id)}">Cancel</a></form>
            {Blocks.Columns(after.Take(MostListed).Select(cluster => Cluster(cluster, [], id: null)))}
            """;
        return new Page($"The effect on {NameOrDash(correction.People[0].Profile.Name)}", body);
    }

    /// <summary>A whole cluster, with what it shares with another marked.</summary>
    public static Html Cluster(Mention[] mentions, Mention[] other, string? id)
    {
        var profile = AuthorProfile.Of(mentions);
        var words = other.SelectMany(mention => Titles.Words(mention.Title)).Where(word => !Titles.IsFunctionWord(word)).ToHashSet();
        var papers = Table.Of(["Year", "Title"], mentions.OrderBy(mention => mention.Year).Take(MostPapers), mention =>
            [$"{mention.Year}", Html.Each(Blocks.Shorten(TitleOf(mention), 300).Split(' '), MarkedWord, " ")]);
        return Blocks.Card(
            $"{NameOrDash(profile.Name)}: {Plural.Of(mentions.Length, "paper")}",
            mentions.Length > MostPapers ? $"The first {MostPapers} are listed." : "",
            Blocks.Facts(
                ("Co-authors", Shared(mention => mention.Coauthors, name => Text.Names.PersonName.Parse(name).Key)),
                ("Affiliations", Shared(mention => Mention.SplitList(mention.Affiliation), Titles.Fold)),
                ("Venues", Shared(mention => [mention.AnyVenue], Titles.Fold))),
            papers,
            Html.If(id is not null, $"<p>{Html.Link(PeopleArea.AddressOf(id ?? ""), "This person's page")}</p>"));

        Html MarkedWord(string word) => Marked(word, words.Overlaps(Titles.Words(word)));

        Html Shared(Func<Mention, IEnumerable<string>> valuesOf, Func<string, string> keyOf)
        {
            var theirs = other.SelectMany(valuesOf).Distinct().Select(keyOf).ToHashSet();
            var values = mentions.SelectMany(valuesOf).Where(value => value.Length > 0).CountBy(value => value)
                .OrderByDescending(value => theirs.Contains(keyOf(value.Key))).ThenByDescending(value => value.Value).Take(MostCoauthors).ToList();
            return values.Count == 0
                ? Html.Text("–")
                : Html.Each(values, value => Marked(Blocks.Shorten(value.Key), theirs.Contains(keyOf(value.Key))), "; ");
        }
    }

    /// <summary>Where the input has no title, an id stands for it.</summary>
    public static string TitleOf(Mention mention) => Collections.Fields.First(mention.Title, mention.PaperId, mention.Id);

    private static Html Marked(string text, bool isShared) => isShared ? $"<mark>{text}</mark>" : Html.Text(text);
}
