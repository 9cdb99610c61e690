using System.Text.Json;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects;

/// <summary>What the rule files for subjects have in common.</summary>
internal static class SubjectRules
{
    /// <summary>The user's file, or the built-in one of this name where the path is null.</summary>
    public static RuleFile Load(string name, string? path, Job job) =>
        path is null ? RuleFile.BuiltIn(typeof(SubjectRules).Assembly, name) : RuleFile.Load(path, job);

    /// <summary>The names of an enumeration as a rule file spells them: <c>in_heading</c>.</summary>
    public static string[] KeysOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.SnakeCaseLower.ConvertName);

    public static double Share(this RuleFile value)
    {
        var share = value.Number();
        return share is >= 0 and <= 1 ? share : throw value.Error("should be between 0 and 1");
    }
}
