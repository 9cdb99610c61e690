using Mapper.Files;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Sorting;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Review;

/// <summary>The routes for reviewing one kind of case.</summary>
internal sealed class QueueArea(ICaseSource source, DecisionFile decisions, Job job) : IArea, IDisposable
{
    private const int MostFound = 100;

    private readonly LiveQueue live = new(source, decisions, job);

    public IReadOnlyList<(string Address, string Label)> Menu => [($"/{source.Kind.Name}", source.Kind.Label)];

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Get("", visit => visit.Show(QueuePage.List(visit, live.IsLoading)));
        Get("/case", visit => visit.Case(visit.Context.Request.Query["id"].ToString()) is ({ } row, var position)
            ? visit.Show(CasePage.Of(visit, row, position))
            : Gone(visit));
        Get("/search", Search);
        Get("/all", visit => visit.Show(QueuePage.All(visit)));
        Get("/cases.csv", Export);
        Post("/case", Decide);
        Post("/all", DecideAll);
        Post("/undo", Undo);

        void Get(string page, Func<Visit, IResult> answer) => routes.MapGet($"/{source.Kind.Name}{page}", context =>
            Answer(context, Filter.Read(source.Kind, name => context.Request.Query[name]), answer));

        void Post(string page, Func<Visit, IFormCollection, IResult> answer) => routes.MapPost($"/{source.Kind.Name}{page}", async context =>
        {
            var form = await context.Request.ReadFormAsync();
            await Answer(context, Filter.Read(source.Kind, name => form[name]), visit => answer(visit, form));
        });

