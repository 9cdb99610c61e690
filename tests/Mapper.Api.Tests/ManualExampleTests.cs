using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mapper.Api.Tests;

/// <summary>Compiles each C# example of the manual as a program of its own, runs it beside the fixtures, and compares what it prints.</summary>
public sealed partial class ManualExampleTests : IDisposable
{
    /// <summary>Those of a new console project.</summary>
    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks"];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Scratch scratch = new();

    // Beside the tests, where the runtime finds the libraries.
    private readonly string program = Path.Combine(AppContext.BaseDirectory, $"example-{Guid.NewGuid():N}.dll");

    public static TheoryData<string, int> Examples
    {
        get
        {
            var examples = new TheoryData<string, int>();
            var pages = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}");
            foreach (var page in pages.Append("README.md"))
            {
                for (var number = 1; number <= ExamplesOn(page).Count; number++)
                {
                    examples.Add(page, number);
                }
            }

            return examples;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_prints_what_the_manual_says(string page, int number)
    {
        var example = ExamplesOn(page)[number - 1];
        example.Groups["printed"].Success.Should().BeTrue("a text block after the example should show what it prints");
        Compile(example.Groups["code"].Value);
        Directory.CreateSymbolicLink(scratch["fixtures"], Repository.Fixture(""));

        var own = Path.ChangeExtension(typeof(ManualExampleTests).Assembly.Location, null);
        string[] arguments = ["exec", "--runtimeconfig", $"{own}.runtimeconfig.json", "--depsfile", $"{own}.deps.json", program];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = scratch.Root, RedirectStandardOutput = true, RedirectStandardError = true });
        var errors = process.StandardError.ReadToEndAsync();
        var printed = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        process.ExitCode.Should().Be(0, await errors);
        printed.ReplaceLineEndings("\n").Should().Be(example.Groups["printed"].Value);
    }

    public void Dispose()
    {
        File.Delete(program);
        scratch.Dispose();
    }

    private static MatchCollection ExamplesOn(string page) => Example().Matches(File.ReadAllText(Path.Combine(Repository.Root, page)));

    [GeneratedRegex(@"^```csharp\n(?<code>.*?)^```\n(?:\s*^```text\n(?<printed>.*?)^```)?", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();

    private void Compile(string code)
    {
        var usings = string.Concat(ImplicitUsings.Select(name => $"global using {name};"));
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(program),
            [CSharpSyntaxTree.ParseText(usings), CSharpSyntaxTree.ParseText(code)],
            References,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var output = File.Create(program);
        compilation.Emit(output).Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => $"{found}").Should().BeEmpty();
    }
}
