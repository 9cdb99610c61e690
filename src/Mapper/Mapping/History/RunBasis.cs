using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>Everything that a run's outcomes depend on. The run keeps it as its fingerprint.</summary>
/// <param name="Rules">Stands for the rules of matching and of diagnosis.</param>
/// <param name="Schemes">The schemes that the target has, on which the tiers depend.</param>
/// <param name="SourceGeneration">Of the source's indexes.</param>
/// <param name="TargetGeneration">Of the target's.</param>
/// <param name="Decisions">Stands for the reviewers' decisions.</param>
internal sealed record RunBasis(string Rules, string Schemes, long SourceGeneration, long TargetGeneration, string Decisions)
{
    public static RunBasis Of(Store store, MatchRules rules, IDiagnoser diagnoser, string decisions) => new(
        Fingerprint.Of(rules.Fingerprint, diagnoser.Fingerprint),
        string.Join(',', PidScheme.All.Where(store.Target.Has)),
        store.Source.Generation,
        store.Target.Generation,
        Fingerprint.Of(decisions));

    /// <summary>Null for a run whose outcomes do not follow from the store, such as a rollback or one of release 1.0.0.</summary>
    public static RunBasis? Of(Run? run) => run?.Fingerprint.Split('|') is [var rules, var schemes, var source, var target, var decisions] && run.Damage is null
        ? new RunBasis(rules, schemes, long.Parse(source), long.Parse(target), decisions)
        : null;

    /// <summary>Whether the two logs name every record that can have another outcome than on this basis.</summary>
    public bool LeadsTo(RunBasis now, Store store) =>
        Rules == now.Rules && Schemes == now.Schemes && store.Source.Log.IsWholeSince(SourceGeneration) && store.Target.Log.IsWholeSince(TargetGeneration);

    public override string ToString() => $"{Rules}|{Schemes}|{SourceGeneration}|{TargetGeneration}|{Decisions}";
}
