using System.Text.Json.Nodes;

namespace Mapper.Cli.Tests;

public sealed class SubjectAssignmentTests : IDisposable
{
    private const string Papers = "fixtures/subjects/papers.jsonl";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Keywords_come_best_first_and_a_document_without_text_is_counted()
    {
        var summary = Run("keywords", Papers, "--top", "2");
        ((int)summary["counts"]["documents"], (int)summary["counts"]["without_text"]).Should().Be((19, 1));
        scratch.Read("out/subjects.csv").Should().StartWith("record_id,scheme,subject,score,evidence\n");
        Subjects("p1").Should().HaveCount(2).And.ContainEquivalentOf("ontology matching", options => options.Using<string>(StringComparer.OrdinalIgnoreCase));
        scratch.Rows("out/subjects.csv").GroupBy(row => row["record_id"]).Should().AllSatisfy(rows => rows.Select(row => double.Parse(row["score"])).Should().BeInDescendingOrder());
    }

    [Fact]
    public void One_keyword_of_one_document_is_told_in_the_singular_and_the_run_can_be_repeated()
    {
        string[] command = ["subjects", "keywords", scratch.Write("one.csv", "id,title\na,Magma chambers\n"), "--top", "1", "--out", scratch["out"]];

        MapperProcess.Succeed(command);

        MapperProcess.Succeed(command).Output.Should().StartWith("Gave 1 keyword to 1 of 1 document:");
    }

    [Fact]
    public void An_inverted_abstract_is_rebuilt_and_a_bad_line_is_set_aside()
    {
        var works = scratch.Write("works.jsonl.gz", Scratch.Gzip("""
            {"id":"https://openalex.org/W1","display_name":null,"abstract_inverted_index":{"networks":[2],"On":[0],"neural":[1]}}
            {"id":"https://openalex.org/W2",
            """));
        ((int)Run("keywords", works)["rejected"]).Should().Be(1);
        Subjects("W1").Should().Equal("neural networks");
    }

    [Fact]
    public void Topics_roll_up_by_venue_and_are_the_same_for_any_number_of_threads()
    {
        string[] command = ["tag", Papers, "--scheme", "fixtures/schemes/computing.csv", "--by", "venue"];
        Run([.. command, "--threads", "1"]);
        var first = scratch.Read("out/subjects.csv");
        Run([.. command, "--threads", "3"]);
        scratch.Read("out/subjects.csv").Should().Be(first);
        scratch.Rows("out/venue_subjects.csv").Single(row => row["venue"] == "Semantic Web Computer Science Notes" && row["subject"] == "linked data")["documents"].Should().Be("2");
        scratch.Rows("out/similar_venues.csv").First(row => row["venue"] == "Semantic Web Computer Science Notes")["similar_venue"].Should().Be("Workshop on Ontologies in Computer Science");
    }

    [Fact]
    public void A_model_trained_on_journal_names_classifies_a_table()
    {
        MapperProcess.Succeed("subjects", "train", Papers, "--labels-from", "journals", "--model", scratch["m"]).Output.Should().Contain("MCC").And.MatchRegex(@"Geology +F1");
        Run("classify", scratch.Write("new.csv", "id;title\na;Magma beneath a volcano\nb;A trial of a drug in cancer patients\n"), "--model", scratch["m"]);
        scratch.Rows("out/subjects.csv").Select(row => row["subject"]).Should().Equal("Geology", "Medicine");
    }

    [Fact]
    public void Training_without_labels_or_onto_another_file_fails_and_writes_nothing()
    {
        var unlabelled = scratch.Write("new.csv", "id,title\na,Magma\n");
        MapperProcess.Run("subjects", "train", unlabelled, "--model", scratch["m"]).Should().Match<Finished>(run => run.ExitCode == 1 && run.Errors.Contains("1 has no label"));
        MapperProcess.Run("subjects", "train", Papers, "--model", unlabelled).Errors.Should().Contain("left as it is");
        Directory.GetFiles(scratch.Root).Should().Equal(unlabelled);
    }

    [Fact]
    public void Shelving_gives_classes_and_headings_with_the_records_behind_them()
    {
        Run("shelve", Papers, "--catalogue", "fixtures/subjects/catalogue.xml");
        Subjects("p9").Should().StartWith("616.99424").And.Contain("Lungs--Cancer--Surgery");
        scratch.Rows("out/subjects.csv").First(row => row["record_id"] == "p9")["evidence"].Should().Contain("c12 (");
        scratch.Rows("out/key_concepts.csv").Should().Contain(row => row["record_id"] == "p13" && row["subject"] == "Groundwater");
    }

    [Theory]
    [InlineData("--labels-from journals", "train", "--journal-rules", "any.json", "--model", "any.model")]
    [InlineData("--works", "audit", "--journal-rules", "any.json")]
    [InlineData("--method klink", "learn", "--rules", "any.json")]
    public void A_rule_file_that_would_go_unread_is_wrong_usage(string needed, string command, params string[] options) =>
        MapperProcess.Run(["subjects", command, Papers, .. options, "--out", scratch["out"]])
            .Should().Match<Finished>(run => run.ExitCode == 2 && run.Errors.Contains($"needs {needed}."));

    private JsonNode Run(params string[] arguments) => JsonNode.Parse(MapperProcess.Succeed(["subjects", .. arguments, "--out", scratch["out"], "--json"]).Output);

    private List<string> Subjects(string record) => [.. scratch.Rows("out/subjects.csv").Where(row => row["record_id"] == record).Select(row => row["subject"])];
}
