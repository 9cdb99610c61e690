namespace Mapper.Cli.Tests.Remote;

/// <summary>Servers that ask for a wait or for payment, or that serve only browsers.</summary>
public sealed class RefusalTests(S3Server server) : IClassFixture<S3Server>, IDisposable
{
    private static readonly (string, string)[] Keys = [("AWS_ACCESS_KEY_ID", "EXAMPLEKEY"), ("AWS_SECRET_ACCESS_KEY", "examplesecret")];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [S3Fact]
    public void The_wait_that_a_server_asks_for_is_kept_in_seconds_or_as_a_date_by_its_own_clock()
    {
        server.Put("waits/meta.csv", File.ReadAllBytes(Repository.Fixture("meta.csv")));
        const string ByDate = "Date: Mon, 01 Jan 2001 00:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2001 00:00:02 GMT\r\n";
        foreach (var (isS3, headers) in new[] { (false, ByDate), (true, "Retry-After: 2\r\n") })
        {
            using var proxy = new FaultyProxy(server.Address, request => request.Number == 1 ? Fault.TooManyRequests : Fault.None) { FaultHeaders = headers };
            var run = Map(proxy, $"{(isS3 ? "s3:/" : proxy.Address)}/{S3Server.Bucket}/waits/meta.csv");

            run.ExitCode.Should().Be(0, run.Errors);
            run.Errors.Should().Contain("429").And.Contain("trying again in 2 s");
            (proxy.Requests.ElementAt(1).Time - proxy.Requests.First().Time).Should().BeGreaterThan(TimeSpan.FromSeconds(1.9));
        }
    }

    [Theory]
    [InlineData("86400", 1, "asks for a wait of 1,440 minutes, where Mapper waits 15 at most")]
    [InlineData("soon", 2, "in 2 attempts (the server answers 503")]
    [InlineData("Mon, 01 Jan 2001 00:00:00 GMT", 2, "in 2 attempts (the server answers 503")]
    public void A_wait_that_is_too_long_fails_at_once_and_one_that_means_nothing_is_passed_over(string wait, int requests, string message)
    {
        using var proxy = new FaultyProxy(server.Address, _ => Fault.Unavailable) { FaultHeaders = $"Retry-After: {wait}\r\n" };
        Map(proxy, $"{proxy.Address}/meta.7z", ("MAPPER_ATTEMPTS", "2")).Errors.Should().Contain(message);
        proxy.Requests.Should().HaveCount(requests);
    }

    [Theory]
    [InlineData("/ndownloader/files/123?private_link=abc", "Use https://ndownloader.figshare.com/files/123?private_link=abc instead")]
    [InlineData("/meta.7z", "may serve only browsers")]
    public void An_empty_202_is_named_with_the_address_that_avoids_it(string path, string advice)
    {
        using var proxy = new FaultyProxy(server.Address, _ => Fault.Accepted) { FaultHeaders = "Content-Type: text/html\r\n" };
        Map(proxy, proxy.Address + path).Errors.Should().Contain("answers 202 Accepted and sends no file").And.Contain(advice);
        proxy.Requests.Should().ContainSingle();
    }

    [S3Fact]
    public void A_bucket_that_charges_its_readers_is_read_only_once_the_user_accepts()
    {
        var source = server.PutFolder("paid", Repository.Fixture("linking/searches"));
        using var proxy = new FaultyProxy(server.Address, request => request["x-amz-request-payer"] == "requester" ? Fault.None : Fault.Forbidden);

        Map(proxy, source, Keys).Errors.Should().Contain("accept that with AWS_REQUEST_PAYER=requester");
        Map(proxy, source, ("AWS_REQUEST_PAYER", "requester")).Errors.Should().Contain("needs an account to charge");
        Map(proxy, source, [.. Keys, ("AWS_REQUEST_PAYER", "yes")]).Errors.Should().Contain("should be 'requester' or unset, not 'yes'");
        var paid = Map(proxy, source, [.. Keys, ("AWS_REQUEST_PAYER", "requester")]);
        paid.ExitCode.Should().Be(0, paid.Errors);
    }

    private Finished Map(FaultyProxy proxy, string source, params (string Name, string Value)[] variables) =>
        proxy.Run(["map", "--source", source, "--target", "fixtures/openalex", "--out", scratch["out"]], variables);
}
