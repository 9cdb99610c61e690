using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>Says which of a scheme's roots are neighbouring disciplines.</summary>
internal sealed class RootGroups
{
    private readonly List<HashSet<string>> groups;

    private RootGroups(RuleFile rules) =>
        groups = [.. rules.Only("groups")["groups"].Members().Select(group => group.Value.Texts().ToHashSet(StringComparer.OrdinalIgnoreCase))];

    /// <summary>The user's rules, or the built-in ones where the path is null.</summary>
    public static RootGroups Load(string? path, Job job) => new(SubjectRules.Load("root-groups", path, job));

    /// <summary>Whether one group holds all the roots; null if that depends on a root that no group names.</summary>
    public bool? AreRelated(params IReadOnlyList<Topic> roots)
    {
        if (roots.Count < 2)
        {
            return true;
        }

        var known = roots.Where(root => groups.Exists(group => Holds(group, root))).ToList();
        if (known.Count > 0 && !groups.Exists(group => known.TrueForAll(root => Holds(group, root))))
        {
            return false;
        }

        return known.Count == roots.Count ? true : null;
    }

    private static bool Holds(HashSet<string> group, Topic root) => group.Contains(root.Label) || group.Contains(root.Id);
}
