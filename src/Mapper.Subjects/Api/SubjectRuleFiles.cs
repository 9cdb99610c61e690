using Mapper.Files;

namespace Mapper;

/// <summary>The rule files that the jobs on subjects have built in, to start your own from.</summary>
public static class SubjectRuleFiles
{
    /// <summary>The text of each, by a name such as <c>tagging</c> or <c>keywords</c>.</summary>
    public static IReadOnlyDictionary<string, string> BuiltIn => field ??= RuleFile.AllBuiltIn(typeof(SubjectRuleFiles).Assembly);
}
