using System.Text.Json.Nodes;
using Mapper.Authors;
using Mapper.Files;

namespace Mapper;

/// <summary>A built-in rule file for clustering mentions.</summary>
public sealed class AuthorRuleFile : JobResult
{
    internal AuthorRuleFile(string text)
        : base(JsonNode.Parse(text, documentOptions: RuleFile.Lenient)!) => Text = text;

    /// <summary>The names of the built-in rule files, the default first.</summary>
    public static IReadOnlyList<string> Presets => AuthorRules.Presets;

    /// <summary>The file with its comments, as a start for one's own.</summary>
    public string Text { get; }
}
