using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;

namespace Mapper.Benchmarks;

internal sealed partial class ReviewBenchmark() : Benchmark("review", "Times the review server's pages with --cases open cases (500000).")
{
    private const int Requests = 100;
    private const int Prefixes = 20_000;

    private static readonly string[] Types = ["journal article", "book", "book chapter", "proceedings article", "report", "dataset"];

    public override void Run(Bench bench)
    {
        var cases = bench.Option("--cases", 500_000);
        var data = bench.Work($"review-{cases}");
        if (!File.Exists(Path.Combine(data, "meta.csv")))
        {
            Generate(data, cases);
        }

        var results = bench.Fresh("review-out");
        bench.Mapper("map", "--source", Path.Combine(data, "meta.csv"), "--target", Path.Combine(data, "openalex"), "--out", results);
        bench.AtMost("report.html, MB", new FileInfo(Path.Combine(results, "report.html")).Length / 1e6, 5);

        var watch = Stopwatch.StartNew();
        using var server = Process.Start(new ProcessStartInfo(bench.Program, ["serve", results, "--port", "0"]) { RedirectStandardError = true })!;
        try
        {
            var address = Match.Empty;
            while (!address.Success)
            {
                address = Address().Match(server.StandardError.ReadLine() ?? throw new InvalidOperationException("The server ended before it listened."));
            }

            _ = server.StandardError.ReadToEndAsync();
            Console.WriteLine($"Start-up: {watch.Elapsed.TotalSeconds:0.0} s");
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(address.Value), Timeout = TimeSpan.FromMinutes(20) };
            Measure(bench, client, cases);
            server.Refresh();
            Console.WriteLine($"Peak memory: {server.PeakWorkingSet64 / 1e6:0} MB");
        }
        finally
        {
            server.Kill();
        }
    }

    private static void Measure(Bench bench, HttpClient client, int cases)
    {
        var random = new Random(1);
        string Get(string address) => client.GetStringAsync(address).Result;
        string Post(string address, string page, string verdict) => client.PostAsync(address, new FormUrlEncodedContent(Field().Matches(FormFor(address, page))
            .Select(field => KeyValuePair.Create(field.Groups[1].Value, WebUtility.HtmlDecode(field.Groups[2].Value))).Append(new("verdict", verdict))))
            .Result.EnsureSuccessStatusCode().Content.ReadAsStringAsync().Result;
        string AnyCase() => $"/mapping/case?id=omid:br/06{random.Next(1, cases + 1)}";
        void Time(string name, Func<string> request)
        {
            var times = Enumerable.Range(0, Requests).Select(_ =>
            {
                var watch = Stopwatch.StartNew();
                request();
                return watch.Elapsed.TotalMilliseconds;
            }).Order().ToList();
            bench.AtMost($"{name}, 95th percentile ms (median {times[Requests / 2]:0.0}, slowest {times[^1]:0})", times[(Requests * 95 / 100) - 1], 100);
        }

        bench.AtLeast("Open cases", int.Parse(Open().Match(Get("/mapping")).Groups[1].Value.Replace(",", "")), cases);
        Time("Queue", () => Get($"/mapping?from={random.Next(cases)}"));
        Time("Filtered queue", () => Get($"/mapping?cause=preprint&type=book&prefix=10.{10_000 + random.Next(Prefixes)}"));
        Time("Case", () => Get(AnyCase()));
        Time("Search", () => Get($"/mapping/search?q=W{1_000_000 + (2 * random.Next(1, cases / 2))}"));
        Time("Case, decision, next", () => Post("/mapping/case", Get(AnyCase()), "reject"));

        var whole = Stopwatch.StartNew();
        var form = Get("/mapping/all?cause=preprint");
        Post("/mapping/all", form, "accept");
        Console.WriteLine($"{Heading().Match(form).Groups[1].Value}: {whole.Elapsed.TotalSeconds:0.0} s");
        Time("Queue after that", () => Get($"/mapping?from={random.Next(cases)}"));
    }

    private static string FormFor(string address, string page) => page[page.IndexOf($"action=\"{address}\"", StringComparison.Ordinal)..].Split("</form>")[0];

    /// <summary>Of every four records, one has a preprint, one has an erratum, and two share a DOI.</summary>
    private static void Generate(string folder, int cases)
    {
        var random = new Random(1);
        string[] words = [.. Enumerable.Range(0, 5000).Select(_ => random.GetString("aeioulmnrstcdp", random.Next(4, 11)))];
        var part = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "openalex/data/works/updated_date=2026-01-01")).FullName, "part_000.gz");
        using (var works = new StreamWriter(new GZipStream(File.Create(part), CompressionLevel.Fastest)))
        using (var meta = new StreamWriter(Path.Combine(folder, "meta.new")))
        {
            meta.WriteLine("id,title,author,issue,volume,venue,page,pub_date,type,publisher,editor");
            var (doi, title) = ("", "");
            void Work(int id, string ownDoi, string ownTitle) => works.WriteLine(
                $$"""{"id":"https://openalex.org/W{{1_000_000 + id}}","doi":"https://doi.org/{{ownDoi}}","title":"{{ownTitle}}","type":"article","publication_year":2020}""");
            for (var n = 1; n <= cases; n++)
            {
                if (n % 4 != 0)
                {
                    (doi, title) = ($"10.{10_000 + random.Next(Prefixes)}/a{n}", string.Join(' ', random.GetItems(words, 9)));
                    Work(2 * n, doi, title);
                }

                var second = (n % 4) switch { 1 => $"10.48550/arxiv.{n}", 2 => $"{doi}.e", _ => null };
                if (second is not null)
                {
                    Work((2 * n) + 1, second, n % 4 == 1 ? title : $"Erratum: {title}");
                }

                meta.WriteLine($"omid:br/06{n} doi:{doi}{(second is null ? "" : $" doi:{second}")},{title},,,,Journal {n % 9000},,2020,{Types[random.Next(Types.Length)]},,");
            }
        }

        File.Move(Path.Combine(folder, "meta.new"), Path.Combine(folder, "meta.csv"));
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();

    [GeneratedRegex("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"")]
    private static partial Regex Field();

    [GeneratedRegex(@"([\d,]+) open cases")]
    private static partial Regex Open();

    [GeneratedRegex("<h1>(.*)</h1>")]
    private static partial Regex Heading();
}
