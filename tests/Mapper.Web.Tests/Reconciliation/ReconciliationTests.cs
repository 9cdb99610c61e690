using System.Net;
using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Web.Reconciliation;
using Mapper.Web.Review;
using Mapper.Web.Server;

namespace Mapper.Web.Tests.Reconciliation;

public sealed class ReconciliationTests : IDisposable
{
    private const string Token = "0123456789abcdef";

    private readonly Scratch scratch = new();
    private readonly Job job = new();
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private WebServer server;

    [Fact]
    public async Task Identifiers_find_records_without_an_index_of_titles()
    {
        Start();
        (await Ask("""{"query": "https://doi.org/10.5555/TIDE.2019.014"}""")).Should().Be("W1001!");
        (await Ask("""{"query": "W1003"}""")).Should().Be("W1003!");
        (await Ask("""{"query": "omid:br/0603"}""")).Should().Be("W1003!");
        (await Ask("""{"query": "omid:br/06012"}""")).Should().Be("W2012 W1012", "the suggested target comes first");
        (await Ask("""{"query": "omid:br/06021"}""")).Should().Be("W1021", "the link is in conflict");
        (await Ask("""{"query": "W1003"}""", "/reconcile/source")).Should().Be("omid:br/0603!");
        (await Ask("""{"query": "10.5555/absent"}""")).Should().BeEmpty();
        (await Ask("""{"properties": [{"pid": "pmid", "v": 90000031}]}""")).Should().Be("W1003!");
        (await Ask("""{"query": "Glare from glass facades", "properties": [{"pid": "pmid", "v": 90000031}]}""")).Should().Be("W1003", "the title is another's");
        Directory.GetFiles(scratch["out"], "*titles*").Should().BeEmpty();
    }

    [Fact]
    public async Task A_title_matches_only_when_it_leaves_no_doubt()
    {
        Start();
        (await Ask("""{"query": "MITE LOADS in <i>untreated</i> honey-bee colonies."}""")).Should().Be("W1003!");
        (await Ask("""{"query": "Mite laods in untreated honey bee colonies"}""")).Should().Be("W1003");
        (await Ask("""{"query": "Mite loads in untreated honey bee colonies", "properties": [{"pid": "year", "v": 1990}]}""")).Should().Be("W1003");
        (await Ask("""{"query": "Foraging range of bumblebees in farmland"}""")).Should().Be("W1013 W2013");
        (await Ask("""{"query": "Foraging range of bumblebees in farmland", "type": "preprint"}""")).Should().Be("W2013");
        (await Ask("""{"query": "Foraging range of bumblebees in farmland", "limit": 1}""")).Should().Be("W1013");
        (await Ask("""{"query": "Glare from glass facades"}""")).Should().Be("W1027", "the title is short");
        (await Ask("""{"query": "A history of the trombone"}""")).Should().BeEmpty();
        (await Get("/reconcile/suggest/entity?prefix=mite+lo"))["result"].AsArray().Select(entity => (string)entity["id"]).Should().Equal("W1003");
        (await Get("/reconcile/suggest/entity?prefix=foraging&cursor=1"))["result"].AsArray().Select(entity => (string)entity["id"]).Should().Equal("W2013");
    }

    [Fact]
    public async Task Titles_follow_the_store_and_stay_text()
    {
        Start();
        (await Ask("""{"query": "Sea level and salt marsh birds"}""")).Should().NotContain("new");
        Map(scratch.Write("list.csv", "id,doi,title\n<b>new</b>,10.5555/tide.2019.014,Sea level & salt marsh birds"));

        (await Ask("""{"query": "Sea level & salt marsh birds"}""")).Should().Be("<b>new</b>!");
        var preview = await client.GetAsync("/reconcile/preview?id=%3Cb%3Enew%3C%2Fb%3E");
        (await preview.Content.ReadAsStringAsync()).Should().Contain("Sea level &amp; salt").And.NotContain("<b>");
        preview.Headers.GetValues("Content-Security-Policy").Single().Should().Contain("frame-ancestors 'self' http://127.0.0.1:*");
    }

