using Mapper.Authors.People;
using Mapper.Files;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Primitives;

namespace Mapper.Web.People;

/// <summary>The routes for looking people up and correcting them.</summary>
internal sealed class PeopleArea(LivePeople live, DecisionFile decisions) : IArea
{
    public IReadOnlyList<(string Address, string Label)> Menu => [("/people", "People")];

    public static string AddressOf(string cluster) => Site.Address("/people/person", ("id", cluster));

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet("/people", (HttpContext context) =>
            site.Show(context, PeoplePages.Search(live.Current(), context.Request.Query["q"].ToString().Trim())));
        routes.MapGet("/people/person", (HttpContext context) => WithPerson(context, site, context.Request.Query["id"], (index, person) =>
            site.Show(context, PersonPage.Of(person, index, Standing(), LastAct(context, site, person)))));
        routes.MapGet("/people/papers.csv", (HttpContext context) =>
            WithPerson(context, site, context.Request.Query["id"], (_, person) => Download(person)));
        Post("/people/preview", (context, form, index, person) => Preview(context, site, form, index, person));
        Post("/people/correct", (context, form, index, person) => Correct(context, site, form, index, person));
        Post("/people/undo", (context, form, _, person) =>
        {
            decisions.Undo(site.Reviewer(context), Number(form, "act"));
            return Site.SeeOther(AddressOf(person.Id));
        });

        void Post(string path, Func<HttpContext, IFormCollection, PeopleIndex, Person, IResult> answer) => routes.MapPost(path, async context =>
        {
            var form = await context.Request.ReadFormAsync();
            await WithPerson(context, site, form["id"], (index, person) => answer(context, form, index, person)).ExecuteAsync(context);
        });
    }

    private static long Number(IFormCollection form, string name) =>
        long.TryParse(form[name], out var number) ? number : throw MapperException.Usage($"The form lacks the number {name}: reload the page.");

    private static IResult Download(Person person) => Results.Stream(
        stream =>
        {
            using var table = new TableWriter(
                stream, "cluster_id", "mention_id", "name", "paper_id", "doi", "title", "year", "venue", "affiliation", "orcid", "why");
            foreach (var (at, mention) in person.Members.Zip(person.Mentions))
            {
                table.Cell(person.Id).Cell(mention.Id).Cell(mention.Name).Cell(mention.PaperId).Cell(mention.Doi).Cell(mention.Title);
                table.Cell($"{mention.Year}").Cell(mention.AnyVenue).Cell(mention.Affiliation).Cell(mention.Orcid);
                table.Cell(person.JoinOf(at) is { } join ? PlainWords.Ground(join) : "").EndRow();
            }

            return Task.CompletedTask;
        },
        "text/csv; charset=utf-8",
        "papers.csv");

    private static Correction Read(IFormCollection form, PeopleIndex index, Person person, List<Decision> standing)
    {
        var action = form["action"].ToString();
        if (action is "remove" or "split")
        {
            return Correction.Split(person, form["mention"].OfType<string>().ToHashSet(), staysTogether: action == "split", standing);
        }

        var wanted = form["other"].ToString().Trim();
        var other = index.Find(wanted) ?? index.Holding(wanted)
            ?? throw MapperException.Usage($"No person has the cluster id or the mention {MapperException.Quote(wanted)}.");
        return Correction.Merge(person, other, standing);
    }

    private List<Decision> Standing() => [.. decisions.Current(PairDecisions.AuthorJoin)];

    private IResult WithPerson(HttpContext context, Site site, StringValues id, Func<PeopleIndex, Person, IResult> answer)
    {
        var index = live.Current();
        return index.Find(id.ToString()) is { } person
            ? answer(index, person)
            : site.Problem(context, StatusCodes.Status404NotFound, "No such person", "The last run has no cluster with this id. Search for the name.");
    }

    /// <summary>The reviewer's last act, if it concerns this person.</summary>
    private Act? LastAct(HttpContext context, Site site, Person person) =>
        decisions.LastAct(site.Reviewer(context)) is var (act, first) && PersonPage.Concerns(first, person) ? act : null;

    private IResult Preview(HttpContext context, Site site, IFormCollection form, PeopleIndex index, Person person)
    {
        // Read before the decisions, so that whatever is decided in between counts as unseen.
        var seen = decisions.Revision;
        var standing = Standing();
        var correction = Read(form, index, person, standing);
        string[] repeated = ["id", "action", "other", "mention"];
        var fields = repeated.SelectMany(name => form[name].Select(value => Site.Hidden(name, value ?? "")));
        Html hidden = $"{fields}{Site.Hidden("seen", $"{seen}")}{Site.Hidden("stamp", index.Stamp)}";
        return site.Show(context, PeoplePages.Preview(correction, correction.Effect(index.Header, standing), hidden));
    }

    private IResult Correct(HttpContext context, Site site, IFormCollection form, PeopleIndex index, Person person)
    {
        var seen = Number(form, "seen");
        var correction = Read(form, index, person, Standing());
        var isOvertaken = decisions.Since(seen).Any(changed => correction.People.Any(concerned =>
            PersonPage.Concerns(new Decision(changed.Kind, changed.Subject, ReviewVerdict.Defer), concerned)));
        if (isOvertaken || form["stamp"] != index.Stamp)
        {
            return site.Problem(
                context, StatusCodes.Status409Conflict, "Not recorded", "A run or another decision has changed this person. Look at them again.");
        }

        var reason = form["reason"].ToString().Trim();
        var signed = correction.Decisions.ConvertAll(decision => site.Signed(context, decision with { Reason = reason }));
        decisions.Record(site.Reviewer(context), signed, seen);
        return Site.SeeOther(AddressOf(person.Id));
    }
}
