using System.IO.Compression;
using Parquet;
using Parquet.Serialization;

namespace Mapper.Cli.Tests.Remote;

public sealed class RemoteTests(S3Server server) : IClassFixture<S3Server>, IDisposable
{
    private const string Meta = "fixtures/meta.csv";
    private const string Part = "data/jsonl/works/updated_date=2026-09-14/part_0000.jsonl";

    private static readonly Lazy<string> LocalTables = new(() =>
    {
        using var local = new Scratch();
        MapperProcess.Succeed("map", "--source", Meta, "--target", "fixtures/openalex", "--out", local["out"]);
        return Tables(local);
    });

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [S3Fact]
    public void Both_formats_give_the_local_tables_through_paged_listings_drops_and_503s()
    {
        foreach (var (prefix, folder) in new[] { ("faults/json", "openalex"), ("faults/parquet", "parquet/openalex") })
        {
            using var proxy = new FaultyProxy(server.Address, request =>
            {
                request.Path += request.Path.Contains("list-type") ? "&max-keys=3" : "";
                return (request.Number % 6) switch { 1 => Fault.Unavailable, 3 => Fault.DropInBody, 5 => Fault.DropBeforeAnswer, _ => Fault.None };
            });
            ShouldMatchLocal(Map(proxy, Meta, server.PutFolder(prefix, Repository.Fixture(folder))));
            proxy.Requests.Should().Contain(request => request.Path.Contains("continuation-token")).And.OnlyContain(request => request["Authorization"] == null);
        }
    }

    [S3Fact]
    public void A_part_resumes_at_the_byte_reached_and_a_second_run_fetches_no_part()
    {
        var target = server.PutFolder("resume", Repository.Fixture("openalex"));
        using var proxy = new FaultyProxy(server.Address, request => IsPart(request) && request["Range"].StartsWith("bytes=0-", StringComparison.Ordinal) ? Fault.DropInBody : Fault.None);
        ShouldMatchLocal(Map(proxy, Meta, target));
        proxy.Requests.Where(IsPart).Should().HaveCount(2).And.OnlyContain(request => request["If-Match"] != null)
            .And.Subject.Sum(request => request.BytesSent).Should().Be(File.ReadAllBytes(Repository.Fixture($"openalex/{Part}")).Length);

        proxy.Requests.Clear();
        ShouldMatchLocal(Map(proxy, Meta, target));
        proxy.Requests.Should().NotContain(request => request.Path.Contains("part_"));
    }

    [S3Fact]
    public void A_part_that_is_replaced_while_it_is_read_fails_the_run()
    {
        using var proxy = new FaultyProxy(server.Address, request =>
        {
            if (IsPart(request))
            {
                server.Put($"replaced/{Part}", File.ReadAllBytes(Repository.Fixture($"openalex/{Part}"))[..^1]);
            }

            return Fault.None;
        });
        Map(proxy, Meta, server.PutFolder("replaced", Repository.Fixture("openalex"))).Errors.Should().Contain($"{Part} changed while it was read");
        File.Exists(scratch["out/summary.json"]).Should().BeFalse();
    }

    [S3Fact]
    public async Task Of_a_Parquet_part_only_the_needed_columns_are_fetched()
    {
        var works = Enumerable.Range(1, 1000).Select(number => new { id = $"W{number}", abstract_inverted_index = new string('x', 2000) + number, doi = "10.5555/tide.2019.014" });
        await ParquetSerializer.SerializeAsync(works, scratch["part"], new ParquetOptions { CompressionMethod = CompressionMethod.None, RowGroupSize = 400 });
        server.Put("columns/works/updated_date=2026-09-14/part_0000.parquet", await File.ReadAllBytesAsync(scratch["part"]));
        using var proxy = new FaultyProxy(server.Address);

        Map(proxy, Meta, $"s3://{S3Server.Bucket}/columns").Output.Should().Contain("1,000 target records");
        proxy.Requests.Sum(request => request.BytesSent).Should().BeLessThan((int)new FileInfo(scratch["part"]).Length / 10);
    }

    [S3Fact]
    public void Credentials_sign_requests_and_a_refusal_is_not_repeated()
    {
        using var proxy = new FaultyProxy(server.Address, _ => Fault.Forbidden);
        var run = Map(proxy, Meta, "s3://private/full", ("AWS_ACCESS_KEY_ID", "EXAMPLEKEY"), ("AWS_SECRET_ACCESS_KEY", "examplesecret"), ("AWS_REGION", "eu-west-1"));

        run.Errors.Should().Contain("Cannot fetch s3://private/full: the server answers 403").And.NotContain("examplesecret");
        proxy.Requests.Should().ContainSingle().Which["Authorization"].Should().Match("AWS4-HMAC-SHA256 Credential=EXAMPLEKEY/*/eu-west-1/s3/*");
    }

