using Mapper.Authors.Agents;

namespace Mapper.Tests.Authors;

/// <summary>The jobs on the authors that collections come with: reading, auditing and linking them.</summary>
public sealed class GivenAuthorTests : IDisposable
{
    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Collections_of_several_formats_are_clustered_together()
    {
        const string Title = "Salt marsh creeks";
        string[] inputs =
        [
            run.Files.Write("a.ris", $"TY  - JOUR\nID  - 1\nTI  - {Title} 1\nAU  - Quillon, Thaddeus\nDO  - 10.1234/A\nER  - \n"),
            run.Files.Write("b.bib", $"@article{{1, title={{{Title} 2}}, author={{Thaddeus Quillon and Ute Brandt}}}}\n"),
            run.Files.Write("c.csv", $"id,title,Byline\n1,{Title} 3,\"Quillon, T.; Brandt, U.\"\n"),
            run.Files.Write("d.json", $$"""{"DOI":"10.1234/d","type":"journal-article","title":["{{Title}} 4"],"author":[{"given":"Ute","family":"Brandt"}]}"""),
            run.Files.Write("e.csv", $"mention_id,Person,title\nx,Thaddeus Quillon,{Title} 5\n"),
        ];
        run.Engine.ClusterAuthors(new(MentionInput.FromPaths(inputs), run.Files["out"]) { Columns = ["authors=Byline", "name=Person"] });
        var people = Engine.ReadAuthors(run.Files["out"]).ToList();
        people.Select(person => person.Mentions.Count).Should().Equal(3, 4);
        people[1].Mentions.Select(mention => mention.Id).Should().Equal("a.ris:1#1", "b.bib:1#1", "c.csv:1#1", "x");
        people[1].Mentions[0].Doi.Should().Be("10.1234/a");
    }

    [Theory]
    [InlineData("id,title\n1,Salt\n", "title=title", "*has an author*")]
    [InlineData("mention_id,name\n1,Ann Lee\n", "title=heading", "*no input has a column named 'heading'*")]
    [InlineData("mention_id,name\n1,Ann Lee\n", "colour=name", "*should be FIELD=NAME*")]
    public void An_input_without_authors_or_a_wrong_column_is_refused(string table, string column, string message) =>
        run.Invoking(run => run.Cluster(table, change: options => options with { Columns = [column] }))
            .Should().Throw<MapperException>().WithMessage(message);

    [Fact]
    public void An_audit_lists_the_profiles_to_merge_and_to_split()
    {
        run.Engine.AuditAuthors(new(Repository.Fixture("authors/profiles.csv"), run.Files["audit"])).Profiles.Should().Be(4);
        var merge = run.Files.Rows("audit/to_merge.csv").Single();
        $"{merge["author_id"]} {merge["other_author_id"]} {merge["evidence"]}".Should().Match("A1 A2 co-authors: *okafor n*");
        var split = run.Files.Rows("audit/to_split.csv").Single();
        $"{split["author_id"]} {split["mention_ids"]} {split["evidence"]}".Should().Match("A3 p6 the ORCIDs * differ");
    }

    [Theory]
    [InlineData("Lee, A.;Ek, Bo", "Bo Ek;Ann Lee", "0-1 1-0")]
    [InlineData("Wang, Y.;Wang, Y.", "Yan Wang;Yi Wang", "0-0 1-1")]
    [InlineData("Wang, Y.", "Bo Ek;Yan Wang;Yi Wang", "")]
    [InlineData("Lindqvist, Petra", "Petra Lindquist", "0-0")]
    [InlineData("Lee, Ann", "Bo Ek", "")]
    public void Bylines_are_aligned_only_where_the_match_is_clear(string source, string target, string expected)
    {
        static Mention[] Byline(string names) => [.. names.Split(';').Select((name, at) => new Mention($"{at}", name))];
        var pairs = BylineAlignment.Align(Byline(source), Byline(target));
        string.Join(' ', pairs.Select(pair => $"{pair.Source.Id}-{pair.Target.Id}")).Should().Be(expected);
    }

    [Fact]
    public void Agents_that_lead_to_one_author_are_merge_candidates_and_the_reverse()
    {
        static string Row(int n, string authors) => $"omid:br/06{n} doi:10.1234/{n},Salt {n},\"{authors}\",2020,,,,,journal article,,\n";
        static string Work(int n, string first, string second) => $$$"""
            {"id":"https://openalex.org/W{{{n}}}","doi":"https://doi.org/10.1234/{{{n}}}","title":"Salt {{{n}}}","authorships":[
            {"author":{"id":"https://openalex.org/{{{first}}}","display_name":"Ann Lee"}},
            {"author":{"id":"https://openalex.org/{{{second}}}","display_name":"Bo Ek"}}]}
            """.ReplaceLineEndings("") + "\n";
        var meta = run.Files.Write("meta.csv", "id,title,author,pub_date,venue,volume,issue,page,type,publisher,editor\n"
            + Row(1, "Lee, A. [omid:ra/061]; Ek, Bo [omid:ra/063]") + Row(2, "Ek, B. [omid:ra/063]; Lee, Ann [omid:ra/062]"));
        run.Files.Write("openalex/data/works/updated_date=2026-01-01/part_000.jsonl", Work(1, "A1", "A2") + Work(2, "A1", "A3"));
        run.Engine.Map(new MapOptions(meta, run.Files["openalex"], run.Files["map"]));

        run.Engine.LinkAuthors(new(run.Files["map"], run.Files["agents"])).Paired.Should().Be(4);
        run.Files.Rows("agents/author_links.csv").Select(row => $"{row["source_id"]} {row["target_id"]}")
            .Should().Equal("omid:ra/061 A1", "omid:ra/062 A1", "omid:ra/063 A2", "omid:ra/063 A3");
        run.Files.Read("agents/merge_candidates.csv")
            .Should().Be("side,ids,linked_to,works\ntarget,A2 A3,omid:ra/063,2\nsource,omid:ra/061 omid:ra/062,A1,2\n");
    }
}
