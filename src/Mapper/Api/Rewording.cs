using System.Text.RegularExpressions;

namespace Mapper;

/// <summary>The libraries word their messages for the command line. This words them for a C# program.</summary>
internal static partial class Rewording
{
    /// <summary>Phrases that need more than a flag's name in PascalCase.</summary>
    private static readonly Dictionary<string, string> Phrases = new()
    {
        ["'mapper authors'"] = "Engine.ClusterAuthors",
        ["'mapper authors evaluate'"] = "Engine.EvaluateAuthors",
        ["'mapper authors fit'"] = "Engine.FitAuthorRules",
        ["'mapper authors merge'"] = "Engine.MergeAuthorShards",
        ["--column"] = "Columns",
        ["'graph embed'"] = "Engine.EmbedGraph",
        ["pass --max-loss 100%"] = "set MaxLoss to 1",
    };

    public static string ForProgram(string message) => Wording().Replace(message, Reword);

    /// <summary>The property that stands for a flag: <c>AllowPartial</c> for <c>--allow-partial</c>.</summary>
    public static string PropertyOf(string flag) => Phrases.GetValueOrDefault(flag) ?? PascalCase(flag);

    private static string Reword(Match found)
    {
        if (Phrases.TryGetValue(found.Value, out var phrase))
        {
            return phrase;
        }

        if (found.Groups["command"].Success)
        {
            return $"Engine.{PascalCase(found.Groups["command"].Value)}";
        }

        if (found.Groups["flag"].Success)
        {
            return (found.Groups["verb"].Success ? "set " : "") + PropertyOf(found.Groups["flag"].Value);
        }

        return found.Value;
    }

    private static string PascalCase(string words) =>
        string.Concat(words.Split(['-', ' '], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    // Quoted text is matched too, so that a flag within it is passed over: it is the user's.
    [GeneratedRegex("""
        (?<=^|[\s(])
        (?: '(?:mapper\ )(?<command>[a-z]+(?:\ [a-z]+)?)'
          | '.*?'(?=$|[\s.,:;)])
          | pass\ --max-loss\ 100%
          | (?<verb>pass\ )?(?<flag>--[a-z]+(?:-[a-z]+)*)(?=$|[\s,:;)]|\.(?:\s|$))
        )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Wording();
}