        async Task Answer(HttpContext context, Filter filter, Func<Visit, IResult> answer)
        {
            var queue = live.Current();
            using var reader = source.Open();
            queue.CatchUp(reader);
            await answer(new Visit(context, site, queue, reader, filter)).ExecuteAsync(context);
        }
    }

    public void Dispose() => live.Dispose();

    private static IResult Gone(Visit visit) =>
        visit.Site.Problem(
            visit.Context,
            StatusCodes.Status404NotFound,
            "No such case",
            "The last run has no record with this id. It may have been merged or deleted.");

    private static long Required(IFormCollection form, string name) =>
        long.TryParse(form[name], out var number) ? number : throw MapperException.Usage($"The form lacks the number {name}: reload the page.");

    private static ReviewVerdict ReadVerdict(IFormCollection form) =>
        Decision.ParseVerdict(form["verdict"].ToString()) is { } verdict and not ReviewVerdict.Choose ? verdict
        : throw MapperException.Usage("The verdict should be accept, reject or defer.");

    private static Decision Make(Visit visit, CaseRow row, ReviewVerdict verdict, string choice, string basis, IFormCollection form) => visit.Site.Signed(
        visit.Context,
        new Decision(visit.Kind.Name, row.Subject, verdict)
        {
            Choice = verdict == ReviewVerdict.Accept ? row.Proposed : choice,
            Basis = basis,
            Reason = form["reason"].ToString().Trim(),
        });

    private static IResult Search(Visit visit)
    {
        var text = visit.Context.Request.Query["q"].ToString().Trim();
        var found = visit.Queue.Index.Naming(text).Concat(visit.Reader.Search(text).Select(subject => visit.Case(subject).Row).OfType<CaseRow>())
            .DistinctBy(row => row.Subject).Take(MostFound).ToList();
        return found is [var only] ? Site.SeeOther(visit.Filter.CaseAddress(only.Subject)) : visit.Show(QueuePage.Found(visit, text, found));
    }

    private static IResult Export(Visit visit) => Results.Stream(
        stream =>
        {
            using var table = new TableWriter(stream, ["subject", "status", .. visit.Kind.Facets, "ids", "proposed", "evidence"]);
            foreach (var position in visit.Queue.Find(visit.Filter))
            {
                var row = visit.Queue.Index[position];
                table.Cell(row.Subject).Cell($"{visit.Queue[position]}".ToLowerInvariant());
                Array.ForEach(row.Facets, value => table.Cell(value == CaseIndex.Facet.None ? "" : value));
                table.Cell(row.Ids).Cell(row.Proposed).Cell(row.Evidence).EndRow();
            }

            return Task.CompletedTask;
        },
        "text/csv; charset=utf-8",
        $"{visit.Kind.Name}-cases.csv");

    private IResult Decide(Visit visit, IFormCollection form)
    {
        if (visit.Case(form["id"].ToString()) is not ({ } row, var position))
        {
            return Gone(visit);
        }

        IResult Again(string problem) => visit.Show(
            CasePage.Of(visit, row, position, Blocks.Notice(Tone.Bad, $"<strong>Not recorded.</strong> {problem}"), form["reason"].ToString()),
            StatusCodes.Status409Conflict);
        var choice = form["choice"].ToString();
        var basis = visit.Reader.Basis(row);
        if (form["basis"] != CasePage.Digest(basis))
        {
            return Again("A run changed this case while you had it open. This is how it stands now.");
        }

        var verdict = choice.Length == 0 ? ReadVerdict(form) : choice == row.Proposed ? ReviewVerdict.Accept : ReviewVerdict.Choose;
        if (verdict == ReviewVerdict.Accept ? row.Proposed.Length == 0 : verdict == ReviewVerdict.Choose && !visit.Reader.CanChoose(row, choice))
        {
            throw MapperException.Usage("Choose one of the case's own candidates.");
        }

        var act = decisions.Record(visit.Site.Reviewer(visit.Context), [Make(visit, row, verdict, choice, basis, form)], Required(form, "seen"));
        if (act.Count == 0)
        {
            return Again("Someone else changed its decision while you had it open. Decide again to replace what stands now.");
        }

        visit.Queue.CatchUp(visit.Reader, trusted: act.Revision);
        var next = position < 0 ? -1 : visit.Queue.Find(visit.Filter, position + 1).FirstOrDefault(-1);
        if (position < 0)
        {
            return Site.SeeOther(visit.Filter.CaseAddress(row.Subject));
        }

        return Site.SeeOther(next < 0 ? visit.Filter.Address() : visit.Filter.CaseAddress(visit.Queue.Index[next].Subject));
    }

    private IResult DecideAll(Visit visit, IFormCollection form)
    {
        var verdict = ReadVerdict(form);
        var seen = Required(form, "seen");
        if (form["stamp"] != visit.Queue.Stamp || visit.Queue.Stamp != source.Stamp)
        {
            return visit.Site.Problem(visit.Context, StatusCodes.Status409Conflict, "Not recorded", "A run has replaced these cases. Look at the queue again.");
        }

        var positions = visit.Queue.Find(visit.Filter).ToList();
        using var stage = job.Progress.Start("Recording decisions", positions.Count, "cases");

        // Gathering the evidence is the slow part, so it comes before the decisions file is locked.
        using var made = new Sorter<DecisionEntry>(job, memoryShare: 0.03);
        foreach (var row in positions.Select(position => visit.Queue.Index[position]).Where(row => verdict != ReviewVerdict.Accept || row.Proposed.Length > 0))
        {
            visit.Context.RequestAborted.ThrowIfCancellationRequested();
            made.Add(new DecisionEntry(Make(visit, row, verdict, "", visit.Reader.Basis(row), form)));
            stage.Advance();
        }

        var act = decisions.Record(visit.Site.Reviewer(visit.Context), made.ReadAll().Select(each => each.Decision), seen);
        visit.Queue.CatchUp(visit.Reader, trusted: act.Revision);
        return Site.SeeOther(visit.Filter.Address("", ("skipped", positions.Count > act.Count ? $"{positions.Count - act.Count}" : null)));
    }

    private IResult Undo(Visit visit, IFormCollection form)
    {
        var reviewer = visit.Site.Reviewer(visit.Context);
        var wanted = Required(form, "act");
        var only = decisions.LastAct(reviewer) is ({ Count: 1 } last, var first) && last.Revision == wanted ? first.Subject : null;
        var act = decisions.Undo(reviewer, wanted);
        return Site.SeeOther(visit.Filter.Address(only is null ? "" : "/case", ("id", only), ("skipped", act.Skipped > 0 ? $"{act.Skipped}" : null)));
    }
}
