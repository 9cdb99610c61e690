using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Http;

namespace Mapper.Web.Review;

/// <summary>What one request to a queue works with.</summary>
internal sealed record Visit(HttpContext Context, Site Site, CaseQueue Queue, ICaseReader Reader, Filter Filter)
{
    public QueueKind Kind => Filter.Kind;

    public static Html Tag(CaseStatus status) => status switch
    {
        CaseStatus.Reopened => Blocks.Tag("reopened", Tone.Bad),
        CaseStatus.Deferred => Blocks.Tag("deferred", Tone.Warning),
        CaseStatus.Decided => Blocks.Tag("decided", Tone.Good),
        _ => Blocks.Tag("open"),
    };

    public int Number(string parameter) => int.TryParse(Context.Request.Query[parameter], out var number) ? Math.Clamp(number, 0, int.MaxValue / 2) : 0;

    /// <summary>A subject's case, and its position in the queue or -1.</summary>
    public (CaseRow? Row, int Position) Case(string subject)
    {
        var position = Queue.Index.PositionOf(subject);
        return (Reader.Find(subject, position < 0 ? null : Queue.Index[position]), position);
    }

    /// <summary>Such as "Chose W2".</summary>
    public string Describe(Decision decision) => decision.Verdict switch
    {
        ReviewVerdict.Accept when Kind.Accept == "Accept" => $"Accepted {decision.Choice}",
        ReviewVerdict.Accept => Kind.Accept,
        ReviewVerdict.Choose => $"Chose {decision.Choice}",
        ReviewVerdict.Reject => Kind.Reject == "Reject" ? "Rejected" : Kind.Reject,
        _ => "Deferred",
    };

    /// <summary>The reviewer's last decision in this queue, with the means to undo it.</summary>
    public Html Undo()
    {
        var skipped = Html.If(Number("skipped") > 0, Blocks.Notice(
            Tone.Warning, $"{Plural.Of(Number("skipped"), "case")} stayed as before: someone else has decided since, or there was nothing to accept."));
        if (Site.Decisions.LastAct(Site.Reviewer(Context)) is not var (act, first) || first.Kind != Kind.Name)
        {
            return skipped;
        }

        var what = act.Count > 1 ? Html.Text($"{act.Count:N0} decisions at once")
            : $"{Blocks.Shorten(Describe(first))} for {Html.Link(Filter.CaseAddress(first.Subject), Blocks.Shorten(first.Subject))}";

        // No key undoes many decisions, since one press too many would be costly.
        var button = act.Count > 1 ? Html.Of($"<button>Undo</button>") : $"""<button data-key="u">Undo <kbd>u</kbd></button>""";
        return $"""
            {skipped}<form class="undo" method="post" action="/{Kind.Name}/undo">{Filter.Hidden()}{Site.Hidden("act", $"{act.Revision}")}
            <span>Your last: {what}</span>{button}</form>
            """;
    }

    public IResult Show(Page page, int status = StatusCodes.Status200OK) => Site.Show(Context, page, status);
}
