using Mapper.Triage;

namespace Mapper.Tests.Triage;

/// <summary>Each row is a source's title, the cause, the suggestion and the targets, which are W1, W2 and so on.</summary>
public class SeveralTargetsTests
{
    private readonly Diagnoser diagnoser = new(TriageRules.BuiltIn);

    [Theory]
    [InlineData("T", "duplicate_target", "W1", "10.1/a|T|Ana Rossi|2020", "10.1/a|<i>{T}</i>.|Rossi, A.|2020")]
    [InlineData("T", "duplicate_target", "W1", "10.1/a pmid:7|T|Ana Rossi|2020", "pmid:7|[{T}]|A Rossi|2020")]
    [InlineData("T", "duplicate_target", "W1", "10.1/a|T|Ana Rossi|2020", "10.1/a|Gezeitenmischung in den flachen Lagunen der Adria|Ana Rossi|2020")]
    [InlineData("T", "duplicate_target", "W1", "10.1/a|T|Ana Rossi|2020|article", "10.1/a|T|Ana Rossi|2020|erratum")]
    [InlineData("T", "duplicate_target", "W1", "10.1/a|T|Ana Rossi|2020", "10.1/a|RETRACTED ARTICLE: {T}|Ana Rossi|2020")]
    [InlineData("Lagoons", "duplicate_target", "W1", "issn:1234-5679|Lagoons", "issn:1234-5679|Lagoons")]
    [InlineData("T", "shared_pid", "W2", "10.1/a|U|Ulf Berg|1999", "10.1/a|T|Ana Rossi|2020")]
    [InlineData("", "shared_pid", "", "10.1/a|U|Ulf Berg|1999", "10.1/a|T|Ana Rossi|2020")]
    [InlineData("T", "unknown", "", "10.1/a|T", "10.1/a")]
    public void One_PID_on_several_targets(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Theory]
    [InlineData("T", "versions", "W3", "10.21203/rs.3.rs-1/v1|T", "10.21203/rs.3.rs-1/v9|T", "10.21203/rs.3.rs-1/v10|T")]
    [InlineData("T", "versions", "W2", "10.26434/chemrxiv.77|T||2020|article", "10.26434/chemrxiv.77.v2|T||2020|preprint|submitted")]
    [InlineData("T", "versions", "W2", "10.12688/f1000research.5.1|T", "10.12688/f1000research.5.2|T")]
    [InlineData("T", "versions", "W2", "10.9/set.4.v1", "10.9/set.4.v2")]
    [InlineData("T", "versions", "W2", "10.5281/zenodo.10|T|Ana Rossi|2020", "10.5281/zenodo.99|T|Ana Rossi|2021")]
    [InlineData("T", "different_works", "W1", "10.9/lagoons.4.1|T", "10.9/lagoons.4.2|U")]
    public void Versions(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Theory]
    [InlineData("T", "preprint", "W2", "10.1101/2020.01.02.3|T", "10.1101/gr.1.2|T")]
    [InlineData("T", "preprint", "W2", "10.5194/os-2019-41|T", "10.5194/os-16-1-2020|T")]
    [InlineData("T", "preprint", "W2", "10.2196/preprints.9|T", "10.2196/9|T")]
    [InlineData("T", "preprint", "W2", "10.7554/elife.9.2|T", "10.7554/elife.9|T")]
    [InlineData("T", "preprint", "W3", "10.20944/preprints1.v1|T", "10.20944/preprints1.v2|T", "10.1/a|T")]
    [InlineData("T", "preprint", "W2", "10.48550/arxiv.1|T|Ana Rossi|2019", "10.1/a|How tidal currents stir Venetian lagoons|Ana Rossi|2021")]
    [InlineData("", "preprint", "W2", "10.5167/uzh-1", "10.1/a")]
    [InlineData("T", "preprint", "W2", "10.9/x|T|Ana Rossi|2019|article|accepted", "10.1/a|T|Ana Rossi|2020|article|published")]
    [InlineData("T", "preprint", "W2", "10.9/x|T|||preprint", "10.1/a|T")]
    [InlineData("T", "unknown", "", "10.48550/arxiv.1|U|Ana Rossi|2019", "10.1/a|T|Ana Rossi|2020")]
    [InlineData("T", "different_works", "W1", "10.48550/arxiv.1|T|Ana Rossi|2019", "10.1/a|U|Ulf Berg|2020")]
    public void Preprints(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Theory]
    [InlineData("T", "notice", "W2", "10.1/n|Corrigendum to “{T}” [Lagoons 4 (2020) 1-9]", "10.1/a|T")]
    [InlineData("Erratum: {T}", "notice", "W2", "10.1/n|Erratum: {T}", "10.1/a|T")]
    [InlineData("T", "notice", "W2", "10.1/n|Correction", "10.1/a|T")]
    [InlineData("T", "notice", "W2", "10.1/n|{T}: Reply", "10.1/a|T")]
    [InlineData("T", "notice", "W2", "10.1/n|Re: {T}", "10.1/a|T")]
    [InlineData("T", "notice", "W2", "10.1/n|T|||peer-review", "10.1/a|T")]
    [InlineData("T", "notice", "W2", "10.1/a.s001|Figure S1", "10.1/a|T")]
    [InlineData("T", "different_works", "W2", "10.1/n|Correction of scoliosis in children|Ulf Berg", "10.1/a|T|Ana Rossi")]
    [InlineData("T", "different_works", "W2", "10.1/n|Erratum to: {U} and its later dialects|Ulf Berg", "10.1/a|T|Ana Rossi")]
    public void Notices(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Theory]
    [InlineData("", "alias", "W1", "10.1215/9780000000002", "10.1515/9780000000002")]
    [InlineData("", "alias", "W1", "10.1515/9780000000002", "10.2307/j.ctv1abc")]
    [InlineData("", "alias", "W1", "10.1002/9780000000002", "10.1111/b.9781111111113.2004.x")]
    [InlineData("Lagoons", "alias", "W2", "10.1/b|Lagoons: A Handbook|Ed Itor|2008|book", "10.2/c|Lagoons|Ana Rossi|2004|book", "10.3/d|Lagoons|Ed Itor|2004|book")]
    [InlineData("T", "alias", "W2", "10.1/de|Gezeitenmischung in den flachen Lagunen der Adria|Ana Rossi|2020", "10.1/en|T|Ana Rossi|2020")]
    [InlineData("T", "alias", "W1", "10.1/a|T|Ana Rossi|1990", "10.4324/9780000000002-5|T|Ana Rossi|2020")]
    [InlineData("", "unknown", "", "10.1/a", "10.2/b")]
    [InlineData("", "unknown", "", "10.1007/978-3-000-00000-2_4", "10.4324/9780000000002-5")]
    [InlineData("T", "unknown", "", "10.1/a|T|Ana Rossi|2016", "10.1/b|T|Ana Rossi|2020")]
    [InlineData("Lagoon Science", "split_venue", "W2", "issn:1234-5679|Annals of Hydrography", "issn:2345-6787|Lagoon Science")]
    public void Aliases_and_venues(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Theory]
    [InlineData("U", "different_works", "W2", "10.1/a|T|Ana Rossi", "10.1/b|U|Ulf Berg")]
    [InlineData("{T}, part II", "different_works", "W2", "10.1/a|{T}, part I|Ana Rossi", "10.1/b|{T}, part II|Ana Rossi")]
    [InlineData("Editorial", "different_works", "", "10.1/a|Editorial|Ana Rossi|2001", "10.1/b|Editorial|Ulf Berg|2002")]
    [InlineData("T", "different_works", "W2", "10.1101/1|T", "10.1/a|T", "10.1/b|U")]
    public void Different_works(string title, string cause, string suggested, params string[] targets) => Check(title, cause, suggested, targets);

