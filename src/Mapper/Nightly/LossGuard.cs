using System.Globalization;
using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Nightly;

/// <summary>Stops a night on which too many links would vanish, as they do when a download is incomplete.</summary>
internal static class LossGuard
{
    public const double DefaultShare = 0.05;

    /// <summary>Unless the user names a share, this many links may always go: in a small input any change is a large share.</summary>
    public const int Floor = 100;

    private const string RevisionSetting = "decisions revision";
    private const string PathSetting = "decisions path";

    /// <summary>Reads <c>5%</c> or <c>0.05</c>. A bare number above 1 can only be a percentage.</summary>
    public static double ParseShare(string text) =>
        double.TryParse(text.TrimEnd('%', ' '), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && number <= 100
            ? (text.EndsWith('%') || number > 1 ? number / 100 : number)
            : throw MapperException.Usage($"--max-loss should be a share such as 5% or 0.05, not {MapperException.Quote(text)}.");

    /// <param name="loss">What would be lost.</param>
    /// <param name="share">The user's limit, if any.</param>
    /// <param name="earlier">The summary of the last finished run.</param>
    /// <param name="now">The same keys for this one.</param>
    public static void Check(LinkLoss loss, double? share, JsonObject earlier, JsonObject now)
    {
        if (IsTooMany(loss.LostLinks, loss.Links, share))
        {
            throw Refusal(Portion(loss.LostLinks, loss.Links, "links") + " would vanish", share, earlier, now);
        }

        if (IsTooMany(loss.LostUsableLinks, loss.UsableLinks, share))
        {
            throw Refusal(Portion(loss.LostUsableLinks, loss.UsableLinks, "records with one target") + " would have several or none", share, earlier, now);
        }
    }

    /// <summary>Stops a run that would drop the decisions that the last one applied, because their file is gone, emptied or put back.</summary>
    public static void CheckDecisions(DecisionFile decisions, Store store, double? share)
    {
        var resolved = store.Runs.Last?.Summary[ResolvedTable.SummaryKey];
        var applied = resolved is null ? 0 : (long)resolved["person"]! + (long)resolved["rejected"]!;
        if (applied == 0 || share >= 1)
        {
            return;
        }

        // Undoing a decision is an act too, and so raises the revision.
        var known = long.TryParse(store[RevisionSetting], out var number) ? number : 0;
        var revision = decisions.Revision;
        var isEmptied = revision <= known && !decisions.Current().Any();
        var isOlder = revision < known && store[PathSetting] == Path.GetFullPath(decisions.Path);
        if (isEmptied || isOlder)
        {
            var state = !File.Exists(decisions.Path) ? "is gone" : isEmptied ? "holds no decisions" : "is older than it was";
            throw new MapperException(
                $"{decisions.Path} {state}, though the last run applied {Plural.Of(applied, "decision")}. Nothing was published. "
                + "Restore the file or name it with --decisions, or pass --max-loss 100% to go on without them.",
                Failure.TooMuchLost);
        }
    }

    /// <summary>Notes the decisions that a run is about to apply.</summary>
    public static void Remember(DecisionFile decisions, Store store)
    {
        store[RevisionSetting] = $"{decisions.Revision}";
        store[PathSetting] = Path.GetFullPath(decisions.Path);
    }

    private static bool IsTooMany(long lost, long all, double? share) => lost > Math.Max(share is null ? Floor : 0, (share ?? DefaultShare) * all);

    private static string Portion(long part, long all, string what) => $"{part:N0} of {all:N0} {what} ({100.0 * part / all:0.#}%)";

    private static MapperException Refusal(string loss, double? share, JsonObject earlier, JsonObject now)
    {
        string Went(string side) => (Before: (long)earlier[side]!["records"]!, After: (long)now[side]!["records"]!) is var (before, after) && before != after
            ? $"{(after < before ? "shrank" : "grew")} from {before:N0} to {after:N0} records"
            : $"still has {after:N0} records";
        var policy = (string?)earlier["match"] == (string?)now["match"] ? "" : $", and --match went from {earlier["match"]} to {now["match"]}";
        return new MapperException(
            $"{loss}, more than --max-loss allows ({100 * (share ?? DefaultShare):0.###}%): the source {Went("source")}, the target {Went("target")}{policy}. "
            + "Nothing was published. Check the inputs, or pass --max-loss 100% to accept the loss.",
            Failure.TooMuchLost);
    }
}