    [S3Fact]
    public void A_profile_may_fetch_its_credentials_with_a_command_as_for_the_daily_snapshot()
    {
        var keys = scratch.Write("keys.json", """{"Version": 1, "AccessKeyId": "DAILYKEY", "SecretAccessKey": "secret", "SessionToken": "session", "Expiration": "2099-01-01T00:00:00Z"}""");
        scratch.Write(".aws/config", $"""
            [profile daily]
            credential_process = cat "{keys}"
            [profile lapsed]
            credential_process = echo examplesecret >&2 && false
            [profile role]
            role_arn = arn:aws:iam::123456789012:role/reader
            source_profile = daily
            """);
        using var proxy = new FaultyProxy(server.Address, _ => Fault.Forbidden);
        string Errors(string profile) => Map(proxy, Meta, "s3://private/full", ("HOME", scratch.Root), ("AWS_PROFILE", profile)).Errors;

        Errors("lapsed").Should().Contain("in 3 attempts (the credential_process of AWS_PROFILE gave no credentials").And.NotContain("examplesecret");
        Errors("role").Should().Contain("export-credentials");
        Errors("daily").Should().Contain("403");
        proxy.Requests.Should().ContainSingle().Which["Authorization"].Should().Contain("Credential=DAILYKEY/");
    }

    [S3Fact]
    public void A_server_that_stays_down_or_lacks_the_prefix_is_named()
    {
        using FaultyProxy down = new(server.Address, _ => Fault.Unavailable), up = new(server.Address);
        Map(down, Meta, "s3://any/data", ("MAPPER_ATTEMPTS", "3")).Errors.Should().Contain("Cannot fetch s3://any/data in 3 attempts (the server answers 503");
        down.Requests.Should().HaveCount(3);
        Map(up, Meta, $"s3://{S3Server.Bucket}/absent").Errors.Should().Contain("/absent does not exist");
    }

    [S3Fact]
    public void A_zipped_dump_is_read_over_HTTPS_from_a_trusted_server_only()
    {
        using (var zip = ZipFile.Open(scratch["meta.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Repository.Fixture("meta.csv"), "csv/0.csv");
        }

        server.Put("web/meta.zip", File.ReadAllBytes(scratch["meta.zip"]));
        using var proxy = new FaultyProxy(server.Address, request => request.Number switch { 1 => Fault.Unavailable, 3 => Fault.DropInBody, _ => Fault.None }, secure: true);
        var source = $"{proxy.Address}/{S3Server.Bucket}/web/meta.zip";

        Map(proxy, source, "fixtures/openalex").Errors.Should().Contain($"Cannot fetch {source}: ").And.Contain("certificate");
        if (OperatingSystem.IsLinux())
        {
            ShouldMatchLocal(Map(proxy, source, "fixtures/openalex", ("SSL_CERT_FILE", scratch.Write("trusted.pem", proxy.Certificate.ExportCertificatePem()))));
        }
    }

    [S3Fact]
    public void A_server_without_ranges_is_read_again_up_to_the_byte_reached()
    {
        server.Put("web/meta.csv", File.ReadAllBytes(Repository.Fixture("meta.csv")));
        using var proxy = new FaultyProxy(server.Address, request => request.Headers.Remove("Range") && request.Number is 2 or 4 ? Fault.DropInBody : Fault.None);
        ShouldMatchLocal(Map(proxy, $"{proxy.Address}/{S3Server.Bucket}/web/meta.csv", "fixtures/openalex"));

        using var broken = new FaultyProxy(server.Address, request => request.Headers.Remove("Range") ? Fault.DropInBody : Fault.None);
        Map(broken, $"{broken.Address}/{S3Server.Bucket}/web/meta.csv", "fixtures/openalex", ("MAPPER_ATTEMPTS", "2")).Errors.Should().Contain("in 2 attempts (the connection broke off)");
    }

    private static bool IsPart(Request request) => Uri.UnescapeDataString(request.Path).EndsWith(Part, StringComparison.Ordinal);

    private static string Tables(Scratch folder) => string.Concat("one_to_one many_to_one one_to_many unmapped conflicts".Split(' ').Select(table => folder.Read($"out/{table}.csv")));

    private void ShouldMatchLocal(Finished run)
    {
        run.ExitCode.Should().Be(0, run.Errors);
        Tables(scratch).Should().Be(LocalTables.Value);
    }

    private Finished Map(FaultyProxy proxy, string source, string target, params (string Name, string Value)[] variables) =>
        proxy.Run(["map", "--source", source, "--target", target, "--out", scratch["out"], "--threads", "1"], variables);
}
