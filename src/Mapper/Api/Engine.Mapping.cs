using Mapper.Mapping;
using Mapper.Nightly;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage;
using Mapper.Triage.Decisions;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>What the last finished run made of the source records that an identifier leads to.</summary>
    /// <param name="store">The store of that run.</param>
    /// <param name="identifier">A PID, or the ID of a record on either side, in any spelling.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public static IReadOnlyList<MappedRecord> Lookup(string store, string identifier)
    {
        using var opened = Store.OpenToRead(store);
        var lookup = new Lookup(opened);
        return [.. lookup.Find(identifier).SelectMany(lookup.OutcomesOf).DistinctBy(outcome => outcome.SourceId).Select(outcome => new MappedRecord(outcome))];
    }

    /// <summary>Does what <c>mapper map</c> does, except for writing <c>report.html</c>. Run it again, and only what changed is read.</summary>
    /// <param name="options">What to map, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is damaged, the store is busy, or too many links would vanish.</exception>
    public MapSummary Map(MapOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Source);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxSharing, 1);
        if (options.MaxLoss is not (null or (>= 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.MaxLoss, "MaxLoss is a share from 0 to 1: 5% is 0.05.");
        }

        return Run("map", cancellation, job =>
        {
            var decisions = DecisionFile.ForRun(null, DecisionFile.Beside(options.StorePath), job);
            var run = new MapRun(options, new Diagnoser(TriageRules.BuiltIn), [results => ResolvedTable.Start(results, decisions)], job) { Decisions = decisions };
            return new MapSummary(run.Run());
        });
    }
}
