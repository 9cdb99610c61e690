namespace Mapper.Api.Tests;

public sealed class ExportTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    public ExportTests() => engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]));

    [Fact]
    public void The_export_to_Meta_counts_what_it_writes()
    {
        var summary = engine.ExportMeta(new ExportMetaOptions(scratch["out"], scratch["meta"]) { SkipShared = true });

        summary.Ids.Should().Be(scratch.Rows("meta/openalex_ids.csv").Count).And.BePositive();
        summary.Merges.Should().Be(scratch.Rows("meta/merges.csv").Count).And.BePositive();
        summary.Stale.Should().Be(scratch.Rows("meta/stale_ids.csv").Count);
        summary.LeftOut["shared_target"].Should().Be(scratch.Rows("out/many_to_one.csv").Count);
        summary.Json.Should().Be(scratch.Read("meta/summary.json"));
    }

    [Fact]
    public void A_store_alone_stands_for_its_last_run()
    {
        var summary = engine.ExportSssom(new ExportSssomOptions(null, scratch["sssom"]) { Store = scratch["out/mapper.db"] });

        var rows = File.ReadLines(scratch["sssom/mappings.sssom.tsv"]).Where(line => line.StartsWith("omid:", StringComparison.Ordinal)).ToList();
        summary.Mappings.Should().Be(rows.Count);
        summary.SameAs.Should().Be(rows.Count(row => row.Contains("owl:sameAs"))).And.BePositive();
    }

    [Fact]
    public void Each_table_becomes_a_Parquet_file()
    {
        var summary = engine.ExportParquet(new ExportParquetOptions(scratch["out"], scratch["parquet"]));

        summary.Rows["unmapped"].Should().Be(4);
        Directory.GetFiles(scratch["parquet"], "*.parquet").Select(Path.GetFileNameWithoutExtension).Should().BeEquivalentTo(summary.Rows.Keys);
    }

    [Fact]
    public void Results_that_are_not_named_are_asked_for_by_property() =>
        engine.Invoking(it => it.ExportParquet(new ExportParquetOptions(null, scratch["parquet"])))
            .Should().Throw<MapperException>().WithMessage("Name the results: give their folder, or Store.");

    public void Dispose() => scratch.Dispose();
}
