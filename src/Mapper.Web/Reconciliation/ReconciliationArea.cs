using System.Text;
using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Storage;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Reconciliation;

/// <summary>The routes for other programs: a reconciliation service for each side of a store, and the lookup. Each request sees the last finished run.</summary>
internal sealed class ReconciliationArea(Func<Store> openStore, Job job) : IArea
{
    private const int Suggestions = 10;
    private const int FurthestCursor = 1000;

    private const string PreviewPolicy = "default-src 'none'; style-src 'self'; img-src data:; form-action 'none'; base-uri 'none'; "
        + "frame-ancestors 'self' http://127.0.0.1:* http://localhost:*";

    private readonly TitleIndexes indexes = new(job);

    public IReadOnlyList<(string Address, string Label)> Menu => [];

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        var open = routes.MapGroup("").WithMetadata(new OpenToLocalTools());
        void Get(string path, Func<HttpRequest, IResult> reply)
        {
            open.MapGet(path, reply);
            open.MapMethods(path, [HttpMethods.Options], () => Results.NoContent());
        }

        Get("/api/lookup", request => Answer(store => Json(LookupJson.Of(new LookupRun(store, site.Decisions).Answer(Ids(request))))));
        foreach (var (path, isSource) in new[] { ("/reconcile", false), ("/reconcile/source", true) })
        {
            IResult With(Func<Reconciler, IResult> reply) => Answer(store =>
            {
                using var reconciler = new Reconciler(store, isSource ? store.Source : store.Target, indexes);
                return reply(reconciler);
            });

            Get(path, request => With(reconciler => Reconcile(request, path, request.Query["queries"], reconciler)));
            open.MapPost(path, async (HttpRequest request) =>
            {
                var queries = (request.HasFormContentType ? (string?)(await request.ReadFormAsync())["queries"] : null) ?? request.Query["queries"];
                return queries is null
                    ? Error(StatusCodes.Status400BadRequest, "Send the batch as JSON in the form field queries.")
                    : With(reconciler => Reconcile(request, path, queries, reconciler));
            });
            Get($"{path}/suggest/entity", request => With(reconciler => Json(SuggestEntities(request, reconciler))));
            Get($"{path}/suggest/property", request => With(reconciler => Json(SuggestProperties(request, reconciler))));
            Get($"{path}/preview", request => With(reconciler => Preview(request, reconciler)));
        }
    }

    private static IResult Json(JsonNode reply, int status = StatusCodes.Status200OK) =>
        Results.Text(reply.ToJsonString(), "application/json", Encoding.UTF8, status);

    private static IResult Error(int status, string message) => Json(new JsonObject { ["error"] = message }, status);

    private static IEnumerable<string> Ids(HttpRequest request) =>
        request.Query["id"] is { Count: > 0 and <= Query.BatchSize } ids && ids.All(id => id?.Length is > 0 and <= Query.LongestText)
        ? ids.OfType<string>()
        : throw MapperException.Usage($"Give from 1 to {Query.BatchSize} identifiers, as in /api/lookup?id=10.5555/a&id=W123.");

    private static IResult Reconcile(HttpRequest request, string path, string? queries, Reconciler reconciler)
    {
        if (queries is null)
        {
            var scheme = request.Headers["X-Forwarded-Proto"] == "https" ? "https" : request.Scheme;
            var token = request.Query["token"] is [{ } given] ? $"token={Uri.EscapeDataString(given)}" : "";
            return Json(Replies.Manifest(reconciler, $"{scheme}://{request.Host}{path}", token));
        }

        var batch = Query.ParseBatch(queries);
        return batch.Count > Query.BatchSize ? Error(StatusCodes.Status413PayloadTooLarge, $"A batch can have at most {Query.BatchSize} queries.")
            : Json(new JsonObject(batch.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)Candidates(each.Query, reconciler)))));
    }

    // OpenRefine drops a whole batch that is refused, so one long cell fails alone.
    private static JsonObject Candidates(Query query, Reconciler reconciler) => query.IsPastLimits
        ? new JsonObject { ["result"] = new JsonArray(), ["error"] = $"A query can have at most {Query.MostValues} values, of {Query.LongestText:N0} characters each." }
        : Replies.Result(reconciler.Find(query).Select(found => Replies.Candidate(found, reconciler)));

    private static JsonObject SuggestEntities(HttpRequest request, Reconciler reconciler) =>
        Replies.Result(reconciler.Suggest(Prefix(request), Cursor(request) + Suggestions).Skip(Cursor(request)).Take(Suggestions).Select(Replies.Entity));

    private static JsonObject SuggestProperties(HttpRequest request, Reconciler reconciler) => Replies.Result(reconciler.Properties
        .Where(property => property.Name.Contains(Prefix(request), StringComparison.OrdinalIgnoreCase)).Skip(Cursor(request))
        .Select(property => new JsonObject { ["id"] = property.Id, ["name"] = property.Name }));

    private static string Prefix(HttpRequest request) => request.Query["prefix"].ToString().Trim();

    private static int Cursor(HttpRequest request)
    {
        var text = request.Query["cursor"].ToString();
        if (text.Length == 0)
        {
            return 0;
        }

        return int.TryParse(text, out var cursor) && cursor is >= 0 and <= FurthestCursor
            ? cursor
            : throw MapperException.Usage($"cursor should be a number from 0 to {FurthestCursor:N0}.");
    }

    private static IResult Preview(HttpRequest request, Reconciler reconciler)
    {
        var id = request.Query["id"].ToString();
        var record = reconciler.Side.Find(reconciler.Side.FollowMerges(id).Chain.LastOrDefault() ?? id);
        request.HttpContext.Response.Headers.ContentSecurityPolicy = PreviewPolicy;
        return Results.Text(Replies.Preview(id, record), "text/html", Encoding.UTF8, record is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK);
    }

    private IResult Answer(Func<Store, IResult> reply)
    {
        try
        {
            using var store = openStore();
            return reply(store);
        }
        catch (MapperException error) when (error.Failure is Failure.Usage or Failure.Busy)
        {
            return Error(error.Failure == Failure.Usage ? StatusCodes.Status400BadRequest : StatusCodes.Status503ServiceUnavailable, error.Message);
        }
    }
}
