namespace Mapper.Tests.History;

public sealed class PruneTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Runs_that_started_more_days_ago_are_forgotten()
    {
        var calendar = new Calendar();
        var engine = new Engine { Clock = calendar };
        for (var night = 1; night <= 4; night++)
        {
            engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root));
            calendar.Now = calendar.Now.AddDays(1);
        }

        engine.Prune(new PruneOptions(scratch.Root) { OlderThan = 2 }).Should().BeEquivalentTo(new { FirstRun = 3, Runs = 2 });
        engine.Prune(new PruneOptions(scratch.Root) { OlderThan = 9 }).Should().BeEquivalentTo(new { FirstRun = 3, Runs = 0 });
    }

    private sealed class Calendar : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2026, 6, 1, 2, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
