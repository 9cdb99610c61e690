namespace Mapper.Tests.Authors;

/// <summary>What users stored with a release opens in every later one. The samples in <c>fixtures/formats</c> must never be made again.</summary>
public sealed class StoredAuthorFormatTests : IDisposable
{
    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Stepped_rules_of_format_1_apply()
    {
        run.Cluster("mention_id,name,affiliation,coauthors,year\na,Ann Lee,KIT,Bo Ek,2000\nb,Ann Lee,KIT,Bo Ek,2001\nc,Ann Lee,KIT,,2002\n", Repository.Fixture("formats/authors-stepped-1.rules.json"))
            .Should().Be("a b | c");
        run.Files.Rows("out/joins.csv").Single().Should().Contain("score", "11");
    }

    [Fact]
    public void Blocks_of_format_1_are_explained_and_merged()
    {
        Store(bytes => bytes);
        run.Explain("m14", "m15", "shard-1-of-1").Should().Match("*Joined*brandt h*");
        run.Explain("m32", "m33", "shard-1-of-1").Should().Contain("cannot-link");
        run.Engine.MergeAuthorShards(new([run.Files.Root], run.Files["out"]));
        run.Groups("cluster_id").Split(" | ").Should().Contain(["m06 m07 m08 m09", "m14 m15 m16", "m38"]);
    }

    [Fact]
    public void Blocks_of_format_2_are_explained()
    {
        run.Files.Write("out/blocks.bin", File.ReadAllBytes(Repository.Fixture("formats/blocks-2.bin")));
        run.Explain("m14", "m15").Should().Match("*Joined*brandt h*");
        run.Explain("m32", "m33").Should().Contain("cannot-link");
    }

    [Theory]
    [InlineData("authors-1.rules.json", "a | b")]
    [InlineData("authors-2.rules.json", "a b")]
    public void Weighted_rules_have_a_second_pass_from_format_2(string file, string expected) =>
        run.Cluster("mention_id,name\na,Thaddeus Quillon\nb,Thaddeus Quillon\n", Repository.Fixture($"formats/{file}")).Should().Be(expected);

    [Fact]
    public void Blocks_of_a_later_format_are_refused_by_their_version()
    {
        Store(bytes => [.. bytes[..15], 3, .. bytes[16..]]);
        run.Invoking(run => run.Explain("m14", "m15", "shard-1-of-1")).Should().Throw<MapperException>().WithMessage("*is in format 3*");
    }

    private void Store(Func<byte[], byte[]> change) => run.Files.Write("shard-1-of-1/blocks.bin", change(File.ReadAllBytes(Repository.Fixture("formats/blocks-1.bin"))));
}
