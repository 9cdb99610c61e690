using System.CommandLine;
using Mapper.Cli.Commands;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("map --sorce a --out b", "'--sorce' is not an option of map: did you mean --source?")]
    [InlineData("dedupe a.csv --everything --out b", "'--everything' is not an option of dedupe.")]
    [InlineData("map --source a --out my folder", "'folder' is one argument too many; a path with spaces needs quotes.")]
    [InlineData("map --source a --out ", "The value of --out is empty.")]
    [InlineData("map --source a", "--out is needed.")]
    [InlineData("map --source a --out", "--out needs a value.")]
    [InlineData("map --source a --out b --out c", "--out is given more than once.")]
    [InlineData("map --source a --out b --threads all", "--threads should be a whole number, not 'all'.")]
    [InlineData("map --source a --out b --match best", "--match should be one of all, fallback, paper, not 'best'.")]
    [InlineData("subjects align a b --out c --threshold 0,1", "--threshold should be a number such as 0.5, not '0,1'.")]
    [InlineData("authors --rules paper-recall evaluate a --out b", "'--rules' belongs after 'evaluate'.")]
    [InlineData("merge --store a", "SHARD is needed.")]
    [InlineData("lookup --store a -- --odd-id", null)]
    [InlineData("--quiet authors --json merge a --out b", null)]
    public void A_mistake_is_named_before_anything_runs(string line, string mistake) => Mistakes.Find(Root().Parse(line.Split(' '))).Should().Be(mistake);

    [Fact]
    public void The_help_of_a_command_shows_what_that_command_takes()
    {
        MapperProcess.Succeed("help", "authors", "merge").Output.Should().Contain("mapper authors merge <SHARDS>").And.NotContain("INPUT").And.Contain("--memory,");
    }

    [Fact]
    public void Every_example_in_the_help_parses()
    {
        static IEnumerable<string> Examples(Command command) => [.. (command as JobCommand)?.Examples ?? [], .. command.Subcommands.SelectMany(Examples)];
        Examples(Root()).SelectMany(example => example.Split(" && ")).Should().NotBeEmpty()
            .And.AllSatisfy(example => Mistakes.Find(Root().Parse(example["mapper ".Length..])).Should().BeNull(example));
    }

    private static RootCommand Root() => CommandLine.Root(Catalogue.Commands);
}
