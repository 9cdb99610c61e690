using System.Net.Sockets;
using System.Text;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Mapper.Web.Server;

/// <summary>Kestrel with the guards and some areas. It reads no settings from files or the environment.</summary>
internal sealed class WebServer : IDisposable
{
    public const int LargestRequest = 1 << 20;

    private readonly WebApplication app;

    /// <summary>Returns once the server is listening.</summary>
    public WebServer(ServerOptions options, DecisionFile decisions, IReadOnlyList<IArea> areas, Job job)
    {
        options.Check();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddRoutingCore().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(options.Address, options.Port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LargestRequest;

            // Tables are streamed by writers that have no asynchronous form.
            kestrel.AllowSynchronousIO = true;
        });
        app = builder.Build();

        var menu = areas.SelectMany(area => area.Menu).ToList();
        var (site, signIn) = (new Site(options, decisions, job, menu), new SignIn(options.Token));
        app.UseRouting().Use(new Guards(options, signIn, site).Run);
        var routes = app.MapGroup("");
        ((IEndpointConventionBuilder)routes).Finally(AnswerHeadLikeGet);
        routes.MapGet("/", () => Site.SeeOther(menu.Count > 0 ? menu[0].Address : SignIn.Path));
        routes.MapGet(Page.StylesheetAddress, () => Results.Text(Page.Stylesheet, "text/css", Encoding.UTF8));
        routes.MapGet("/assets/{name}", (string name) => Page.Asset(typeof(WebServer).Assembly, name) is { } text && Path.GetExtension(name) is ".css" or ".js"
            ? Results.Text(text, name.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "text/javascript", Encoding.UTF8)
            : Results.NotFound());
        foreach (var area in areas.Append(signIn))
        {
            area.Map(routes, site);
        }

        try
        {
            app.StartAsync(job.Cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            ((IDisposable)app).Dispose();
            throw new MapperException($"Cannot listen on {options.Address}, port {options.Port} ({error.GetBaseException().Message}): choose another --port or --bind.", cause: error);
        }
    }

    /// <summary>Such as <c>http://127.0.0.1:8080</c>.</summary>
    public string Address => app.Urls.First();

    public void Dispose()
    {
        app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }

    // Monitors and link checkers ask with HEAD. Kestrel leaves out the body.
    private static void AnswerHeadLikeGet(EndpointBuilder endpoint)
    {
        if (endpoint.Metadata.OfType<IHttpMethodMetadata>().LastOrDefault() is { } own && own.HttpMethods.Contains(HttpMethods.Get))
        {
            endpoint.Metadata.Add(new HttpMethodMetadata([.. own.HttpMethods, HttpMethods.Head]));
        }
    }
}
