using Mapper.Jobs;
using Mapper.Linking;

namespace Mapper.Tests.Linking;

public sealed class LinkRunTests : IDisposable
{
    private const string Header = "id,title,authors,year,venue\n";

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private LinkOptions Fixtures => new(Repository.Fixture("linking/reading-list.bib"), Repository.Fixture("linking/catalogue.csv"), scratch["out"]);

    [Fact]
    public void Each_reference_finds_its_own_record()
    {
        engine.Link(Fixtures);
        Pairs("links.csv").Should().Equal("muller2019 c1", "lindqvist2020 c3", "tanaka2017b c6", "haddad2022 c7");
        Pairs("doubtful.csv").Should().Equal("nowak2015 c8");
    }

    [Theory]
    [InlineData(false, "s1 t1,s1 t2,s2 t1,s2 t2")]
    [InlineData(true, "s1 t1,s2 t2")]
    public void Copies_all_link_unless_links_are_one_to_one(bool oneToOne, string pairs)
    {
        const string Work = "Oyster reefs as breakwaters,Ewa Nowak,2015,Estuaries\n";
        Link($"s1,{Work}s2,{Work}", $"t1,{Work}t2,{Work}", oneToOne);
        Pairs("links.csv").Should().Equal(pairs.Split(','));
    }

    [Fact]
    public void A_record_that_fits_two_different_works_is_doubtful()
    {
        Link("s,Oyster reefs as breakwaters,Ewa Nowak,,", "t1,Oyster reefs as breakwaters,Ewa Nowak,2015,Estuaries\nt2,Oyster reefs as breakwaters,Ewa Nowak,2019,Reefs");
        Pairs("links.csv").Should().BeEmpty();
        scratch.Rows("out/doubtful.csv").Select(row => row["doubt"]).Should().Equal("ambiguous", "ambiguous");
    }

    [Fact]
    public void A_companion_paper_loses_to_the_paper_itself()
    {
        static string Papers(string side) => $"{side}1,Morning light and sleep quality in nurses,K Osei; M Varga,2020,Sleep\n{side}2,Morning light and sleep quality in pilots,K Osei; M Varga,2020,Sleep";
        Link(Papers("s"), Papers("t"));
        Pairs("links.csv").Should().Equal("s1 t1", "s2 t2");
    }

    [Fact]
    public void Threads_and_memory_change_nothing()
    {
        var random = new Random(5);
        string Word() => new(random.GetItems("abcdeghiklmnoprstu".ToCharArray(), 7));
        var works = Enumerable.Range(0, 1500).Select(n => $"{n},{Word()} {Word()} {Word()} {Word()},A {Word()},{2000 + (n % 20)},Reefs").ToList();
        var (source, target) = (string.Join('\n', works), string.Join('\n', works.Select(work => work.Replace(",Reefs", ",")).Reverse()));
        Link(source, target, threads: 1);
        var roomy = scratch.Read("out/links.csv");
        Link(source, target, threads: 3, memory: 1 << 17);
        scratch.Read("out/links.csv").Should().Be(roomy);
        Pairs("links.csv").Should().Equal(Enumerable.Range(0, 1500).Select(n => $"{n} {n}"));
    }

    [Fact]
    public void A_rule_file_overrides_only_what_it_names()
    {
        engine.Link(Fixtures with { Rules = scratch.Write("rules.json", """{"weights": {"year_differs": 0}}""") });
        Pairs("links.csv").Should().Contain("nowak2015 c8").And.HaveCount(5);
        engine.Invoking(it => it.Link(Fixtures with { Rules = scratch.Write("rules.json", """{"weights": {"year_difers": 0}}""") }))
            .Should().Throw<MapperException>().WithMessage("*weights.year_difers*not known*");
    }

    [Fact]
    public void Rules_of_format_1_apply()
    {
        engine.Link(Fixtures with { Rules = Repository.Fixture("formats/linking-1.rules.json") });
        scratch.Rows("out/links.csv").Should().HaveCount(4).And.Contain(row => row["evidence"].StartsWith("title_same +10; authors_same +5", StringComparison.Ordinal));
    }

    public void Dispose() => scratch.Dispose();

    private void Link(string source, string target, bool oneToOne = false, int threads = 2, long memory = 1 << 24)
    {
        // An Engine refuses so little memory, which is what makes the sorters spill.
        using var job = new Job { Threads = threads, Memory = memory };
        var options = new LinkOptions(scratch.Write("source.csv", Header + source), scratch.Write("target.csv", Header + target), scratch["out"]);
        new LinkRun(options with { OneToOne = oneToOne }, options.ToReadOptions(), job).Run();
    }

    private IEnumerable<string> Pairs(string table) => scratch.Rows($"out/{table}").Select(row => $"{row["source_id"]} {row["target_id"]}");
}
