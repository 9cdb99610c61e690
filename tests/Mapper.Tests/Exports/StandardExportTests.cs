using System.Text.Json;
using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Tests.Exports;

public sealed class StandardExportTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();
    private readonly Engine engine = new();

    private ExportSssomOptions ToSssom => new(scratch["out"], scratch["sssom"]);

    private ExportParquetOptions ToParquet => new(scratch["out"], scratch["parquet"]);

    [Fact]
    public void Only_links_that_nothing_questions_are_same_as()
    {
        Map();
        engine.ExportSssom(ToSssom with { Labels = true });

        Sssom("subject_id", "predicate_id", "object_id", "mapping_cardinality", "comment").Should().Contain(
        [
            "omid:br/0601 owl:sameAs openalex:W1001 1:1",
            "omid:br/0606 oboInOwl:hasDbXref openalex:W1006 n:1 cause: duplicate_source",
            "omid:br/06012 oboInOwl:hasDbXref openalex:W2012 1:n cause: duplicate_target",
            "omid:br/06021 oboInOwl:hasDbXref openalex:W1021 1:1 conflict: title",
        ]).And.BeInAscendingOrder(StringComparer.Ordinal);
        Sssom("object_label", "subject_match_field", "match_string").Should().Contain("Winter losses among small apiaries datacite:pmid pmid:90000041");
        scratch.Read("sssom/mappings.sssom.tsv").Should().StartWith("#curie_map:\n").And.Contain("#  omid: \"https://w3id.org/oc/meta/\"\n");
    }

    [Fact]
    public void A_persons_choice_is_same_as_and_a_rejection_its_negation()
    {
        scratch.Write("out/summary.json", "{}");
        scratch.Write("out/one_to_one.csv", "source_id,target_id\nc,z");
        scratch.Write("out/one_to_many.csv", "source_id,target_ids\na,x y\nb,v y");
        scratch.Write("out/resolved.csv", "source_id,target_id,chosen_by,reviewer\na,x,person,Ada\nb,v,rule,\nc,,person,Bo");
        engine.ExportSssom(ToSssom);

        Sssom("subject_id", "predicate_modifier", "predicate_id", "object_id", "mapping_cardinality", "author_label").Should().Equal(
            "source:a owl:sameAs target:x 1:n Ada",
            "source:a oboInOwl:hasDbXref target:y n:n",
            "source:b oboInOwl:hasDbXref target:v 1:n",
            "source:b oboInOwl:hasDbXref target:y n:n",
            "source:c Not owl:sameAs target:z 1:1 Bo");
    }

    [Fact]
    public void Links_by_metadata_keep_their_score_and_any_id_becomes_a_CURIE()
    {
        scratch.Write("out/summary.json", "{}");
        scratch.Write("out/links.csv", "source_id,target_id,score,evidence\n\"a b\"\"#\",10.5555/x<1>,0.9876,same title");
        engine.ExportSssom(ToSssom with { SourcePrefix = "lib=https://example.org/record/" });

        Sssom("subject_id", "object_id", "mapping_justification", "confidence").Should().Equal("lib:a%20b%22%23 doi:10.5555/x%3C1%3E semapv:CompositeMatching 0.988");
        engine.Invoking(it => it.ExportSssom(ToSssom with { SourcePrefix = "owl=https://example.org/" }))
            .Should().Throw<MapperException>().WithMessage("SourcePrefix *NAME=IRI*");
    }

    [Fact]
    public void The_ids_of_Crossref_and_PubMed_are_CURIEs_already_and_each_linking_is_a_set_of_its_own()
    {
        string SetId(string source)
        {
            engine.Link(new LinkOptions(Repository.Fixture($"linking/formats/{source}"), Repository.Fixture("linking/formats/pubmed.xml"), scratch["out"]));
            engine.ExportSssom(ToSssom);
            return File.ReadLines(scratch["sssom/mappings.sssom.tsv"]).Single(line => line.StartsWith("#mapping_set_id", StringComparison.Ordinal));
        }

        SetId("table.csv").Should().NotBe(SetId("crossref.json"));
        Sssom("subject_id", "object_id").Should().Equal("doi:10.5555/cel.2019.101 pmid:900001", "doi:10.5555/em.2021.7 pmid:900002");
    }

    [Fact]
    public void The_users_own_columns_stay_text_in_Parquet()
    {
        engine.Dedupe(new DedupeOptions([scratch.Write("in.csv", "id,Title,Score,Note,note,,Last\n1,Reefs,high,a,b,c,d")], scratch["out"]));
        engine.ExportParquet(ToParquet);
        Inputs.Read(scratch["parquet/deduplicated.parquet"], job).SelectMany(ParquetRows.Read).Single().Should().ContainAll("\"score\":\"high\"", "\"a\"", "\"b\"", "\"c\"");
    }

    [Fact]
    public void Parquet_has_every_table_with_true_lists()
    {
        Map();
        var summary = engine.ExportParquet(ToParquet);

        summary.Rows.Should().Contain("one_to_many", scratch.Rows("out/one_to_many.csv").Count).And.Contain("changes", 0);
        using var first = JsonDocument.Parse(Inputs.Read(scratch["parquet/one_to_many.parquet"], job).SelectMany(ParquetRows.Read).First());
        first.RootElement.GetProperty("target_ids").GetRawText().Should().Be("""["W1012","W2012"]""");
    }

    [Fact]
    public void An_export_needs_results_and_a_folder_of_its_own()
    {
        FluentActions.Invoking(() => engine.ExportParquet(ToParquet)).Should().Throw<MapperException>().WithMessage("*is no result folder*");
        Map();
        FluentActions.Invoking(() => engine.ExportParquet(ToParquet with { Out = scratch["out"] + "/" }))
            .Should().Throw<MapperException>().WithMessage("*the result folder itself*");
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    private void Map() => engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]));

    private List<string> Sssom(params string[] columns)
    {
        var rows = File.ReadLines(scratch["sssom/mappings.sssom.tsv"]).SkipWhile(line => line.StartsWith('#')).Select(line => line.Split('\t')).ToList();
        return [.. rows.Skip(1).Select(row => string.Join(' ', columns.Select(column => row[Array.IndexOf(rows[0], column)]).Where(cell => cell.Length > 0)))];
    }
}
