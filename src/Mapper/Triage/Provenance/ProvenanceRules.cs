using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Triage.Provenance;

/// <summary>Turns the addresses of Meta's RDF into the names that its CSV dump and the paper use.</summary>
internal sealed class ProvenanceRules
{
    private readonly List<(string Mark, string Name)> sources;
    private readonly Dictionary<string, string> types;

    public ProvenanceRules(string? path, Job job)
    {
        var builtIn = RuleFile.BuiltIn(typeof(ProvenanceRules).Assembly, "provenance");
        RuleFile? own = path is null ? null : RuleFile.Load(path, job).Only("sources", "types");
        List<(string, string)> Table(string key) =>
            [.. (own?.Optional(key) ?? builtIn[key]).Members().Select(member => (member.Key, member.Value.Text()))];

        sources = Table("sources");
        types = Table("types").ToDictionary();
    }

    /// <summary>One word, since sets of sources are written with spaces between.</summary>
    public string Source(string address)
    {
        var known = sources.Find(source => address.Contains(source.Mark, StringComparison.OrdinalIgnoreCase));
        return (known.Name ?? UnknownSource(address)).Replace(' ', '_');
    }

    /// <summary>Empty for <c>Expression</c>, which every resource is.</summary>
    public string Type(string address)
    {
        var name = address[(address.AsSpan().LastIndexOfAny('/', '#') + 1)..];
        return name == "Expression" ? "" : types.GetValueOrDefault(name) ?? InWords(name);
    }

    private static string UnknownSource(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri.Host.Length == 0)
        {
            return address;
        }

        return uri.Host == "doi.org" ? $"doi:{uri.AbsolutePath[1..]}" : uri.Host;
    }

    /// <summary><c>JournalArticle</c> as <c>journal article</c>.</summary>
    private static string InWords(string name) =>
        string.Concat(name.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).TrimStart();
}
