using Mapper.Files;

namespace Mapper;

/// <summary>The rule files that are built into the engine, to start your own from.</summary>
public static class RuleFiles
{
    /// <summary>The text of each, by a name such as <c>triage</c> or <c>linking</c>.</summary>
    public static IReadOnlyDictionary<string, string> BuiltIn => field ??= RuleFile.AllBuiltIn(typeof(RuleFiles).Assembly);
}
