using Mapper.Text.Names;

namespace Mapper.Tests.Authors;

public sealed class DefaultRulesTests : IDisposable
{
    private const string Header = "mention_id,name,paper_id,orcid,title,year,venue,coauthors\n";
    private const string Alike = "Basal melt of ice shelves,2015,Polar Letters,Ingrid Solheim;Tomas Okafor;Petra Lindqvist";

    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("John Smith", "Smith John")]
    [InlineData("Smith John", "J. Smith")]
    [InlineData("Smith, John A., Jr.", "SMITH JA")]
    [InlineData("Wang Xiaoming", "Xiao-Ming Wang 0001")]
    [InlineData("王小明", "X. Wang")]
    [InlineData("Jürgen Müller", "Mueller, Juergen")]
    [InlineData("Juan García López", "García-López, J.")]
    [InlineData("Juan García López", "Juan García")]
    [InlineData("Mary Smith-Jones", "Mary Jones")]
    [InlineData("Anna De Luca", "DeLuca, Anna")]
    [InlineData("Anna van der Berg", "Berg A")]
    [InlineData("Bill Gates", "William H. Gates")]
    [InlineData("Fergal Mc Ardle", "McArdle, Fergal")]
    [InlineData("Mc Ardle F", "Fergal McArdle")]
    [InlineData("O Brien, Una", "Una O'Brien")]
    [InlineData("Ferrand, AurĂŠlie", "Aurélie Ferrand")]
    [InlineData("Lv, Xiaoming", "Xiaoming Lü")]
    [InlineData("Minh-Khoa Luu", "Khoa Luu")]
    [InlineData("Thaddeus Quillon", "Thad Quillon")]
    [InlineData("Gianmarco Tessaro", "Gianmarko Tessaro")]
    [InlineData("Gianmarco Tessarolo", "Gianmarco Tessarollo")]
    [InlineData("Tessaro Gianmarco", "Gianmarco G. A. Tessaro")]
    [InlineData("Garcialopez, Juan", "Juan García López")]
    [InlineData("Sukarno", "SUKARNO")]
    [InlineData("The ATLAS Collaboration", "ATLAS collaboration")]
    public void Variants_of_a_name_meet_however_far_apart_they_sort(string a, string b) =>
        run.Cluster($"{Header}a,\"{a}\",1,,{Alike}\nb,\"{b}\",2,,{Alike}\nc,Karl Noor,3,,{Alike}\n").Should().Be("a b | c");

    [Theory]
    [InlineData("Ann Lee,1,0000-0002-1825-0097", "Ann Lee,2,0000-0001-5109-3700")]
    [InlineData("Ann Lee,1,", "Ann B. Lee,1,")]
    [InlineData("Ann Lee,1,", "Alice Lee,2,")]
    [InlineData("Ann Lee,1,0000-0002-1825-0097", "Alice Lee,2,0000-0002-1825-0097")]
    [InlineData("Ann B. Lee,1,", "Ann C. Lee,2,")]
    public void A_hard_rule_holds_against_any_evidence_and_any_bridge(string a, string b) =>
        run.Cluster($"{Header}a,{a},{Alike}\nb,{b},{Alike}\nc,A. Lee,3,,{Alike}\n").Should().BeOneOf("a c | b", "a | b c");

    [Fact]
    public void Given_names_that_stand_last_are_still_incompatible_in_a_given_block() =>
        run.Cluster($"block,{Header}x,a,Wang Xiaoming,1,,{Alike}\nx,b,Wang Xiaoli,2,,{Alike}\n").Should().Be("a | b");

    [Fact]
    public void A_row_entered_twice_follows_its_original() => run.Cluster(Header + """
        a,Ann Lee,1,,Basal melt,2015,Polar Letters,Ingrid Solheim;Tomas Okafor
        b,Ann Lee,1,,Basal melt,2015,Polar Letters,Ingrid Solheim;Tomas Okafor
        c,Ann Lee,2,,Basal melt,2015,Polar Letters,Ingrid Solheim
        d,Ann Lee,3,,Basal melt,2015,Polar Letters,Tomas Okafor
        """).Should().Be("a b c d");

    [Fact]
    public void A_rare_name_joins_unaided_and_a_common_one_does_not() => run.Cluster(Header + """
        a,Thaddeus Quillon,1,,Salt marsh creeks,2015,Coastal Letters,Ingrid Solheim
        b,Thaddeus Quillon,2,,Harbour tariffs,2016,Trade Review,Priya Raman
        c,Wei Wang,3,,Basal melt,2015,Polar Letters,Tomas Okafor
        d,Wei Wang,4,,Skewed query plans,2016,Data Engines,Hana Novak
        """).Should().Be("a b | c | d");

    [Fact]
    public void One_name_at_one_place_joins_however_large_its_block_is()
    {
        var crowd = Enumerable.Range(0, 900).Select(n => $"x{n},\"Wang, Z.{(char)('A' + (n % 26))}.\",x{n},Place {n % 90}\n");
        var alike = Enumerable.Range(0, 341).Select(n => $"a{n},\"Wang, Zheng\",a{n},Harbourside Tides\n");
        var clusters = run.Cluster("mention_id,name,paper_id,affiliation\n" + string.Concat(crowd.Concat(alike))).Split(" | ");
        clusters.Should().ContainSingle(cluster => cluster.Contains('a'));
    }

    [Fact]
    public void An_orcid_or_an_email_joins_mentions_that_share_nothing_else() => run.Cluster("""
        mention_id,name,orcid,email
        a,Ann Lee,0000-0002-1825-0097,
        b,Ann Baker,https://orcid.org/0000-0002-1825-0097,
        c,W. Wang,,ww@example.org
        d,Wei Wang,,WW@example.org
        e,Wei Wang,,
        """).Should().Be("a b | c d | e");

    [Fact]
    public void Mentions_without_a_usable_name_stay_alone()
    {
        foreach (var rules in new[] { "default", "paper-recall" })
        {
            run.Cluster($"block,{Header}x,a,,1,,{Alike}\nx,b,,2,,{Alike}\n,c,Anonymous,3,,{Alike}\n,d,Anonymous,4,,{Alike}\n", rules).Should().Be("a | b | c | d");
        }
    }

    [Fact]
    public void One_weak_link_does_not_chain_two_established_authors()
    {
        var ice = Enumerable.Range(0, 8).Select(n => $"a{n},Wei Wang,a{n},,Ice shelf melt {(n == 0 ? "sparse sampling" : "")},2015,Polar Letters,Ingrid Solheim;Tomas Okafor{(n == 0 ? ";Jun Li" : "")}\n");
        var data = Enumerable.Range(0, 8).Select(n => $"b{n},Wei Wang,b{n},,Skewed query plans {(n == 0 ? "sparse sampling" : "")},2015,Data Engines,Priya Raman;Hana Novak{(n == 0 ? ";Jun Li" : "")}\n");
        var table = Header + string.Concat(ice.Concat(data));
        run.Cluster(table, "paper-precision").Should().NotContain("|");
        run.Cluster(table).Should().Be("a0 a1 a2 a3 a4 a5 a6 a7 | b0 b1 b2 b3 b4 b5 b6 b7");
    }

    [Theory]
    [InlineData(2005, 1)]
    [InlineData(2012, 0)]
    public void Two_circles_in_one_field_are_in_doubt_in_the_same_years_and_one_who_moved_in_later_years(int secondStart, int doubts)
    {
        static string Career(string id, int start, string circle, string topic) => string.Concat(Enumerable.Range(0, 30).Select(n =>
            $"{id}{n:00},Wei Wang,{id}{n},,{topic}{(n % 2 == 0 ? " in databases" : "")},{start + (n % 6)}," +
            $"{(n % 4 == 0 ? "Data Engines" : $"{topic} Letters")},{circle}{(n < 4 ? ";Omar Haddad" : "")}\n"));

        var table = Header + Career("a", 2005, "Ingrid Solheim;Tomas Okafor", "Protein motifs") + Career("b", secondStart, "Priya Raman;Hana Novak", "Keyword search");
        var clusters = run.Cluster(table).Split(" | ");
        clusters.Length.Should().BeLessThanOrEqualTo(1 + doubts);
        run.Files.Rows("out/doubtful.csv").Should().HaveCount(doubts).And.NotContain(doubt => doubt["size_a"] != "30" || doubt["size_b"] != "30");
    }

    [Fact]
    public void A_rare_coauthor_earns_more_than_a_common_one()
    {
        var crowd = string.Concat(Enumerable.Range(0, 300).Select(n => $"x{n},,,Jun Li\n"));
        run.Cluster($"mention_id,name,email,coauthors\na,Ann Lee,a@x.org,Jun Li;Bo Ek\nb,Ann Lee,a@x.org,Jun Li;Cy Oz\nc,Eva Lee,e@x.org,Ode Brill;Di Ash\nd,Eva Lee,e@x.org,Ode Brill;Ed Fox\n{crowd}");
        var points = run.Files.Rows("out/joins.csv").Select(join => double.Parse(join["coauthors"])).ToList();
        points.Should().HaveCount(2).And.BeInAscendingOrder().And.OnlyHaveUniqueItems();
    }

    [Fact]
    public void No_cluster_of_a_random_block_breaks_a_hard_rule()
    {
        string[] names = ["J. Smith", "John Smith", "James Smith", "Jim Smith", "Smith JA", "Smith JB", "Smith John", "John A. Smith"];
        string[] orcids = ["0000-0002-1825-0097", "0000-0001-5109-3700", "", "", "", "", "", ""];
        var random = new Random(3);
        var rows = Enumerable.Range(0, 400).Select(n => (Id: $"m{n}", Name: names[random.Next(8)], Paper: random.Next(300), Orcid: orcids[random.Next(8)]))
            .DistinctBy(row => row with { Id = "" }).ToDictionary(row => row.Id);
        var table = string.Concat(rows.Values.Select(row => $"{row.Id},{row.Name},{row.Paper},{row.Orcid},{Alike}\n"));
        var clusters = run.Cluster(Header + table).Split(" | ").Select(cluster => cluster.Split(' ').Select(id => rows[id]).ToList()).ToList();
        clusters.Count.Should().BeLessThan(60);
        foreach (var cluster in clusters)
        {
            var written = cluster.Select(row => row.Name).Distinct().Select(PersonName.Parse).ToList();
            written.Should().OnlyContain(name => written.All(name.Matches));
            cluster.Select(row => row.Paper).Should().OnlyHaveUniqueItems();
            cluster.Select(row => row.Orcid).Where(orcid => orcid.Length > 0).Distinct().Count().Should().BeLessThan(2);
        }
    }
}
