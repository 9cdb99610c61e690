using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Tests.Triage;

public sealed class DecisionTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();
    private readonly DecisionFile file;

    public DecisionTests() => file = new DecisionFile(scratch["decisions.db"]);

    [Fact]
    public void Reading_makes_no_file()
    {
        file.Current().Should().BeEmpty();
        file.Revision.Should().Be(0);
        File.Exists(file.Path).Should().BeFalse();
    }

    [Fact]
    public void A_decision_made_on_an_older_view_is_refused()
    {
        var seen = file.Revision;
        file.Record("ana", [Choice("a", "W1")], seen).Should().Be(new Act(1, 1));
        file.Record("ulf", [Choice("a", "W2"), Choice("b", "W2")], seen).Should().Be(new Act(2, 1, Skipped: 1));
        file.Current().Select(decision => decision.Choice).Should().Equal("W1", "W2");
    }

    [Fact]
    public void Of_reviewers_deciding_at_once_exactly_one_succeeds()
    {
        var acts = Enumerable.Range(0, 6).AsParallel().Select(n => new DecisionFile(file.Path).Record($"r{n}", [Choice("a", $"W{n}")], seen: 0)).ToList();
        acts.Sum(act => act.Count).Should().Be(1);
        file.History("mapping", "a").Should().ContainSingle();
    }

    [Fact]
    public void Undoing_steps_back_through_own_acts_and_spares_later_decisions()
    {
        file.Record("ana", [Choice("a", "W1"), Choice("b", "W1")], file.Revision);
        file.Record("ana", [Choice("a", "W2")], file.Revision);
        var others = file.Record("ulf", [Choice("b", "W3")], file.Revision);

        file.Undo("ana", others.Revision).Count.Should().Be(0);
        file.Undo("ana", file.LastAct("ana").Value.Act.Revision);
        file.Find("mapping", "a").Decision.Choice.Should().Be("W1");
        file.Undo("ana", file.LastAct("ana").Value.Act.Revision).Should().Be(new Act(5, 1, Skipped: 1));

        file.Current().Should().Equal(Choice("b", "W3"));
        file.LastAct("ana").Should().BeNull();
        file.Since(4).Should().Equal(new Standing("mapping", "a", null, 5));
        file.History("mapping", "a").Select(entry => entry.Undone).Should().Equal(true, true);
    }

    [Fact]
    public void An_export_comes_back_the_same()
    {
        Decision[] decisions = [new("author_join", "x y", ReviewVerdict.Reject) { Reviewer = "Zoë", When = DateTime.UnixEpoch }, Choice("a", "W1") with { Reason = "=1+1, \"so\"\nthere", Basis = "b" }];
        file.Record("ana", decisions, 0);
        DecisionTable.Export(file, File.Create(scratch["out.csv"])).Should().Be(2);
        scratch.Read("out.csv").Should().Contain("'=1+1");

        var copy = new DecisionFile(scratch["copy.db"]);
        DecisionTable.Import(scratch["out.csv"], copy, "ulf", overwrite: false, job).Recorded.Should().Be(2);
        copy.Current().Should().Equal(decisions);
        DecisionTable.Import(scratch["out.csv"], copy, "ulf", overwrite: false, job).Should().BeEquivalentTo(new Imported(0, 2, 0, []));
    }

    [Fact]
    public void An_import_replaces_a_decision_only_when_told_to()
    {
        file.Record("ana", [Choice("omid:br/061", "W1")], 0);
        var table = scratch.Write("in.csv", "Subject;Verdict;Choice\nhttps://w3id.org/oc/meta/br/061;Choose;https://openalex.org/W2\n");

        DecisionTable.Import(table, file, "ulf", overwrite: false, job).Examples.Should().Equal("omid:br/061: ana has choose W1, the file has choose W2");
        file.Current().Single().Choice.Should().Be("W1");
        DecisionTable.Import(table, file, "ulf", overwrite: true, job);
        file.Current().Single().Should().BeEquivalentTo(new { Choice = "W2", Reviewer = "ulf" });
    }

    [Theory]
    [InlineData("b,maybe,,", "*in.csv, line 3: the verdict 'maybe'*")]
    [InlineData("b,accept,,", "*line 3: accept needs the target's id*")]
    [InlineData("b,reject,,01/02/2026", "*line 3: the time '01/02/2026'*")]
    [InlineData("b,reject", "*line 3: the row has 2 cells*")]
    [InlineData("a,defer,,", "*decides 'a' twice*")]
    public void One_bad_row_imports_nothing(string row, string message)
    {
        var table = scratch.Write("in.csv", $"subject,verdict,choice,decided_at\na,reject,,\n{row}\n");
        FluentActions.Invoking(() => DecisionTable.Import(table, file, "ulf", overwrite: true, job)).Should().Throw<MapperException>().WithMessage(message);
        file.Current().Should().BeEmpty();
    }

    [Theory]
    [InlineData("mappings,a,reject", "*line 2: the kind 'mappings' is none of mapping, proposals, author_join, topic, topic_relation. *")]
    [InlineData("author_join,a,reject", "*line 2: the subject should be two mention ids*")]
    public void A_decision_that_could_never_apply_is_refused(string row, string message)
    {
        var table = scratch.Write("in.csv", $"kind,subject,verdict\n{row}\n");
        FluentActions.Invoking(() => DecisionTable.Import(table, file, "ulf", overwrite: false, job)).Should().Throw<MapperException>().WithMessage(message);
    }

    [Fact]
    public void A_pair_is_one_subject_in_either_order()
    {
        DecisionTable.Import(scratch.Write("in.csv", "kind,subject,verdict\nauthor_join,m2  m1,accept\n"), file, "ulf", overwrite: false, job);
        file.Find(PairDecisions.AuthorJoin, PairDecisions.Subject("m1", "m2")).Decision.Choice.Should().Be(PairDecisions.Same);
    }

    [Fact]
    public void Another_file_is_left_alone()
    {
        var text = string.Concat(Enumerable.Repeat("not a database ", 50));
        scratch.Write("decisions.db", text);
        file.Invoking(f => f.Record("ana", [Choice("a", "W1")], 0)).Should().Throw<MapperException>().WithMessage("*is no decisions file*");
        scratch.Read("decisions.db").Should().Be(text);
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    private static Decision Choice(string subject, string target) =>
        new("mapping", subject, ReviewVerdict.Choose) { Choice = target, Reviewer = "ana", When = new DateTime(2026, 3, 1, 9, 30, 5) };
}
