using System.IO.Compression;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Cli.Tests;

/// <summary>What users stored with a release opens in every later one. The samples in <c>fixtures/formats</c> must never be made again.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Decisions_and_triage_rules_of_format_1_apply()
    {
        File.Copy(Repository.Fixture("formats/decisions-1.db"), scratch["decisions.db"]);
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--target", "fixtures/openalex", "--out", scratch.Root, "--rules", "fixtures/formats/triage-1.rules.json");

        scratch.Rows("resolved.csv").Single(row => row["source_id"] == "omid:br/06021").Should().Contain("chosen_by", "person").And.Contain("target_id", "");
        scratch.Rows("one_to_many.csv").Single(row => row["source_id"] == "omid:br/06013").Should().Contain("category", "B");
    }

    [Fact]
    public void A_store_of_format_2_has_its_history_and_goes_on()
    {
        using (var sample = new GZipStream(File.OpenRead(Repository.Fixture("formats/store-2.db.gz")), CompressionMode.Decompress))
        using (var file = File.Create(scratch["mapper.db"]))
        {
            sample.CopyTo(file);
        }

        var engine = new Engine();
        File.Copy(Repository.Fixture("formats/decisions-1.db"), scratch["decisions.db"]);
        engine.Verify(new VerifyOptions(null) { Store = scratch["mapper.db"] }).Damage.Should().BeEmpty();
        Engine.Lookup(scratch["mapper.db"], "10.5555/tide.2019.014").Single().TargetIds.Should().Equal("W1001");
        engine.Diff(new DiffOptions(null, "1", scratch["diff"]) { Store = scratch["mapper.db"] });
        scratch.Read("diff/changes.csv").Should().EndWith("new_target_ids\nomid:br/06013,added,,W1013 W2013\n");

        engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root) { SourceName = "main" });
        scratch.Rows("changes.csv").Should().BeEmpty();
        engine.Status(new StatusOptions(scratch.Root)).Runs.Should().HaveCount(3);
    }

    [Theory]
    [InlineData("decisions-1.db", "decisions import fixtures/review/decisions.csv --decisions")]
    [InlineData("catalogue-1.db.gz", "subjects shelve fixtures/subjects/papers.jsonl --catalogue fixtures/subjects/catalogue.xml --out OUT --index")]
    public void A_database_of_a_later_format_is_refused_untouched(string sample, string command)
    {
        const int UserVersion = 63;
        using var job = new Job();
        var bytes = Inputs.Read(Repository.Fixture($"formats/{sample}"), job).Select(file => new BinaryReader(file.Stream).ReadBytes(1 << 22)).Single();
        bytes[UserVersion] = 2;

        MapperProcess.Run([.. command.Split(' ').Select(word => word == "OUT" ? scratch["out"] : word), scratch.Write("later.db", bytes)]).Errors.Should().Match("*format 2*upgrade Mapper*");
        File.ReadAllBytes(scratch["later.db"]).Should().Equal(bytes);
    }

    [Fact]
    public void Every_built_in_rule_file_states_its_format() =>
        Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.rules.json", SearchOption.AllDirectories)
            .Should().NotBeEmpty().And.OnlyContain(path => RuleFile.Parse(path, File.ReadAllText(path), int.MaxValue).Optional("format") != null);

    [Fact]
    public void Author_rules_of_format_1_apply()
    {
        MapperProcess.Succeed("authors", "fixtures/authors/mentions.csv", "--out", scratch.Root, "--rules", "fixtures/formats/authors-1.rules.json");
        var clusters = scratch.Rows("clusters.csv").ConvertAll(row => row["cluster_id"]);
        clusters.Distinct().Count().Should().BeInRange(2, clusters.Count - 1);
    }
}
