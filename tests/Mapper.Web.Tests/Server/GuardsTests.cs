using System.Net;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Tests.Server;

public sealed class GuardsTests : IDisposable
{
    private const string Token = "0123456789abcdef";

    private readonly Scratch scratch = new();
    private readonly Job job = new();
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private WebServer server;

    [Theory]
    [InlineData("GET", "/page", "Host", "localhost:9", 200)]
    [InlineData("HEAD", "/page", "Accept", "*/*", 200)]
    [InlineData("HEAD", "/form", "Accept", "*/*", 405)]
    [InlineData("GET", "/page", "Host", "elsewhere.example", 421)]
    [InlineData("POST", "/form", "Origin", "own", 200)]
    [InlineData("POST", "/form", "Origin", "https://elsewhere.example", 403)]
    [InlineData("POST", "/form", "Origin", "http://127.0.0.1:3333", 403)]
    [InlineData("POST", "/form", "Origin", "null", 403)]
    [InlineData("POST", "/form", "Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("POST", "/api", "Origin", "http://127.0.0.1:3333", 200)]
    [InlineData("POST", "/api", "Origin", "https://elsewhere.example", 403)]
    [InlineData("GET", "/nothing", "Accept", "text/html", 404)]
    [InlineData("GET", "/assets/mapper.css", "Accept", "*/*", 200)]
    [InlineData("GET", "/assets/nothing.js", "Accept", "*/*", 404)]
    public async Task A_request_is_judged_by_its_host_and_origin(string method, string path, string header, string value, int status)
    {
        Start(new ServerOptions());
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = method == "POST" ? Form(("a", "b")) : null };
        request.Headers.Add(header, value == "own" ? server.Address : value);
        var response = await client.SendAsync(request);

        ((int)response.StatusCode).Should().Be(status);
        response.Headers.GetValues("Content-Security-Policy").Single().Should().StartWith("default-src 'none'").And.NotContain("unsafe");
        response.Headers.Contains("Access-Control-Allow-Origin").Should().Be(path == "/api" && status == 200);
    }

    [Fact]
    public async Task Large_or_unreadable_requests_are_refused()
    {
        Start(new ServerOptions());
        client.DefaultRequestHeaders.ExpectContinue = true;
        (await client.PostAsync("/form", Form(("a", new string('x', WebServer.LargestRequest))))).StatusCode.Should().Be(HttpStatusCode.RequestEntityTooLarge);
        (await client.PostAsync("/form", new StringContent("no form"))).StatusCode.Should().Be(HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_token_is_needed_until_signing_in()
    {
        Start(new ServerOptions { Token = Token });
        (await client.GetAsync("/page")).StatusCode.Should().Be(HttpStatusCode.Unauthorized);
        (await client.GetAsync($"/page?token={Token}")).StatusCode.Should().Be(HttpStatusCode.Unauthorized);
        (await client.PostAsync($"/api?token={Token}", null)).StatusCode.Should().Be(HttpStatusCode.OK);
        (await client.PostAsync("/sign-in", Form(("name", "Zoë"), ("token", "wrong")))).StatusCode.Should().Be(HttpStatusCode.Unauthorized);

        var signedIn = await client.PostAsync("/sign-in", Form(("name", "Zoe <b>"), ("token", Token), ("then", "/page")));
        (await signedIn.Content.ReadAsStringAsync()).Should().ContainAll("<h1>Sample</h1>", "Zoe &lt;b&gt;");
    }

    [Fact]
    public async Task A_script_gives_the_token_in_a_header()
    {
        Start(new ServerOptions { Token = Token });
        client.DefaultRequestHeaders.Authorization = new("bearer", Token);
        (await client.GetStringAsync("/page")).Should().Contain("<h1>Sample</h1>");
    }

    [Fact]
    public void Beyond_loopback_there_must_be_a_good_token()
    {
        new ServerOptions { Address = IPAddress.Any }.Invoking(options => options.Check()).Should().Throw<MapperException>().WithMessage("*needs a token*");
        new ServerOptions { Hosts = ["review.example"] }.Invoking(options => options.Check()).Should().Throw<MapperException>().WithMessage("*needs a token*");
        new ServerOptions { Token = "short" }.Invoking(options => options.Check()).Should().Throw<MapperException>().WithMessage("*at least 16*");
        new ServerOptions { Token = $"{Token}\n{Token}" }.Invoking(options => options.Check()).Should().Throw<MapperException>().WithMessage("*one line*");
        new ServerOptions { Token = Token, Hosts = ["review.example:8080"] }.Invoking(options => options.Check()).Should().Throw<MapperException>().WithMessage("*no scheme or port*");
    }

    [Fact]
    public async Task A_form_is_answered_with_See_Other()
    {
        Start(new ServerOptions());
        using var unfollowing = new HttpClient(new HttpClientHandler { UseProxy = false, AllowAutoRedirect = false });
        var response = await unfollowing.PostAsync($"{server.Address}/sign-in", Form(("name", "ana"), ("then", "/page")));
        (response.StatusCode, response.Headers.Location.OriginalString).Should().Be((HttpStatusCode.SeeOther, "/page"));
    }

    [Fact]
    public void A_port_in_use_is_explained()
    {
        Start(new ServerOptions());
        FluentActions.Invoking(() => Start(new ServerOptions { Port = client.BaseAddress.Port })).Should().Throw<MapperException>().WithMessage("Cannot listen*--port*");
    }

    [Theory]
    [InlineData("/cases?a=1", "/cases?a=1")]
    [InlineData("//elsewhere.example", "/")]
    [InlineData("/\t/elsewhere.example", "/")]
    [InlineData("https://elsewhere.example", "/")]
    public void Redirects_stay_on_the_site(string asked, string followed) => Site.Local(asked).Should().Be(followed);

    public void Dispose()
    {
        client.Dispose();
        server?.Dispose();
        job.Dispose();
        scratch.Dispose();
    }

    private static FormUrlEncodedContent Form(params (string Name, string Value)[] fields) => new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    private void Start(ServerOptions options)
    {
        server = new WebServer(options, new DecisionFile(scratch["decisions.db"]), [new Sample()], job);
        client.BaseAddress = new Uri(server.Address);
    }

    private sealed class Sample : IArea
    {
        public IReadOnlyList<(string Address, string Label)> Menu => [("/page", "Sample")];

        public void Map(IEndpointRouteBuilder routes, Site site)
        {
            routes.MapGet("/page", (HttpContext context) => site.Show(context, new Page("Sample", Html.Empty)));
            routes.MapPost("/form", async (HttpRequest request) => (await request.ReadFormAsync()).Count);
            routes.MapPost("/api", () => "answer").WithMetadata(new OpenToLocalTools());
        }
    }
}
