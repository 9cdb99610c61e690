using System.Net;
using Microsoft.AspNetCore.Http;

namespace Mapper.Web.Server;

/// <summary>Stands before every route: checks Host, Origin and the token, sets the security headers, and turns failures into pages.</summary>
internal sealed class Guards(ServerOptions options, SignIn signIn, Site site)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async Task Run(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            await (Refusal(context)?.ExecuteAsync(context) ?? next(context));
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            headers.ContentDisposition = default;
            await Explain(context, error).ExecuteAsync(context);
        }
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static IResult Plain(int status, string message) => Results.Text(message + "\n", statusCode: status);

    private IResult? Refusal(HttpContext context)
    {
        var request = context.Request;

        // A name that someone else controls can be made to point here, and its pages would then count as ours.
        var host = request.Host.Host;
        if (!IsLoopback(host) && !options.Hosts.Contains(host, StringComparer.OrdinalIgnoreCase) && (options.Token is null || !IPAddress.TryParse(host, out _)))
        {
            return Plain(StatusCodes.Status421MisdirectedRequest, "This server does not answer to that host name. Start it with --allow-host to add one.");
        }

        var isOpen = context.GetEndpoint()?.Metadata.GetMetadata<OpenToLocalTools>() is not null;
        var origin = Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var parsed) ? parsed : null;
        if (isOpen && origin is { Scheme: "http" or "https" } && IsLoopback(origin.Host))
        {
            context.Response.Headers.AccessControlAllowOrigin = request.Headers.Origin;
            context.Response.Headers.Vary = "Origin";

            // A browser asks leave before it sends the token in a header, and asks without it.
            if (HttpMethods.IsOptions(request.Method))
            {
                context.Response.Headers.AccessControlAllowHeaders = "Authorization";
                return Results.NoContent();
            }
        }
        else if (request.Headers.Origin.Count > 0 ? !string.Equals(origin?.Authority, request.Host.Value, StringComparison.OrdinalIgnoreCase)
            : !HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"])
        {
            return Plain(StatusCodes.Status403Forbidden, "Requests from other sites are refused.");
        }

        if (request.Path != SignIn.Path && !request.Path.StartsWithSegments("/assets") && !signIn.Admits(request, isOpen))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            var refusal = new { error = "Give the server's token as ?token= or as Authorization: Bearer." };
            return isOpen
                ? Results.Json(refusal, statusCode: StatusCodes.Status401Unauthorized)
                : signIn.Form(context, HttpMethods.IsGet(request.Method) ? $"{request.Path}{request.QueryString}" : "/", StatusCodes.Status401Unauthorized);
        }

        return request.ContentLength > WebServer.LargestRequest ? TooLarge()
            : context.GetEndpoint() is null ? site.Problem(context, StatusCodes.Status404NotFound, "Not found", "There is no page at this address.")
            : null;
    }

    private static IResult TooLarge() => Plain(StatusCodes.Status413PayloadTooLarge, $"A request can have at most {WebServer.LargestRequest >> 20} MiB.");

    private IResult Explain(HttpContext context, Exception error)
    {
        switch (error)
        {
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return TooLarge();
            case BadHttpRequestException or InvalidDataException:
            case InvalidOperationException when HttpMethods.IsPost(context.Request.Method) && !context.Request.HasFormContentType:
                return Plain(StatusCodes.Status400BadRequest, "The request cannot be read: send a form of moderate size.");
            case MapperException { Failure: Failure.Usage }:
                return site.Problem(context, StatusCodes.Status400BadRequest, "That cannot be done", error.Message);
            case MapperException { Failure: Failure.Busy }:
                return site.Problem(context, StatusCodes.Status503ServiceUnavailable, "Busy", error.Message);
            case MapperException:
                site.Job.Warn($"{error.Message:@Error}");
                return site.Problem(context, StatusCodes.Status500InternalServerError, "That failed", error.Message);
            default:
                site.Job.Warn($"{context.Request.Path} met a fault in Mapper ({error.GetType().Name:@ErrorType}: {error.Message:@Error}).");
                return site.Problem(context, StatusCodes.Status500InternalServerError, "That failed", "The server's log has the cause.");
        }
    }
}
