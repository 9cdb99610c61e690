using System.Text.RegularExpressions;

namespace Mapper.Tests;

/// <summary>Data flows one way, so a folder may use only those above it.</summary>
public partial class ArchitectureTests
{
    private static readonly string[] Folders =
    [
        "Kernels", "Jobs", "Identifiers", "Text", "Sorting", "Files", "Collections", "Storage", "Mapping", "Triage", "Linking", "Exports",
        "Authors", "Pages", "Reports", "Nightly", "Api",
    ];

    private static readonly string[] Projects = ["Mapper", "Mapper.Subjects", "Mapper.Graph", "Mapper.Web", "Mapper.Cli"];

    /// <summary>The only folders that may go round the runtime's checks. Outside them, they are used through spans.</summary>
    private static readonly string[] UnsafeFolders =
    [
        "Mapper/Kernels", "Mapper/Sorting/Radix", "Mapper/Files/Deflate", "Mapper/Files/Json",
        "Mapper.Graph/Embedding/Vectors", "Mapper.Cli/Native",
    ];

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

    [Fact]
    public void Unsafe_code_is_in_the_folders_named_for_it_and_nowhere_else()
    {
        var folders = Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Where(file => UnsafeCode().IsMatch(File.ReadAllText(file)))
            .Select(file => Path.GetRelativePath(Source, Path.GetDirectoryName(file)).Replace('\\', '/'));

        folders.Distinct().Should().BeEquivalentTo(UnsafeFolders);
    }

    // The members of MemoryMarshal that are let through check their bounds.
    [GeneratedRegex("""
        \bunsafe\s | \bUnsafe\. | \b(Marshal|NativeMemory|GCHandle)\. | \bMemoryMarshal\.(?!(Cast|AsBytes|Read|Write|TryGetArray)\b)
        | \b(Load|Store)Unsafe\b | \bDangerous[A-Z] | \b(DllImport|LibraryImport|SkipLocalsInit|UnsafeAccessor)\b
        | using\ static\ System\.Runtime
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex UnsafeCode();

    [GeneratedRegex(@"\bMapper\.([A-Z]\w+)")]
    private static partial Regex QualifiedName();
}
