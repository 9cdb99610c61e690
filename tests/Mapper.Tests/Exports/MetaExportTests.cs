namespace Mapper.Tests.Exports;

public sealed class MetaExportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_single_link_becomes_a_row_of_Metas_input()
    {
        var summary = Export(Repository.Fixture("meta.csv"));

        scratch.Read("meta/openalex_ids.csv").Should().StartWith("id,title,author,issue,volume,venue,page,pub_date,type,publisher,editor\nomid:br/0601 openalex:W1001,,,,,,,,,,\n");
        Ids().Should().BeEquivalentTo(scratch.Rows("out/one_to_one.csv").Concat(scratch.Rows("out/many_to_one.csv")).Select(row => $"{row["source_id"]} openalex:{row["target_id"]}"));
        summary.LeftOut["multi_mapped"].Should().Be(scratch.Rows("out/one_to_many.csv").Count).And.BePositive();
    }

    [Fact]
    public void Shared_targets_can_be_left_out()
    {
        Export(Repository.Fixture("meta.csv"), options => options with { SkipShared = true });
        Ids().Should().Equal(scratch.Rows("out/one_to_one.csv").Select(row => $"{row["source_id"]} openalex:{row["target_id"]}"));
    }

    [Fact]
    public void Only_new_keeps_the_records_that_lack_their_ID()
    {
        var dump = Dump("omid:br/0601 doi:10.5555/tide.2019.014 openalex:w1001", "omid:br/0602 pmid:90000031", "omid:br/0603 doi:10.5555/urban.2022.026 openalex:W2026");
        Export(dump, options => options with { OnlyNew = true });
        Ids().Should().Equal("omid:br/0602 openalex:W1003", "omid:br/0603 openalex:W1026");
    }

    [Fact]
    public void A_stale_ID_comes_with_its_reason_and_its_replacement()
    {
        Export(Dump(
            "omid:br/0601 openalex:W2026",
            "omid:br/0602 pmid:90000031 openalex:W2027",
            "omid:br/0603 openalex:W999",
            "omid:br/0604 doi:10.5555/tide.2019.014 openalex:W1002 openalex:W1001",
            "omid:br/0605 openalex:nonsense",
            "omid:br/0606 openalex:W1005",
            "omid:br/0607 doi:10.5555/marsh.2016.002 openalex:W1012",
            "omid:br/0603 openalex:W999"));

        scratch.Read("meta/stale_ids.csv").Should().Be("""
            omid,openalex_id,reason,replacement_id
            omid:br/0601,W2026,merged,W1026
            omid:br/0602,W2027,deleted,W1003
            omid:br/0603,W999,absent,
            omid:br/0604,W1002,remapped,W1001
            omid:br/0605,nonsense,malformed,

            """);
    }

    [Fact]
    public void Records_are_merged_only_with_those_that_share_a_PID()
    {
        const string Article = "doi:10.5555/bee.2023.010", Preprint = "doi:10.1101/2022.01.01.999001";
        Export(Dump($"omid:br/06010 {Article}", $"omid:br/0602 {Article}", $"omid:br/0603 {Preprint}", $"omid:br/0604 {Article}", $"omid:br/0605 {Preprint}"));

        scratch.Read("meta/merges.csv").Should().Be("""
            surviving_entity,merged_entities
            https://w3id.org/oc/meta/br/0602,https://w3id.org/oc/meta/br/0604; https://w3id.org/oc/meta/br/06010
            https://w3id.org/oc/meta/br/0603,https://w3id.org/oc/meta/br/0605

            """);
    }

    [Fact]
    public void Another_work_with_the_same_DOI_is_not_merged()
    {
        Export(scratch.Write("meta.csv", """
            id,title,pub_date
            omid:br/0601 doi:10.5555/urban.2021.006,Night-time cooling by street trees in dense districts,2021
            omid:br/0602 doi:10.5555/urban.2021.006,Medieval wool exports from eastern English ports,2021
            """));
        scratch.Rows("out/many_to_one.csv").Should().HaveCount(2);
        scratch.Rows("meta/merges.csv").Should().BeEmpty();
    }

    [Theory]
    [InlineData(false, "0606")]
    [InlineData(true, "0606 0608")]
    public void Split_records_are_merged_on_request(bool mergeSplit, string survivors)
    {
        Export(Repository.Fixture("meta.csv"), options => options with { MergeSplit = mergeSplit });
        scratch.Rows("meta/merges.csv").Select(row => row["surviving_entity"].Split('/')[^1]).Should().Equal(survivors.Split(' '));
    }

    [Fact]
    public void The_mappings_own_folder_is_refused() =>
        FluentActions.Invoking(() => Export(Repository.Fixture("meta.csv"), folder: "out")).Should().Throw<MapperException>().WithMessage("*give Out a folder of its own*");

    private string Dump(params string[] ids) => scratch.Write("meta.csv", "id,title,pub_date\n" + string.Concat(ids.Select(cell => $"{cell},,\n")));

    private List<string> Ids() => scratch.Rows("meta/openalex_ids.csv").ConvertAll(row => row["id"]);

    private ExportMetaSummary Export(string dump, Func<ExportMetaOptions, ExportMetaOptions> change = null, string folder = "meta")
    {
        var engine = new Engine();
        engine.Map(new MapOptions(dump, Repository.Fixture("openalex"), scratch["out"]));
        var options = new ExportMetaOptions(scratch["out"], scratch[folder]);
        return engine.ExportMeta(change?.Invoke(options) ?? options);
    }
}
