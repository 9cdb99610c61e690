namespace Mapper.Cli.Tests.Remote;

/// <summary>How much of an archive is fetched, and in how many requests.</summary>
public sealed class RemoteArchiveTests(S3Server server) : IClassFixture<S3Server>, IDisposable
{
    private const int Members = 300;

    private readonly Scratch scratch = new();
    private readonly Random random = new(1);

    public void Dispose() => scratch.Dispose();

    [S3Fact]
    public void A_dump_is_fetched_about_once_in_any_archive()
    {
        for (var number = 1; number <= Members; number++)
        {
            scratch.Write($"meta/{number}.csv", $"id,title,pub_date,volume\nomid:br/06{number} doi:10.5555/{number},Tides,2020,{Filler()}\n");
        }

        foreach (var kind in (string[])["zip", "tar.gz", .. SevenZip.IsInstalled ? (string[])["solid.7z", "loose.7z"] : []])
        {
            var cost = Fetch("meta", kind, $"{Members} source records", "map", "--target", "fixtures/openalex", "--source");
            cost.Copies.Should().BeInRange(1, 1.25, kind);
            cost.Requests.Should().BeLessThan(20, kind);
        }

        // Other commands read a zip by name, and so seek for each member.
        Fetch("meta", "zip", $"{Members} records", "dedupe").Copies.Should().BeInRange(1, 1.25);
    }

    [S3Fact]
    public void A_snapshot_is_fetched_about_once_and_a_compressed_tar_once_more_to_list_it()
    {
        for (var number = 1; number <= Members; number++)
        {
            scratch.Write($"openalex/works/updated_date=2026-01-{1 + (number % 28):00}/part_{number:0000}.jsonl",
                $$"""{"id":"https://openalex.org/W{{number}}","doi":"https://doi.org/10.5555/{{number}}","abstract":"{{Filler()}}"}""");
        }

        scratch.Write("openalex/works/deleted_ids.csv", "work_id,deleted_date\nhttps://openalex.org/W1,2026-01-30\n");
        foreach (var kind in (string[])["zip", "tar.gz", .. SevenZip.IsInstalled ? (string[])["solid.7z"] : []])
        {
            var cost = Fetch("openalex", kind, $"{Members - 1} target records", "map", "--source", "fixtures/meta.csv", "--target");
            cost.Copies.Should().BeInRange(1, kind == "tar.gz" ? 2.4 : 1.4, kind);
            cost.Requests.Should().BeLessThan(30, kind);
        }
    }

    private string Filler() => random.GetHexString(60_000);

    private Cost Fetch(string folder, string kind, string expected, params string[] command)
    {
        var archive = File.Exists(scratch[$"{folder}.{kind}"]) ? scratch[$"{folder}.{kind}"] : Archives.Pack(scratch[folder], kind);
        server.Put($"archives/{folder}.{kind}", File.ReadAllBytes(archive));
        using var proxy = new FaultyProxy(server.Address);
        var address = $"{proxy.Address}/{S3Server.Bucket}/archives/{folder}.{kind}";
        var run = proxy.Run([.. command, address, "--out", scratch[$"{command[0]}-{kind}"], "--threads", "4"]);
        run.Output.Should().Contain(expected, run.Errors);
        return new Cost((double)proxy.Requests.Sum(request => request.BytesSent) / new FileInfo(archive).Length, proxy.Requests.Count);
    }

    private sealed record Cost(double Copies, int Requests);
}
