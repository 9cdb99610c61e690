using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Tests.Linking;

public sealed class DedupeRunTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();

    [Fact]
    public void The_fullest_record_of_each_work_is_kept_with_its_origins()
    {
        Dedupe(Repository.Fixture("linking/searches"));
        Clusters().Should().Equal("e1 s1", "e2", "e3 s2", "e4", "e5", "s3");
        Collection.Read(scratch["out/deduplicated.ris"], job).Select(record => record.Id).Should().Equal("e1", "e2", "e4", "e5", "s2", "s3");
        scratch.Read("out/deduplicated.ris").Should().Contain("N1  - Origins: e3 (embase.ris:28); s2 (scopus.ris:12)");
        scratch.Rows("out/doubtful.csv").Select(row => (row["record_id"], row["other_id"])).Should().Equal(("e4", "e5"));
    }

    [Fact]
    public void A_sparse_record_does_not_bridge_two_works()
    {
        Dedupe(scratch.Write("in.csv", """
            id,title,authors,year,venue
            a,Oyster reefs as breakwaters,Ewa Nowak,2015,Estuaries
            b,Oyster reefs as breakwaters,Ewa Nowak,,
            c,Oyster reefs as breakwaters,Ewa Nowak,2019,Reefs
            """));
        Clusters().Should().Equal("a b", "c");
        scratch.Rows("out/doubtful.csv").Single()["doubt"].Should().Be("cluster_conflict");
    }

    [Fact]
    public void Tables_keep_all_their_columns_and_clashing_ids_are_told_apart()
    {
        Dedupe(scratch.Write("a.csv", "ID,Title,DOI,Note\n1,Reefs,10.5555/a,=1+1"), scratch.Write("b.csv", "id;title;doi;Screener\n1;Dunes;;Kim\n2;;10.5555/A;Lee"));
        scratch.Read("out/deduplicated.csv").Replace("\"", "").Should().Be("""
            ID,Title,DOI,Note,Screener,origins
            1,Reefs,10.5555/a,'=1+1,,1 (a.csv:2); 2 (b.csv:3)
            1,Dunes,,,Kim,1#2 (b.csv:2)

            """);
        Clusters().Should().Equal("1 2", "1#2");
    }

    [Fact]
    public void Each_format_keeps_its_own_records()
    {
        Dedupe(Repository.Fixture("linking/formats"), Repository.Fixture("linking/reading-list.bib"));
        Clusters().Should().HaveCount(7);
        Directory.GetFiles(scratch["out"], "deduplicated.*").Sum(file => Collection.Read(file, job).Count()).Should().Be(7);
    }

    [Fact]
    public void Any_number_of_copies_make_one_cluster()
    {
        Dedupe(scratch.Write("in.csv", "title,authors,year\n" + string.Concat(Enumerable.Repeat("Oyster reefs as breakwaters,Ewa Nowak,2015\n", 500))));
        Clusters().Should().ContainSingle();
    }

    [Fact]
    public void Results_may_not_go_into_an_input_folder()
    {
        scratch.Write("in.csv", "title\nReefs");
        FluentActions.Invoking(() => Dedupe(scratch.Root)).Should().Throw<MapperException>().WithMessage("*lies within the input*");
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    private void Dedupe(params string[] inputs) => new Engine().Dedupe(new DedupeOptions(inputs, scratch["out"]));

    private IEnumerable<string> Clusters() => scratch.Rows("out/clusters.csv").GroupBy(row => row["cluster_id"], row => row["record_id"]).Select(ids => string.Join(' ', ids));
}
