using System.Text.Json.Nodes;

namespace Mapper.Cli.Tests;

/// <summary>The commands that read a finished mapping: how it is named, and what they must not overwrite.</summary>
public sealed class NamedResultsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public NamedResultsTests() => Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), Out);

    private string Out => scratch["out"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("meta", "openalex_ids.csv")]
    [InlineData("sssom", "mappings.sssom.tsv")]
    [InlineData("parquet", "one_to_one.parquet")]
    public void An_export_takes_the_folder_or_its_store_even_after_a_move(string format, string file)
    {
        MapperProcess.Succeed("export", format, Out, "--out", scratch["export"]);
        var first = File.ReadAllBytes(scratch[$"export/{file}"]);
        File.Delete(scratch[$"export/{file}"]);
        Directory.Move(Out, scratch["moved"]);

        MapperProcess.Succeed("export", format, "--store", scratch["moved/mapper.db"], "--out", scratch["export"]);
        File.ReadAllBytes(scratch[$"export/{file}"]).Should().Equal(first);
    }

    [Fact]
    public void Exports_keep_two_sources_on_one_store_apart()
    {
        var source = scratch.Write("small.csv", "id,title\nomid:br/0601 doi:10.5555/tide.2019.014,\n");
        MapperProcess.Succeed("map", "--source", source, "--store", scratch["out/mapper.db"], "--out", scratch["other"]);
        var summary = scratch.Read("other/summary.json");

        MapperProcess.Succeed("export", "meta", Out, "--out", scratch["meta"]);
        scratch.Read("meta/openalex_ids.csv").Should().Contain("omid:br/0602");
        MapperProcess.Run("export", "sssom", Out, "--out", scratch["other"]).Errors.Should().Contain("a folder of its own");
        scratch.Read("other/summary.json").Should().Be(summary);
        MapperProcess.Succeed("export", "sssom", scratch["other"], "--store", scratch["out/mapper.db"], "--out", scratch["sssom"]).Output.Should().Contain("has 1 mapping");
    }

    [Fact]
    public void A_command_keeps_out_of_the_results_of_another()
    {
        var (summary, files) = (scratch.Read("out/summary.json"), Directory.GetFileSystemEntries(Out));
        var refused = MapperProcess.Run("dedupe", "fixtures/meta.csv", "--out", Out);

        refused.ExitCode.Should().Be(2);
        refused.Errors.Should().Contain("holds the results of 'mapper map'");
        scratch.Read("out/summary.json").Should().Be(summary);
        Directory.GetFileSystemEntries(Out).Should().BeEquivalentTo(files);

        scratch.Write("out/summary.json", summary[..30]);
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--out", Out);
        scratch.Read("out/summary.json").Should().StartWith("{\n  \"command\": \"map\",");
    }

    [Fact]
    public void Status_takes_the_folder_and_tells_a_stopped_run_from_a_failed_one()
    {
        var night = new MapOptions(scratch.Write("later.csv", File.ReadAllText(Repository.Fixture("meta.csv"))), null, Out);
        using var stop = new CancellationTokenSource();
        var engine = new Engine { Progress = new Listener(_ => stop.Cancel()) };
        FluentActions.Invoking(() => engine.Map(night, stop.Token)).Should().Throw<OperationCanceledException>();

        var status = MapperProcess.Succeed("status", Out).Output;
        status.Should().ContainAll("Source: 28 records", "stopped", "No run has failed.");
        status.Split('\n').Skip(2).Should().OnlyContain(line => line.Length < 80);
        MapperProcess.Run("status", scratch.Root).Errors.Should().Contain("holds no mapper.db");
        MapperProcess.Run("status", Out, "--runs", "-1").ExitCode.Should().Be(2);
    }

    [Fact]
    public void Output_to_a_pipe_is_UTF8_in_any_locale()
    {
        var start = MapperProcess.Prepare("lookup", "omid:br/06021", "--store", Out, "--json");
        (start.Environment["LC_ALL"], start.StandardOutputEncoding) = ("en_US.ISO-8859-1", System.Text.Encoding.UTF8);
        MapperProcess.Run(start).Output.Should().Contain("Tomás");
    }

    [Fact]
    public void Lookup_drops_pasted_punctuation_only_where_it_finds_nothing()
    {
        string[] pasted =
        [
            "DOI: 10.5555/TIDE.2019.014.", "<https://doi.org/10.5555%2Ftide.2019.014>", "(“10.5555/tide.2019.014”),", "https://doi.org/10.5555/tide.2019.014?via=feed",
            "[omid:br/0601]", "\"10.5555/(sici)dune<7::aid>2.0.co;2-#\".", "10.5555/tide.2019.0145", "...",
        ];
        var answers = JsonNode.Parse(MapperProcess.Succeed(["lookup", .. pasted, "--store", Out, "--json"]).Output)["answers"].AsArray();

        answers.Select(answer => (string)answer["query"]).Should().Equal(pasted);
        answers.Select(answer => (string)answer["records"].AsArray().FirstOrDefault()?["id"]).Should().Equal([.. Enumerable.Repeat("omid:br/0601", 5), "omid:br/0602", null, null]);
    }

    [Fact]
    public void An_export_of_decisions_replaces_only_its_like_and_the_next_map_counts_them()
    {
        MapperProcess.Succeed("decisions", "import", scratch.Write("made.csv", "subject,verdict,choice\nomid:br/06012,choose,W2012\nomid:br/0607,reject,\n"), "--decisions", Out);
        foreach (var path in new[] { scratch["out/mapper.db"], scratch["out/one_to_one.csv"] })
        {
            var before = File.ReadAllBytes(path);
            MapperProcess.Run("decisions", "export", path, "--decisions", Out).Errors.Should().Contain("is no table of decisions");
            File.ReadAllBytes(path).Should().Equal(before);
        }

        MapperProcess.Succeed("decisions", "export", scratch["made.csv"], "--decisions", Out);
        scratch.Read("made.csv").Should().StartWith("kind,subject");
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--out", Out).Output.Should().Contain("decisions: 1 accepted or chosen, 1 rejected.");
    }

    [Fact]
    public void An_empty_part_or_list_of_merged_IDs_gets_a_warning()
    {
        scratch.Write("snapshot/data/jsonl/works/updated_date=2026-01-01/part_0000.jsonl", """{"id":"https://openalex.org/W1","doi":"https://doi.org/10.5555/a"}""");
        scratch.Write("snapshot/data/jsonl/works/merged_ids.csv", "");
        scratch.Write("snapshot/data/jsonl/works/updated_date=2026-01-01/part_0001.jsonl", "");
        MapperProcess.Succeed("index", scratch["snapshot"], "--store", scratch["index.db"]).Errors.Should().Contain("merged_ids.csv is empty").And.Contain("part_0001.jsonl");
    }

    [Fact]
    public void An_absent_token_file_is_named_with_its_option() =>
        MapperProcess.Run("serve", Out, "--token-file", scratch["absent"]).Errors.Should().Contain("give --token-file");
}
