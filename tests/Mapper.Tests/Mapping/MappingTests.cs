namespace Mapper.Tests.Mapping;

public sealed class MappingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(MatchPolicy.Fallback, "omid:br/0602,W1002,journal article,doi", "one_to_one")]
    [InlineData(MatchPolicy.Fallback, "omid:br/0604,W1004,journal article,pmid", "one_to_one")]
    [InlineData(MatchPolicy.Fallback, "omid:br/0605,W1005,journal article,location_pmcid", "one_to_one")]
    [InlineData(MatchPolicy.Fallback, "omid:br/060910,S100,journal,issn", "one_to_one")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06011,W1010,preprint,location_doi,merged_target", "many_to_one")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06012,W1012 W2012,journal article,doi,A,duplicate_target,W2012,", "one_to_many")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06020,W1020,other_pid,W2020,", "conflicts")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06021,W1021,title,,", "conflicts")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06022,dataset,not_found", "unmapped")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06023,journal article,invalid_pid", "unmapped")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06024,book,unsupported_pid", "unmapped")]
    [InlineData(MatchPolicy.Fallback, "omid:br/06025,journal article,no_pid", "unmapped")]
    [InlineData(MatchPolicy.Paper, "omid:br/0604,journal article,not_found", "unmapped")]
    [InlineData(MatchPolicy.Paper, "omid:br/0605,journal article,not_found", "unmapped")]
    [InlineData(MatchPolicy.Paper, "omid:br/06010,W1010,journal article,doi", "one_to_one")]
    [InlineData(MatchPolicy.All, "omid:br/06020,W1020 W2020,journal article,doi pmid,unclassified,", "one_to_many")]
    public void The_fixtures_give_each_kind_of_outcome(MatchPolicy policy, string row, string table)
    {
        Mapped.Run(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root) { Match = policy });
        scratch.Read($"{table}.csv").Should().Contain($"\n{row}");
    }

    [Fact]
    public void Rows_that_repeat_an_OMID_add_their_PIDs_and_the_first_gives_the_type()
    {
        scratch.Write("meta/output_10.csv", "id,type\nmeta:br/0601 pmid:90000031 openalex:W1001,book\n");
        scratch.Write("meta/output_9.csv", "id,type\ndoi:10.5555/nowhere omid:br/0601 issn:1234-5678,report\nomid:br/0602 openalex:W1001,book\n");
        var run = Mapped.Run(scratch["meta"], Repository.Fixture("openalex"), scratch["out"]);

        scratch.Read("out/unmapped.csv").Should().EndWith("\nomid:br/0601,report,not_found\nomid:br/0602,book,no_pid\n");
        ((long)run.Summary["source"]["wrong_check_digits"]).Should().Be(1);
        scratch.Write("meta/output_9.csv", "id,type\nomid:br/0601 doi:10.5555/nowhere,report\n");
        Mapped.Run(scratch["meta"], Repository.Fixture("openalex"), scratch["out"]);
        scratch.Read("out/one_to_one.csv").Should().EndWith("\nomid:br/0601,W1003,report,pmid\n");
    }

    [Theory]
    [InlineData("""{"id":"pmh:oai:pubmedcentral.nih.gov:77"}""", "location_pmcid")]
    [InlineData("""{"native_id":"oai:pubmedcentral.nih.gov:77"}""", "location_pmcid")]
    [InlineData("""{"landing_page_url":"http://europepmc.org/articles/PMC77?pdf=render"}""", "location_pmcid")]
    [InlineData("""{"id":"pmh:oai:europepmc.org:77"}""", null)]
    [InlineData("""{"id":"pmid:88"}""", "location_pmid")]
    [InlineData("""{"landing_page_url":"https://pubmed.ncbi.nlm.nih.gov/88/"}""", "location_pmid")]
    [InlineData("""{"landing_page_url":"http://www.NCBI.nlm.nih.gov/pubmed/088"}""", "location_pmid")]
    [InlineData("""{"id":"88"}""", null)]
    [InlineData("""{"id":"pmh:oai:example.org:pmid:88"}""", null)]
    [InlineData("""{"landing_page_url":"https://pubmed.ncbi.nlm.nih.gov/?term=88"}""", null)]
    [InlineData("""{"id":"10.5555/b"}""", "location_doi")]
    [InlineData("""{"doi":"HTTP://DX.DOI.ORG/10.5555/B"}""", "location_doi")]
    [InlineData("""{"landing_page_url":"https://example.org/doi/10.5555/b"}""", null)]
    [InlineData("""{"source":{"id":"doi:10.5555/b"}}""", null)]
    public void A_location_gives_a_PID_only_where_it_names_one(string location, string route)
    {
        var source = scratch.Write("meta.csv", "id,type\nomid:br/0601 doi:10.5555/b pmid:88 pmcid:PMC77,\n");
        var target = scratch.Write("works.jsonl", $$"""{"locations": [null, {{location}}], "id": "https://openalex.org/W1", "doi": null}""");
        Mapped.Run(source, target, scratch["out"]);
        (scratch.Rows("out/one_to_one.csv").SingleOrDefault()?["matched_by"]).Should().Be(route);
    }

    [Fact]
    public void A_record_may_have_a_thousand_targets_and_a_cell_of_megabytes()
    {
        var numbers = Enumerable.Range(1, 1051).ToList();
        var source = scratch.Write("meta.csv", $"id,author,type\nomid:br/0601 {string.Join(' ', numbers.Select(n => $"doi:10.5555/{n}x"))},\"{new string('a', 20_000_000)}\",book\n");
        var target = scratch.Write("works.jsonl", string.Join('\n', numbers.Select(n => $$"""{"id":"https://openalex.org/W{{n}}","doi":"10.5555/{{n}}x"}""")));
        Mapped.Run(source, target, scratch["out"]);
        scratch.Rows("out/one_to_many.csv").Single()["target_ids"].Split(' ').Should().HaveCount(1051).And.BeInAscendingOrder(StringComparer.Ordinal);
    }

    [Fact]
    public void Threads_that_share_the_join_lose_no_link_and_repeat_none()
    {
        // Seven records have each DOI, so the cuts between threads fall among them.
        var numbers = Enumerable.Range(1, 7_000).ToList();
        var source = scratch.Write("meta.csv", "id,type\n" + string.Concat(numbers.Select(n => $"omid:br/06{n} doi:10.5555/{n % 1000}x,book\n")));
        var target = scratch.Write("works.jsonl", string.Join('\n', numbers.Take(1000).Select(n => $$"""{"id":"https://openalex.org/W{{n}}","doi":"10.5555/{{n % 1000}}x"}""")));
        Mapped.Run(new(source, target, scratch["out"]), threads: 6);
        Assert.Equal(numbers.ToDictionary(n => $"omid:br/06{n}", n => $"W{((n - 1) % 1000) + 1}"), Mapped.Links(scratch, "out"));
    }

    [Theory]
    [InlineData(" https://doi.org/10.5555/URBAN.2022.026 ", "omid:br/06026 W1026")]
    [InlineData("https://w3id.org/oc/meta/br/06026", "omid:br/06026")]
    [InlineData("openalex:w2026", "W1026")]
    [InlineData("pmc9900051", "omid:br/0605 W1005")]
    [InlineData("10.5555/nowhere", "")]
    public void Lookup_finds_records_by_any_spelling_and_follows_merges(string text, string ids)
    {
        Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root);
        var records = new Engine().Lookup(new LookupOptions([text], scratch.Root)).Answers[0].Records;
        string.Join(' ', records.Select(record => record.Id)).Should().Be(ids);
        records.Select(record => record.Outcomes[0].Mapped.Table).Should().AllBe("one_to_one");
    }
}
