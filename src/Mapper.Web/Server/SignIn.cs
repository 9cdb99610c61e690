using System.Security.Cryptography;
using System.Text;
using Mapper.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Server;

/// <summary>Takes a reviewer's name and, where the server has one, its token.</summary>
internal sealed class SignIn(string? token) : IArea
{
    public const string Path = "/sign-in";

    private const string Cookie = "mapper-pass";

    // Browsers send a cookie to every port of a host, so it holds a digest and not the token.
    private readonly string pass = Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(token ?? ""), "mapper-pass"u8));

    public IReadOnlyList<(string Address, string Label)> Menu => [];

    public bool Admits(HttpRequest request, bool tokenInQuery) => token is null
        || Same(request.Cookies[Cookie], pass)
        || Same(BearerOf(request), token)
        || (tokenInQuery && Same(request.Query["token"], token));

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        routes.MapGet(Path, (HttpContext context) => Form(context, context.Request.Query["then"], StatusCodes.Status200OK));
        routes.MapPost(Path, async Task<IResult> (HttpRequest request) =>
        {
            var context = request.HttpContext;
            var form = await request.ReadFormAsync();
            if (!Admits(request, tokenInQuery: false) && !Same(form["token"].ToString().Trim(), token!))
            {
                return Form(context, form["then"], StatusCodes.Status401Unauthorized, "That is not this server's token.");
            }

            var lasting = new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                MaxAge = TimeSpan.FromDays(30),
                Secure = request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            };
            context.Response.Cookies.Append(Site.ReviewerCookie, Blocks.Shorten(form["name"].ToString().Trim(), Site.LongestName), lasting);
            if (token is not null)
            {
                context.Response.Cookies.Append(Cookie, pass, lasting);
            }

            return Site.SeeOther(form["then"].ToString());
        });
    }

    /// <summary>The form stands outside the site's frame, which would tell a stranger what is served and by whom.</summary>
    public IResult Form(HttpContext context, string? then, int status, string problem = "")
    {
        Html body = $"""
            {Html.If(problem.Length > 0, Blocks.Notice(Tone.Bad, Html.Text(problem)))}
            <form class="card controls" method="post" action="{Path}">
            {Site.Hidden("then", Site.Local(then))}
            <label class="grow">Your name<input name="name" value="{context.Request.Cookies[Site.ReviewerCookie]}" maxlength="{Site.LongestName}" required autofocus></label>
            {Html.If(!Admits(context.Request, tokenInQuery: false), $"""<label class="grow">Token<input name="token" type="password" required></label>""")}
            <button class="primary">Continue</button>
            </form>
            """;
        var page = new Page("Who is reviewing?", body) { Lead = $"Your name is kept with each decision that you make." };
        return Results.Text(page.Served(Html.Empty), "text/html", Encoding.UTF8, status);
    }

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var given]
                && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? given
            : null;

    private static bool Same(string? given, string wanted) =>
        CryptographicOperations.FixedTimeEquals(SHA256.HashData(Encoding.UTF8.GetBytes(given ?? "")), SHA256.HashData(Encoding.UTF8.GetBytes(wanted)));
}
