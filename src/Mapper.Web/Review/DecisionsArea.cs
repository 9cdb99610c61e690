using Mapper.Pages;
using Mapper.Triage.Decisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Review;

/// <summary>The latest decisions of every kind, and all of them as CSV.</summary>
internal sealed class DecisionsArea : IArea
{
    private const int Shown = 100;

    public IReadOnlyList<(string Address, string Label)> Menu => [("/decisions", "Decisions")];

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet("/decisions", (HttpContext context) =>
        {
            var table = Table.Of(["When (UTC)", "Who", "Kind", "Subject", "Decision", "Why"], site.Decisions.Latest(Shown), decision =>
            [
                $"{decision.When:yyyy-MM-dd HH:mm}", Blocks.Shorten(decision.Reviewer), Blocks.Shorten(decision.Kind), Blocks.Shorten(decision.Subject),
                Blocks.Shorten($"{decision.VerdictName} {decision.Choice}"), Blocks.Shorten(decision.Reason),
            ]);
            return site.Show(context, new Page("Decisions", Blocks.Card("Latest", $"At most {Shown}, of those in force.", table))
            {
                Lead = $"The next run applies them. {Html.Link("/decisions.csv", "Download all as CSV")}",
            });
        });
        routes.MapGet("/decisions.csv", () => Results.Stream(
            stream => Task.FromResult(DecisionTable.Export(site.Decisions, stream)), "text/csv; charset=utf-8", "decisions.csv"));
    }
}
