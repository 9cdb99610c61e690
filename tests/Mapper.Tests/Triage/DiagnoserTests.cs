using Mapper.Jobs;
using Mapper.Triage;
using Mapper.Triage.Causes;

namespace Mapper.Tests.Triage;

public class DiagnoserTests
{
    private readonly Diagnoser diagnoser = new(TriageRules.BuiltIn);

    [Theory]
    [InlineData("A", "10.1/a/v1 pmid:1", "10.2/b pmid:1")]
    [InlineData("A", "issn:1234-5679", "issn:1234-5679")]
    [InlineData("unclassified", "wikidata:Q1", "wikidata:Q1")]
    [InlineData("D", "10.1101/1|||||submitted", "10.2/b.v2")]
    [InlineData("D", "10.1/a", "10.2/b/12")]
    [InlineData("B", "10.5281/zenodo.1|||||accepted", "10.2/b")]
    [InlineData("E", "10.5281/zenodo.1|||||published", "10.2/b")]
    [InlineData("unclassified", "10.1/a/zenodo", "10.2/b")]
    [InlineData("F", "10.1/a", "10.1/b", "10.1/c||||letter")]
    [InlineData("C", "10.1/a", "10.1/rev2")]
    [InlineData("unclassified", "10.1/a", "10.1/b", "10.1/c")]
    [InlineData("unclassified", "10.1/a", "pmid:1")]
    public void The_category_is_the_first_that_holds(string category, params string[] targets) => diagnoser.Category(Described.Records("W", targets)).Should().Be(category);

    [Theory]
    [InlineData("duplicate_source duplicate_source", "10.1/a|T", "10.1/a|U")]
    [InlineData("duplicate_source duplicate_source split_source", "10.1/a|T", "10.1/a|T", "pmid:7|T")]
    [InlineData("split_source split_source", "10.1/a|T", "pmid:7|[Not Available].")]
    [InlineData("split_source split_source", "10.1101/1|T", "pmid:7|T")]
    [InlineData("split_source split_source", "10.1/a|T|Ana Rossi", "10.2/b|T|Rossi, Ana")]
    [InlineData("split_source split_source", "issn:1234-5679|J Lagoon Sci", "issn:2345-6787|Journal of Lagoon Science")]
    [InlineData("merged_target merged_target", "10.1/a|T", "10.1101/1|T")]
    [InlineData("merged_target merged_target", "10.1/a|T", "pmid:7|U")]
    [InlineData("merged_target merged_target", "10.1/a|T", "pmid:7|Erratum: {T}")]
    [InlineData("merged_target split_source merged_target", "10.1/a|T", "pmid:7|T", "10.48550/arxiv.1|T")]
    [InlineData("unknown unknown", "10.1/a", "10.2/b")]
    public void Each_source_of_one_target_gets_a_cause(string causes, params string[] sources)
    {
        var diagnoses = diagnoser.ManyToOne(Described.Record("W1", "10.1/a|T"), Described.Records("s", sources));
        string.Join(' ', diagnoses.Select(diagnosis => diagnosis.Cause)).Should().Be(causes, diagnoses[0].Evidence);
    }

    [Theory]
    [InlineData(true, "|U")]
    [InlineData(true, "|U|Ana Rossi|2020")]
    [InlineData(true, "|Protein folding kinetics|Ulf Berg")]
    [InlineData(false, "|")]
    [InlineData(false, "|[Not Available].")]
    [InlineData(false, "|Erratum")]
    [InlineData(false, "|Tidal")]
    [InlineData(false, "|Tidal mix...")]
    [InlineData(false, "|On tidalmixing inshallowlagoons oftheAdriatic")]
    [InlineData(false, "|Tidal mixing in shallow &lt;i&gt;lagoons&lt;/i&gt;: a <mml:math>3</mml:math>D model")]
    [InlineData(false, "|Gezeitenmischung in den flachen Küstenseen")]
    [InlineData(false, "|Le brassage des eaux peu profondes")]
    [InlineData(false, "|Приливное перемешивание в мелких заливах")]
    [InlineData(false, "|浅海潟湖的潮汐混合")]
    [InlineData(false, "|[Stirring by the tide of coastal waters].")]
    [InlineData(false, "|Vuoroveden sekoitus|Ana Rossi|2020")]
    public void Titles_conflict_only_when_they_plainly_differ(bool conflict, string target) =>
        (diagnoser.TitleConflict(Described.Record("s", "|T|Ana Rossi|2020"), Described.Record("W1", target)) is not null).Should().Be(conflict);

