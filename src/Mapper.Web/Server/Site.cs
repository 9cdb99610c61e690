using System.Text;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Microsoft.AspNetCore.Http;

namespace Mapper.Web.Server;

/// <summary>What the areas of one server share.</summary>
internal sealed class Site(ServerOptions options, DecisionFile decisions, Job job, IReadOnlyList<(string Address, string Label)> menu)
{
    public const string ReviewerCookie = "mapper-reviewer";
    public const int LongestName = 60;
    public const int LongestReason = 1000;

    public DecisionFile Decisions => decisions;

    public Job Job => job;

    /// <summary>Sends the browser on after a POST, so that reloading does not repeat it. Only addresses on this site are followed.</summary>
    public static IResult SeeOther(string address) => new SeeOtherResult(Local(address));

    public static string Local(string? address) =>
        address is "/" or ['/', not ('/' or '\\'), ..] && !address.AsSpan().ContainsAnyExceptInRange('!', '~') ? address : "/";

    /// <summary>A local address with those of the parameters that have a value.</summary>
    public static string Address(string path, params IEnumerable<(string Name, string? Value)> parameters) =>
        path + QueryString.Create(parameters
            .Where(parameter => !string.IsNullOrEmpty(parameter.Value))
            .Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value)));

    public static Html Hidden(string name, string value) => $"""<input type="hidden" name="{name}" value="{value}">""";

    public string Reviewer(HttpContext context) =>
        Blocks.Shorten(context.Request.Cookies[ReviewerCookie]?.Trim() is { Length: > 0 } name ? name : options.Reviewer, LongestName);

    /// <summary>A decision with who and when filled in.</summary>
    public Decision Signed(HttpContext context, Decision decision) => decision.Reason.Length > LongestReason
        ? throw MapperException.Usage($"A reason can have at most {LongestReason:N0} characters.")
        : decision with { Reviewer = Reviewer(context), When = job.Clock.GetUtcNow().UtcDateTime };

    /// <summary>A page in the site's frame. Its elements with a <c>data-key</c> answer to that key.</summary>
    public IResult Show(HttpContext context, Page page, int status = StatusCodes.Status200OK, params IEnumerable<string> scripts)
    {
        var here = HttpMethods.IsGet(context.Request.Method) ? $"{context.Request.Path}{context.Request.QueryString}" : "/";
        var corner = Html.Link(Address(SignIn.Path, ("then", context.Request.Path == SignIn.Path ? null : here)), Reviewer(context));
        return Results.Text((page with { Menu = menu }).Served(corner, ["keys.js", .. scripts]), "text/html", Encoding.UTF8, status);
    }

    public IResult Problem(HttpContext context, int status, string title, string message) =>
        context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
            ? Show(context, new Page(title, Blocks.Notice(Tone.Bad, Html.Text(message))), status)
            : Results.Text($"{title}. {message}\n", "text/plain", Encoding.UTF8, status);

    // The framework's redirects are 302 and 307, and only 303 is bound to be followed by a GET.
    private sealed class SeeOtherResult(string address) : IResult
    {
        public Task ExecuteAsync(HttpContext context)
        {
            context.Response.StatusCode = StatusCodes.Status303SeeOther;
            context.Response.Headers.Location = address;
            return Task.CompletedTask;
        }
    }
}