    [Fact]
    public async Task The_manifest_passes_its_token_on_and_only_these_routes_cross_origins()
    {
        Start(Token);
        client.DefaultRequestHeaders.Add("Origin", "http://127.0.0.1:3333");
        (await client.GetAsync("/reconcile")).StatusCode.Should().Be(HttpStatusCode.Unauthorized);
        using var preflight = new HttpRequestMessage(HttpMethod.Options, "/reconcile") { Headers = { { "Access-Control-Request-Method", "POST" } } };
        (await client.SendAsync(preflight)).EnsureSuccessStatusCode().Headers.GetValues("Access-Control-Allow-Headers").Should().Equal("Authorization");
        var manifest = await Get($"/reconcile?token={Token}");
        var suggest = manifest["suggest"]["property"];

        foreach (var address in new[] { $"{suggest["service_url"]}{suggest["service_path"]}&prefix=do", $"{manifest["preview"]["url"]}".Replace("{{id}}", "W1001"), $"/api/lookup?id=W1001&token={Token}" })
        {
            (await client.GetAsync(address)).EnsureSuccessStatusCode().Headers.GetValues("Access-Control-Allow-Origin").Should().Equal("http://127.0.0.1:3333");
        }

        (await client.GetAsync($"/decisions?token={Token}")).StatusCode.Should().Be(HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task The_lookup_answers_each_identifier()
    {
        Start();
        var answers = (await Get("/api/lookup?id=omid:br/06012&id=nothing"))["answers"];
        answers[0]["records"][0]["outcomes"][0]["target_ids"].ToJsonString().Should().Be("""["W1012","W2012"]""");
        answers[1]["records"].AsArray().Should().BeEmpty();
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("#0 W1012#0", true)]
    public async Task The_lookup_shows_a_decision_and_whether_it_has_reopened(string basis, bool reopened)
    {
        Start();
        new DecisionFile(scratch["decisions.db"]).Record("ana", [new Decision("mapping", "omid:br/06012", ReviewVerdict.Choose) { Choice = "W1012", Reviewer = "ana", Basis = basis }], 0);
        var decision = (await Get("/api/lookup?id=W2012"))["answers"][0]["records"][0]["outcomes"][0]["decision"];
        ((string)decision["choice"], (string)decision["reviewer"], (bool)decision["reopened"]).Should().Be(("W1012", "ana", reopened));
    }

    [Fact]
    public async Task One_overlong_query_does_not_fail_its_batch()
    {
        Start();
        var batch = new JsonObject { ["long"] = new JsonObject { ["query"] = new string('x', Query.LongestText + 1) }, ["good"] = new JsonObject { ["query"] = "W1003" } };
        var reply = JsonNode.Parse(await (await Post(batch.ToJsonString(), "/reconcile")).EnsureSuccessStatusCode().Content.ReadAsStringAsync());
        ((string)reply["long"]["error"]).Should().Contain("2,000 characters");
        ((string)reply["good"]["result"][0]["id"]).Should().Be("W1003");
    }

    [Fact]
    public void A_mutated_batch_is_read_or_refused()
    {
        const string Batch = """{"q0":{"query":"Tides","type":["work"],"limit":3,"type_strict":"any","properties":[{"pid":"year","v":[2019,{"id":"a"},true]}]}}""";
        string[] pieces = ["{", "}", "[", "]", "\"", ",", ":", "null", "1e999", "-", "\\ud800", "[]", ""];
        var (random, read) = (new Random(7), 0);
        for (var round = 0; round < 2000; round++)
        {
            var at = random.Next(Batch.Length - 8);
            try
            {
                var queries = Query.ParseBatch(Batch[..at] + pieces[random.Next(pieces.Length)] + Batch[(at + random.Next(8))..]);
                queries.Should().OnlyContain(each => each.Query.Limit >= 1 && each.Query.Limit <= 50);
                read++;
            }
            catch (MapperException error)
            {
                error.Failure.Should().Be(Failure.Usage);
            }
        }

        read.Should().BeInRange(100, 1900);
    }

    [Fact]
    public async Task A_bad_request_is_told_why()
    {
        Start();
        string[] batches = ["{", "[]", """{"q": 5}""", """{"q": {"query": "a", "limit": 0}}""", """{"q": {"query": "\ud800"}}""", """{"q": {"query": "a"}, "q": {"query": "b"}}"""];
        foreach (var address in batches.Select(batch => $"/reconcile?queries={Uri.EscapeDataString(batch)}").Concat(["/api/lookup", "/reconcile/suggest/entity?prefix=a&cursor=-1"]))
        {
            var response = await client.GetAsync(address);
            response.StatusCode.Should().Be(HttpStatusCode.BadRequest, address);
            ((string)JsonNode.Parse(await response.Content.ReadAsStringAsync())["error"]).Should().NotBeEmpty();
        }

        var many = string.Join(',', Enumerable.Range(0, Query.BatchSize + 1).Select(number => $$"""
            "q{{number}}": {"query": "W1"}
            """));
        (await Post($"{{{many}}}", "/reconcile")).StatusCode.Should().Be(HttpStatusCode.RequestEntityTooLarge);
    }

    public void Dispose()
    {
        client.Dispose();
        server?.Dispose();
        job.Dispose();
        scratch.Dispose();
    }

    private void Map(string target) =>
        new Engine().Map(new MapOptions(Repository.Fixture("meta.csv"), target, scratch["out"]) { MaxLoss = 1 });

    private void Start(string token = null)
    {
        Map(Repository.Fixture("openalex"));
        server = new WebServer(new ServerOptions { Token = token }, new DecisionFile(scratch["decisions.db"]), [new ReconciliationArea(() => Mapper.Storage.Store.OpenToRead(scratch["out/mapper.db"]), job), new DecisionsArea()], job);
        client.BaseAddress = new Uri(server.Address);
    }

    private async Task<JsonNode> Get(string address) => JsonNode.Parse(await client.GetStringAsync(address));

    private Task<HttpResponseMessage> Post(string batch, string path) => client.PostAsync(path, new FormUrlEncodedContent([KeyValuePair.Create("queries", batch)]));

    /// <summary>The candidates' IDs, with an exclamation mark on a match.</summary>
    private async Task<string> Ask(string query, string path = "/reconcile")
    {
        var reply = JsonNode.Parse(await (await Post($$"""{"q0": {{query}}}""", path)).EnsureSuccessStatusCode().Content.ReadAsStringAsync());
        return string.Join(' ', reply["q0"]["result"].AsArray().Select(candidate => $"{candidate["id"]}{((bool)candidate["match"] ? "!" : "")}"));
    }
}
