using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Schemes.Revisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Subjects;

/// <summary>The routes for browsing and revising one subject scheme.</summary>
internal sealed class SubjectsArea(SchemeDesk desk) : IArea
{
    public const string Home = "/subjects";
    public const string TopicPath = "/subjects/topic";
    public const string RoutesPath = "/subjects/paths";
    public const string ChangesPath = "/subjects/changes";
    public const string DecidePath = "/subjects/decide";
    public const string UndoPath = "/subjects/undo";

    private const int LongestLabel = 200;

    public IReadOnlyList<(string Address, string Label)> Menu => [(Home, "Subjects"), (RoutesPath, "Paths"), (ChangesPath, "Scheme changes")];

    public static string AddressOf(Topic topic) => Site.Address(TopicPath, ("id", topic.Id));

    public static Html LinkTo(Topic topic) => Html.Link(AddressOf(topic), Blocks.Shorten(topic.Label));

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet(Home, (HttpContext context, string? q) => site.Show(context, SchemePages.Home(desk, q ?? "")));
        routes.MapGet(RoutesPath, (HttpContext context, string? from, string? to) => site.Show(context, SchemePages.Paths(desk.Current, from ?? "", to ?? "")));
        routes.MapGet(ChangesPath, (HttpContext context) => site.Show(context, SchemePages.Changes(desk, OwnLastAct(context, site))));
        routes.MapGet(TopicPath, (HttpContext context, string? id) => ShowTopic(context, site, id ?? ""));
        routes.MapGet($"{Home}/{SchemeOutput.SkosName}", () => Download(SchemeOutput.SkosName, "text/turtle", (view, stream) =>
            SchemeOutput.WriteRdf(SchemeStatements.AsSkos(view.Revised.Scheme, $"{view.Revision}"), RdfSyntax.Turtle, stream)));
        routes.MapGet(
            $"{Home}/{SchemeOutput.CsoName}",
            () => Download(SchemeOutput.CsoName, "text/csv", (view, stream) => SchemeOutput.WriteCso(view.Revised.Scheme, stream)));
        routes.MapPost(DecidePath, (HttpContext context) => Decide(context, site));
        routes.MapPost(UndoPath, (HttpContext context) =>
            site.Decisions.Undo(site.Reviewer(context), Number(context.Request.Form, "act")).Count > 0 ? Site.SeeOther(ChangesPath)
                : throw MapperException.Usage("That is not yours to undo, or it has been decided anew since."));
    }

    private static long Number(IFormCollection form, string name) =>
        long.TryParse(form[name], out var number) ? number : throw MapperException.Usage($"The form lacks its number under '{name}'.");

    private static (Act Act, Decision First)? OwnLastAct(HttpContext context, Site site) =>
        site.Decisions.LastAct(site.Reviewer(context)) is { First.Kind: SchemeDecisions.TopicKind or SchemeDecisions.RelationKind } last ? last : null;

    private IResult ShowTopic(HttpContext context, Site site, string id)
    {
        var view = desk.Current;
        context.Response.Headers.Vary = "Accept";
        if (view.Search.Named(id) is not { } topic)
        {
            return site.Problem(context, StatusCodes.Status404NotFound, "Not found", $"The scheme has no topic {MapperException.Quote(id)}.");
        }

        if (RdfFormat.Negotiate(context.Request) is not { } format)
        {
            return site.Problem(
                context,
                StatusCodes.Status406NotAcceptable,
                "No such format",
                $"Ask for one of {string.Join(", ", RdfFormat.All.Select(known => known.MediaType))}.");
        }

        if (format.Syntax is not { } syntax)
        {
            return site.Show(context, new TopicPage(desk, view, topic).ToPage([.. context.Request.Query["open"].OfType<string>()]));
        }

        using var rdf = new MemoryStream();
        SchemeOutput.WriteRdf(SchemeStatements.AsSkos(view.Scheme, topic), syntax, rdf);
        return Results.Bytes(rdf.ToArray(), $"{format.MediaType}; charset=utf-8");
    }

    private IResult Download(string name, string type, Action<SchemeView, Stream> write)
    {
        var view = desk.Current;
        if (view.Revised.Problems.FirstOrDefault(problem => problem.IsContradiction) is { } cycle)
        {
            throw MapperException.Usage($"The decisions make a cycle, since {cycle.Evidence}. Reject one of its relations first.");
        }

        return Results.Stream(
            stream =>
            {
                write(view, stream);
                return Task.CompletedTask;
            },
            $"{type}; charset=utf-8",
            name);
    }

    private IResult Decide(HttpContext context, Site site)
    {
        var form = context.Request.Form;
        var view = desk.Current;
        var verdict = Decision.ParseVerdict($"{form["verdict"]}") is { } parsed and not ReviewVerdict.Choose
            ? parsed
            : throw MapperException.Usage("The verdict should be accept, reject or defer.");
        var decisions = new List<Decision>();
        var subject = Resolve($"{form["subject"]}");
        if ($"{form["relation"]}" is { Length: > 0 } name)
        {
            var kind = name == "narrower"
                ? RelationKind.Broader
                : Relation.KindOf(name) ?? throw MapperException.Usage($"{MapperException.Quote(name)} is no kind of relation.");
            var other = Resolve($"{form["object"]}");
            var relation = name is "narrower" or "equivalent" ? new Relation(other, kind, subject) : new Relation(subject, kind, other);
            if (verdict == ReviewVerdict.Accept
                && (subject == other
                    || (kind is RelationKind.Broader or RelationKind.ContributesTo && Preferred(subject) == Preferred(other))))
            {
                throw MapperException.Usage("A topic cannot be related to itself, nor lie above its equivalent.");
            }

            decisions.Add(SchemeDecisions.On(relation, verdict));
        }
        else
        {
            decisions = [SchemeDecisions.On(subject, verdict)];
        }

        desk.Decide(decisions.ConvertAll(decision => site.Signed(context, decision with { Reason = $"{form["reason"]}".Trim() })), Number(form, "seen"));
        return Site.SeeOther(desk.Current.Search.Named($"{form["back"]}") is { } back ? AddressOf(back) : ChangesPath);

        string Preferred(string id) => view.Revised.Scheme.Find(id)?.Preferred.Id ?? id;

        // A name that the scheme lacks is a typing slip unless the reviewer says that it is new.
        string Resolve(string text)
        {
            if ((view.Revised.Scheme.Find(text) ?? view.Search.Named(text)) is { } known)
            {
                return known.Id;
            }

            var label = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (verdict != ReviewVerdict.Accept || form["new"].Count == 0)
            {
                throw MapperException.Usage($"The scheme has no topic {MapperException.Quote(text)}. To add one, tick 'new topic'.");
            }

            if (label.Length is 0 or > LongestLabel || label.AsSpan().ContainsAny('<', '>') || label.Any(char.IsControl))
            {
                throw MapperException.Usage($"A new topic needs a label of at most {LongestLabel} characters, without < or >.");
            }

            decisions.Add(SchemeDecisions.On(label, ReviewVerdict.Accept));
            return label;
        }
    }
}
