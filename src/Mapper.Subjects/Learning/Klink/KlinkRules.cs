using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Learning.Klink;

/// <summary>Klink-2's thresholds, which <c>klink.rules.json</c> explains.</summary>
internal sealed class KlinkRules(RuleFile rules)
{
    private static readonly string[] Relations = ["papers", "authors", "venues"];

    /// <summary>For papers, authors and venues.</summary>
    public IReadOnlyList<double> Hierarchy { get; } = [.. Relations.Select(kind => rules["hierarchy"].Only(Relations)[kind].Share())];

    public double Indicators { get; } = rules["indicators"].Share();

    public double Decay { get; } = rules["decay"].Number() >= 0 ? rules["decay"].Number() : throw rules["decay"].Error("should not be negative");

    public double Equivalence { get; } = rules["equivalence"].Share();

    public double SameContext { get; } = rules["same_context"].Share();

    public double SenseDistance { get; } = rules["sense_distance"].Share();

    public double SenseShare { get; } = rules["sense_share"].Share();

    public double GenericLift { get; } = rules["generic_lift"].Number();

    public IReadOnlySet<string> Generic { get; } = rules["generic"].Texts().Select(Labels.Key).ToHashSet();

    /// <summary>The user's rules, or the built-in ones where the path is null.</summary>
    public static KlinkRules Load(string? path, Job job) => new(SubjectRules.Load("klink", path, job)
        .Only("hierarchy", "indicators", "decay", "equivalence", "same_context", "sense_distance", "sense_share", "generic_lift", "generic"));
}
