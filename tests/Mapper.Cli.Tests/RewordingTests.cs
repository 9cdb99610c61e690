using System.Reflection;
using System.Text.RegularExpressions;

namespace Mapper.Cli.Tests;

/// <summary>The libraries' messages name flags and commands. A C# program must find what they are reworded to.</summary>
public partial class RewordingTests
{
    private static readonly Type[] PublicTypes =
        [.. new[] { "Engine", "Subjects", "Graph", "Web" }.SelectMany(name => Assembly.Load($"Mapper.{name}").GetExportedTypes())];

    [Fact]
    public void Every_flag_that_a_library_names_has_its_property()
    {
        var requests = PublicTypes.Where(type => type == typeof(Engine) || type.Name.EndsWith("Options", StringComparison.Ordinal));
        var properties = requests.SelectMany(type => type.GetProperties()).Select(property => property.Name);

        // The first belongs to the AWS command line. The second is named by MetricsFile, which is no job and has no properties.
        var flags = Named(Flag()).Except(["--format", "--metrics"]).ToList();

        flags.Should().Contain(["--allow-partial", "--column", "--bind"]);
        flags.Select(Rewording.PropertyOf).Except(properties).Should().BeEmpty();
    }

    [Fact]
    public void Every_command_that_a_library_names_has_its_method()
    {
        var methods = PublicTypes.SelectMany(type => type.GetMethods())
            .Where(method => method.DeclaringType == typeof(Engine) || method.GetParameters().FirstOrDefault()?.ParameterType == typeof(Engine));

        // A phrase of its own stands for this one.
        var commands = Named(Command()).Except(["serve out"]).ToList();

        commands.Should().Contain(["map", "authors merge"]);
        commands.Select(Rewording.MethodOf).Except(methods.Select(method => method.Name)).Should().BeEmpty();
    }

    [Theory]
    [InlineData("Check the inputs, or pass --max-loss 100% to accept the loss.", "Check the inputs, or set MaxLoss to 1 to accept the loss.")]
    [InlineData("join all the shards with 'mapper merge' first.", "join all the shards with Engine.Merge first.")]
    [InlineData("run 'mapper authors' with --decisions d.db.", "run Engine.ClusterAuthors with Decisions d.db.")]
    [InlineData("or pass --allow-partial to read what is there.", "or set AllowPartial to read what is there.")]
    [InlineData("pass --entities authors, or pass --reverse if you mean it", "set Entities to authors, or set Reverse if you mean it")]
    [InlineData("Name a table's column with --column, or the record's --store.", "Name a table's column with Columns, or the record's Store.")]
    [InlineData("--under 'Ann's --out list' is on none.", "Under 'Ann's --out list' is on none.")]
    [InlineData("in/a--b.csv, in/--out and my --out.csv are files", "in/a--b.csv, in/--out and my --out.csv are files")]
    public void A_message_reads_rightly(string forCommandLine, string forProgram) => Rewording.ForProgram(forCommandLine).Should().Be(forProgram);

    private static IEnumerable<string> Named(Regex pattern) =>
        Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Where(project => Path.GetFileName(project) != "Mapper.Cli")
            .SelectMany(project => Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
            .SelectMany(File.ReadLines)
            .Where(line => line.Contains('"') && !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .SelectMany(line => pattern.Matches(line))
            .Select(found => found.Groups[1].Value)
            .Distinct();

    [GeneratedRegex("""[" ](--[a-z]+(?:-[a-z]+)*)""")]
    private static partial Regex Flag();

    [GeneratedRegex("'mapper ([a-z -]+)'")]
    private static partial Regex Command();
}
