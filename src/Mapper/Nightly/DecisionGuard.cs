using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Nightly;

/// <summary>Stops a run that would drop the decisions that the last one applied, because their file is gone, emptied or put back.</summary>
internal static class DecisionGuard
{
    private const string RevisionSetting = "decisions revision";
    private const string PathSetting = "decisions path";

    public static void Check(DecisionFile decisions, Store store, double? maxLoss)
    {
        if (maxLoss is not >= 1 && FindLoss(decisions, store) is { } loss)
        {
            throw new MapperException(
                $"{decisions.Path} {loss}. Nothing was published. "
                + "Restore the file or name it with --decisions, or pass --max-loss 100% to go on without them.",
                Failure.TooMuchLost);
        }
    }

    /// <summary>What became of the decisions that the last run applied; null if they are there.</summary>
    public static string? FindLoss(DecisionFile decisions, Store store)
    {
        var applied = store.Runs.Last is { HasSummary: true } last ? RunSummary.Of(last).Resolved?.Applied ?? 0 : 0;
        return applied > 0 && WhatHappened(decisions, store) is { } state ? $"{state}, though the last run applied {Plural.Of(applied, "decision")}" : null;
    }

    /// <summary>Notes the decisions that a run is about to apply.</summary>
    public static void Remember(DecisionFile decisions, Store store)
    {
        store.Source[RevisionSetting] = $"{decisions.Revision}";
        store.Source[PathSetting] = Path.GetFullPath(decisions.Path);
    }

    /// <summary>Null if nothing did. Undoing a decision is an act too, and so raises the revision.</summary>
    private static string? WhatHappened(DecisionFile decisions, Store store)
    {
        if (!File.Exists(decisions.Path))
        {
            return "is gone";
        }

        var known = long.TryParse(store.Source[RevisionSetting], out var number) ? number : 0;
        var revision = decisions.Revision;
        if (revision <= known && !decisions.Current().Any())
        {
            return "holds no decisions";
        }

        return revision < known && store.Source[PathSetting] == Path.GetFullPath(decisions.Path) ? "is older than it was" : null;
    }
}
