using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

/// <summary>Dumps as their publishers ship them.</summary>
public sealed class ReleaseTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("\"{0}\"", 100_000)]
    [InlineData("\"{0}", 1)]
    public void Meta_is_recognised_when_its_first_row_hides_the_id(string cell, int authors)
    {
        var names = cell.Replace("{0}", string.Join("; ", Enumerable.Repeat("Lima Ana [omid:ra/0601]", authors)));
        var meta = scratch.Write("meta.csv", $"title,author,pub_date,venue,id\nBees,{names},2020,,omid:br/0601\nAnts,,2020,,omid:br/0602 doi:10.5555/a\n");
        var target = scratch.Write("works.jsonl", """{"id":"https://openalex.org/W1","doi":"10.5555/a"}""");
        var summary = Mapped.Run(meta, target, scratch["out"]).Summary;
        ((string)summary["source"]["format"]).Should().Be("meta");
        ((long)summary["source"]["records"] + scratch.Rows("out/rejects.csv").Count).Should().Be(2);
        Mapped.Links(scratch, "out").Should().Contain("omid:br/0602", "W1");
        using var job = new Job();
        Collection.Read(meta, job).Last().Id.Should().Be("omid:br/0602");
    }

    [Fact]
    public void DataCites_list_of_states_gives_no_records()
    {
        var states = scratch.Write("dois/updated_2026-07/2026-07.csv.gz", Scratch.Gzip(
            "doi,state,client_id,updated\n10.5555/a,findable,x.y,2026-07-01T00:00:00Z\n10.5555/gone,registered,x.y,2026-07-02T00:00:00Z\n"));
        scratch.Write("dois/updated_2026-07/part_0000.jsonl.gz", Scratch.Gzip("""{"attributes":{"doi":"10.5555/a","titles":[{"title":"Bees"}]}}"""));
        var log = new RecordingLog();
        using var job = new Job { Log = log };
        Collection.Read(scratch["dois"], job).Select(record => record.Title).Should().Equal("Bees");
        log.Warnings.Should().BeEmpty();

        Mapped.Run(scratch.Write("list.csv", "id,doi\na,10.5555/a\nb,10.5555/gone\n"), scratch["dois"], scratch["out"]).Warnings.Should().BeEmpty();
        Mapped.Links(scratch, "out").Should().Equal(new Dictionary<string, string> { ["a"] = "doi:10.5555/a", ["b"] = "" });

        FluentActions.Invoking(() => Collection.Read(states, job).Count()).Should().Throw<MapperException>().WithMessage("*states of DOIs*");
        Collection.Read(states, job, new ReadOptions { Columns = [("doi", "doi")] }).Should().HaveCount(2);
    }
}