    [Fact]
    public void Of_duplicates_the_one_updated_last_is_suggested()
    {
        var targets = Described.Records("W", "10.1/a|T", "10.1/a|{T}: a survey|||");
        targets = [targets[0] with { Updated = new DateTime(2026, 1, 1), Year = 2020 }, targets[1] with { Updated = new DateTime(2026, 2, 1), Year = 2020 }];
        diagnoser.OneToMany(Described.Record("s", "|T"), targets).Should().Be(new Mapper.Mapping.Diagnosis(
            "duplicate_target", "W2", "W1 and W2 share doi:10.1/a and describe one work (same title, same year)."));
    }

    [Theory]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.1/b|U|Ulf Berg|1978")]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.1/a|U|Ulf Berg|1978")]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.1/a|T|Ana Rossi|1978")]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.2/b|T|Ana Rossi|1978")]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.1101/1|T|Ana Rossi|1978")]
    [InlineData("10.1/a|T|Ana Rossi|2010", "10.1/b|||1978")]
    [InlineData("issn:1234-5679|T||2010", "issn:2345-6787|T||1978")]
    public void Evidence_gives_the_years_in_the_order_of_the_records_that_it_names(params string[] targets)
    {
        var evidence = diagnoser.OneToMany(Described.Record("s", "|T"), Described.Records("W", targets)).Evidence;
        evidence.Should().EndWith(evidence.IndexOf("W1", StringComparison.Ordinal) < evidence.IndexOf("W2", StringComparison.Ordinal) ? "2010 and 1978)." : "1978 and 2010).");
    }

    [Fact]
    public void A_thousand_targets_give_short_evidence()
    {
        var targets = Described.Records("W", [.. Enumerable.Range(1, 1000).Select(n => $"10.1/{n}x|Annual report {n} of the lagoon authority")]);
        var diagnosis = diagnoser.OneToMany(Described.Record("s", "|Annual report 700 of the lagoon authority"), targets);
        (diagnosis.Cause, diagnosis.SuggestedTargetId).Should().Be(("different_works", "W700"));
        diagnosis.Evidence.Should().EndWith("The other targets: 996 different_works.").And.Subject.Length.Should().BeLessThan(600);
    }

    private void Check(string title, string cause, string suggested, string[] targets)
    {
        var (source, records) = (Described.Record("s", $"|{title}"), Described.Records("W", targets));
        var diagnosis = diagnoser.OneToMany(source, records);
        (diagnosis.Cause, diagnosis.SuggestedTargetId).Should().Be((cause, suggested), diagnosis.Evidence);
        diagnoser.OneToMany(source, [.. Enumerable.Reverse(records)]).Should().Be(diagnosis, "the order of the targets makes no difference");
    }
}