    [Fact]
    public void Another_PID_is_named_with_where_it_points() =>
        diagnoser.OtherPidEvidence(Described.Record("s", "10.1/a pmid:7|T"), Described.Record("W1", "10.1/a|T"), [Described.Record("W2", "pmid:7|U")])
            .Should().Be("W2 has the record's pmid:7, and is a different work from W1 (unrelated titles).");

    [Fact]
    public void A_rule_file_replaces_only_the_lists_that_it_names()
    {
        using var scratch = new Scratch();
        using var job = new Job();
        var rules = TriageRules.Load(scratch.Write("own.json", """{ "repository_dois": ["10.9/Eprint.#"] }"""), job);
        var source = Described.Record("s", "");

        new Diagnoser(rules).OneToMany(source, Described.Records("W", "10.9/eprint.1", "10.1101/1", "10.1/a")).Cause.Should().Be("preprint");
        new Diagnoser(rules).OneToMany(source, Described.Records("W", "10.5167/uzh-1", "10.1/a")).Cause.Should().Be("unknown");
        rules.Fingerprint.Should().NotBe(TriageRules.BuiltIn.Fingerprint);
        TriageRules.Load(scratch.Write("same.json", "{}"), job).Fingerprint.Should().Be(TriageRules.BuiltIn.Fingerprint);
    }

    [Theory]
    [InlineData("""{ "preprint_doi": [] }""", "*'preprint_doi' is not known*")]
    [InlineData("""{ "preprint_dois": ["10.1101"] }""", "*'preprint_dois[0]' should start with a DOI prefix*")]
    [InlineData("""{ "notice_words": ["!"] }""", "*'notice_words[0]' has no letters*")]
    public void A_faulty_rule_is_named(string text, string message)
    {
        using var scratch = new Scratch();
        using var job = new Job();
        FluentActions.Invoking(() => TriageRules.Load(scratch.Write("own.json", text), job)).Should().Throw<MapperException>().WithMessage(message);
    }

    [Fact]
    public void Any_mix_of_odd_records_gets_a_known_cause_and_one_of_its_own_targets()
    {
        var random = new Random(5);
        string Any(params string[] pieces) => string.Concat(random.GetItems(pieces, random.Next(5)));
        string Odd() => $"{(random.Next(5) > 0 ? $"10.{Any("1101", "1")}1/x{Any("978", "0000000002", ".v", "1", "/", ".pub", "-", ".s")}" : "pmid:1")}"
            + $"|{Any("{T}", "Erratum ", "re ", "2 ", "\uD83D", "[", "]", "of ", "Retracted", "Я", "<i>")}|{Any("Rossi", ", ", "A.")}|{random.Next(2019, 2022)}";
        for (var round = 0; round < 3000; round++)
        {
            var (one, many) = (Described.Record("s", Odd()), Described.Records("W", [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => Odd())]));
            var diagnosis = diagnoser.OneToMany(one, many);
            Cause.Find(diagnosis.Cause).Should().NotBeNull();
            diagnosis.SuggestedTargetId.Should().BeOneOf(diagnosis.Cause == "unknown" ? [""] : many.Select(target => target.Id).Append(""));
            diagnoser.ManyToOne(one, many).Should().HaveCount(many.Count);
            diagnoser.TitleConflict(one, one).Should().BeNull();
        }
    }
}
