using System.Text.RegularExpressions;

namespace Mapper.Tests;

/// <summary>Data flows one way, so a folder may use only those above it.</summary>
public partial class ArchitectureTests
{
    private static readonly string[] Folders =
    [
        "Jobs", "Identifiers", "Text", "Sorting", "Files", "Collections", "Storage", "Mapping", "Triage", "Linking", "Exports",
        "Authors", "Pages", "Reports", "Nightly", "Api",
    ];

    private static readonly string[] Projects = ["Mapper", "Mapper.Subjects", "Mapper.Graph", "Mapper.Web", "Mapper.Cli"];

    private static string Source => Path.Combine(Repository.Root, "src");

    [Fact]
    public void A_folder_of_the_engine_uses_only_those_above_it()
    {
        foreach (var folder in Directory.GetDirectories(Path.Combine(Source, "Mapper")))
        {
            var rank = Array.IndexOf(Folders, Path.GetFileName(folder));
            rank.Should().BeGreaterThanOrEqualTo(0, $"{folder} needs a place in the order");
            foreach (var file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            {
                var used = QualifiedName().Matches(File.ReadAllText(file)).Select(name => name.Groups[1].Value);
                used.Intersect(Folders[(rank + 1)..]).Should().BeEmpty($"{file} may not look down");
            }
        }
    }

    [Fact]
    public void A_project_refers_only_to_those_above_it()
    {
        foreach (var (rank, project) in Projects.Index())
        {
            var text = File.ReadAllText(Path.Combine(Source, project, $"{project}.csproj"));
            Projects[rank..].Where(other => text.Contains($"/{other}.csproj")).Should().BeEmpty($"{project} may not look down");
        }
    }

    [Fact]
    public void Only_storage_talks_to_SQLite()
    {
        Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Where(file => File.ReadAllText(file) is var text && (text.Contains("Microsoft.Data.Sqlite") || text.Contains("SQLitePCL")))
            .Should().NotContain(file => !file.Replace('\\', '/').Contains("/Storage/"));
    }

    [GeneratedRegex(@"\bMapper\.([A-Z]\w+)")]
    private static partial Regex QualifiedName();
}
