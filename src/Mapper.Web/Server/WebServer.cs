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
        builder.Services.AddSingleton<IHostLifetime, OwnersLifetime>();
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
        var site = new Site(options, decisions, job, menu);
        var signIn = new SignIn(options.Token);
        app.UseRouting().Use(new Guards(options, signIn, site).Run);
        var routes = app.MapGroup("");
        ((IEndpointConventionBuilder)routes).Finally(AnswerHeadLikeGet);
        routes.MapGet("/", () => Site.SeeOther(menu.Count > 0 ? menu[0].Address : SignIn.Path));
        routes.MapGet(Page.StylesheetAddress, () => Results.Text(Page.Stylesheet, "text/css", Encoding.UTF8));
        routes.MapGet("/assets/{name}", Asset);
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
            throw new MapperException(
                $"Cannot listen on {options.Address}, port {options.Port} ({error.GetBaseException().Message}): choose another --port or --bind.",
                cause: error);
        }
    }

    /// <summary>Such as <c>http://127.0.0.1:8080</c>.</summary>
    public string Address => app.Urls.First();

    public void Dispose()
    {
        app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }

    private static IResult Asset(string name) => (Path.GetExtension(name), Page.Asset(typeof(WebServer).Assembly, name)) switch
    {
        (".css", { } text) => Results.Text(text, "text/css", Encoding.UTF8),
        (".js", { } text) => Results.Text(text, "text/javascript", Encoding.UTF8),
        _ => Results.NotFound(),
    };

    // Monitors and link checkers ask with HEAD. Kestrel leaves out the body.
    private static void AnswerHeadLikeGet(EndpointBuilder endpoint)
    {
        if (endpoint.Metadata.OfType<IHttpMethodMetadata>().LastOrDefault() is { } own && own.HttpMethods.Contains(HttpMethods.Get))
        {
            endpoint.Metadata.Add(new HttpMethodMetadata([.. own.HttpMethods, HttpMethods.Head]));
        }
    }

    /// <summary>The default lifetime takes over Ctrl+C and SIGTERM, which would keep them from ending the program that holds the server.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
