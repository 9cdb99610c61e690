using Mapper.Authors.Clustering;
using Mapper.Authors.People;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Web.Server;

namespace Mapper.Web.People;

/// <summary>One person: their papers and why each is there, the decisions on them, and the forms that correct them.</summary>
internal static class PersonPage
{
    /// <summary>A form takes about a thousand fields.</summary>
    private const int MostPapers = 1000;

    private const int MostNamesakes = 20;

    public static bool Concerns(Decision decision, Person person) =>
        decision.Kind == PairDecisions.AuthorJoin
        && PairDecisions.Ids(decision.Subject) is var (a, b)
        && person.Mentions.Any(mention => mention.Id == a || mention.Id == b);

    public static Page Of(Person person, PeopleIndex index, List<Decision> standing, Act? last)
    {
        var profile = person.Profile;
        var own = standing.FindAll(decision => decision.Verdict != ReviewVerdict.Defer && Concerns(decision, person));
        var facts = Blocks.Facts(
            ("Written as", Blocks.Shorten(string.Join("; ", profile.Variants), 1500)),
            ("Affiliations", OrDash(Blocks.Shorten(string.Join("; ", profile.Affiliations), 1500))),
            ("Years", OrDash(string.Join(' ', profile.Years))),
            ("ORCID", profile.Orcids.Length == 0 ? Html.Text("–") : Html.Each(profile.Orcids, orcid => Links.To($"orcid:{orcid}"), " ")));
        Html body = $"""
            {Undo(person, last)}{Blocks.Card("Profile", "", facts)}{Html.If(own.Count > 0, Decisions(own, index))}{Papers(person)}{Merge(person, index)}
            """;
        var download = Html.Link(Site.Address("/people/papers.csv", ("id", person.Id)), "Download as CSV");
        return new Page(PeoplePages.NameOrDash(profile.Name), body)
        {
            Lead = $"{Plural.Of(profile.Mentions, "paper")} · cluster {Blocks.Shorten(person.Id)} · {download}",
        };
    }

    private static string OrDash(string text) => text.Length == 0 ? "–" : text;

    private static Html Undo(Person person, Act? last) => last is null ? Html.Empty : $"""
        <form class="undo" method="post" action="/people/undo">{Site.Hidden("id", person.Id)}{Site.Hidden("act", $"{last.Revision}")}
        <span>Your last decision was on this person.</span><button>Undo</button></form>
        """;

    private static Html Decisions(List<Decision> decisions, PeopleIndex index)
    {
        var applied = index.Header.Pairs.All.ToHashSet();
        var table = Table.Of(["Decision", "State", "Who", "Why", "Change"], decisions.Take(MostPapers), decision =>
        {
            var pair = ReviewedPairs.PairOf(decision)!.Value;
            return
            [
                Blocks.Shorten(Describe(pair)),
                applied.Contains(pair) ? Blocks.Tag("applied", Tone.Good) : Blocks.Tag("waits for the next run", Tone.Warning),
                Blocks.Shorten(decision.Reviewer),
                Blocks.Shorten(decision.Reason),
                Html.Link(Site.Address($"/{PairDecisions.AuthorJoin}/case", ("id", decision.Subject)), "Change"),
            ];
        });
        return Blocks.Card("Decisions", "", table);
    }

    private static string Describe(StatedPair pair) => pair.Link switch
    {
        PairLink.Must => $"{pair.A} and {pair.B} are one person",
        PairLink.Cannot => $"{pair.A} and {pair.B} are different people",
        _ => $"{pair.A} is taken from the person of {pair.B}",
    };

    private static Html Papers(Person person)
    {
        var all = person.Block.Block.Mentions;
        var members = person.Members.OrderByDescending(at => all[at].Year).Take(MostPapers);
        var table = Table.Of(["Paper", "Year", "Written as", "Why it is here"], members, at =>
        [
            new Cell(Paper(all[at]), "prose"),
            $"{all[at].Year}",
            Blocks.Shorten(all[at].Name),
            person.JoinOf(at) is { } join ? Why(join, all[join.OtherThan(at)]) : Html.Text("It is the only one"),
        ]);
        Html buttons = $"""
            <div class="controls"><button name="action" value="remove">Remove the ticked papers</button>
            <button name="action" value="split">Split them off as another person</button></div>
            """;
        Html form = $"""
            <form method="post" action="/people/preview">{Site.Hidden("id", person.Id)}{table}{Html.If(person.Members.Length > 1, buttons)}</form>
            """;
        return Blocks.Card("Papers", person.Members.Length > MostPapers ? $"The latest {MostPapers:N0}. The download has them all." : "", form);
    }

    private static Html Paper(Mention mention)
    {
        var doi = Html.If(mention.Doi.Length > 0, $" · {Links.To($"doi:{mention.Doi}")}");
        var venue = Html.If(mention.AnyVenue.Length > 0, $" · {Blocks.Shorten(mention.AnyVenue)}");
        return $"""
            <label><input type="checkbox" name="mention" value="{mention.Id}"> {Blocks.Shorten(PeoplePages.TitleOf(mention), 300)}</label>
            <div class="note">{Blocks.Shorten(mention.Id)}{venue}{doi}</div>
            """;
    }

    private static Html Why(Judgement join, Mention other) =>
        $"""{Blocks.Shorten(PlainWords.Ground(join), 400)}<div class="note">joined to {Blocks.Shorten(other.Id)}</div>""";

    private static Html Merge(Person person, PeopleIndex index)
    {
        var others = index.InBlock(person.Block.Block.Label).Where(line => line.Id != person.Id).Take(MostNamesakes);
        var table = Table.Of(["Name", "Papers", "Years", "Affiliation", "Merge"], others, line =>
            [.. PeoplePages.Cells(line), Html.Of($"""<button name="other" value="{line.Id}">Merge</button>""")]);
        var id = Site.Hidden("id", person.Id);
        Html forms = $"""
            <form method="post" action="/people/preview">{id}{table}</form>
            <form class="controls" method="post" action="/people/preview">{id}
            <input class="grow" name="other" required placeholder="Anyone else's cluster or mention id" aria-label="Cluster or mention id">
            <button>Merge with them</button></form>
            """;
        return Blocks.Card("People with like names", "You see the effect of a merge before it is recorded.", forms);
    }
}
