using System.Text.RegularExpressions;

namespace Mapper;

/// <summary>The libraries word their messages for the command line. This words them for a C# program.</summary>
internal static partial class Rewording
{
    /// <summary>The commands whose methods are not simply their words in PascalCase.</summary>
    private static readonly Dictionary<string, string> Methods = new()
    {
        ["authors"] = "ClusterAuthors",
        ["authors audit"] = "AuditAuthors",
        ["authors evaluate"] = "EvaluateAuthors",
        ["authors explain"] = "ExplainAuthors",
        ["authors fit"] = "FitAuthorRules",
        ["authors link"] = "LinkAuthors",
        ["authors merge"] = "MergeAuthorShards",
        ["decisions export"] = "ExportDecisions",
        ["decisions import"] = "ImportDecisions",
        ["graph embed"] = "EmbedGraph",
        ["graph export"] = "ExportGraph",
        ["graph similar"] = "FindSimilar",
        ["graph stats"] = "DescribeGraph",
        ["index --shard"] = "Index",
        ["subjects align"] = "AlignSchemes",
        ["subjects audit"] = "AuditScheme",
        ["subjects classify"] = "Classify",
        ["subjects export"] = "ExportScheme",
        ["subjects keywords"] = "FindKeywords",
        ["subjects learn"] = "LearnScheme",
        ["subjects shelve"] = "Shelve",
        ["subjects tag"] = "Tag",
        ["subjects train"] = "TrainClassifier",
    };

    /// <summary>Advice that differs by more than its names.</summary>
    private static readonly Dictionary<string, string> Phrases = new()
    {
        ["pass --max-loss 100% to accept"] = "set MaxLoss to 1 to accept",
        ["set MAPPER_TOKEN, or pass --token-file"] = "set Token or TokenFile",
        [", as in 'mapper serve out', or a --scheme"] = " or a Scheme",
    };

    public static string ForProgram(string message)
    {
        foreach (var (forCommandLine, forProgram) in Phrases)
        {
            message = message.Replace(forCommandLine, forProgram);
        }

        return Wording().Replace(message, Reword);
    }

    /// <summary>The property that stands for a flag: <c>AllowPartial</c> for <c>--allow-partial</c>.</summary>
    public static string PropertyOf(string flag) => flag == "--column" ? "Columns" : PascalCase(flag);

    /// <summary>The method that stands for a command: <c>ExportMeta</c> for <c>export meta</c>.</summary>
    public static string MethodOf(string command) => Methods.GetValueOrDefault(command) ?? PascalCase(command);

    private static string Reword(Match found)
    {
        if (found.Groups["command"].Success)
        {
            return $"Engine.{MethodOf(found.Groups["command"].Value)}";
        }

        if (!found.Groups["flag"].Success)
        {
            return found.Value;
        }

        var property = PropertyOf(found.Groups["flag"].Value);
        if (!found.Groups["pass"].Success)
        {
            return property;
        }

        return found.Groups["value"].Success ? $"set {property} to" : $"set {property}";
    }

    private static string PascalCase(string words) =>
        string.Concat(words.Split(['-', ' '], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    // Quoted text is matched too, so that a flag within it is passed over: it is the user's.
    [GeneratedRegex("""
        (?<=^|[\s(])
        (?: 'mapper\ (?<command>[a-z]+(?:\ [a-z-]+)?)'
          | '.*?'(?=$|[\s.,:;)])
          | (?<pass>pass\ )? (?<flag>--[a-z]+(?:-[a-z]+)*) (?=$|[\s,:;)]|\.(?:\s|$)) (?<value>(?=\ (?!(?:to|if|or|and|for)\ )))?
        )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Wording();
}
