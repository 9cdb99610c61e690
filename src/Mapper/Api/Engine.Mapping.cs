using Mapper.Exports.Alignoa;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Nightly;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>What the last finished run made of the source records that an identifier leads to, with the decisions beside its store.</summary>
    /// <param name="store">The store of that run, or the result folder that holds it.</param>
    /// <param name="identifier">A PID, or the ID of a record on either side, in any spelling.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public static IReadOnlyList<MappedRecord> Lookup(string store, string identifier) => new Engine().Run("lookup", default, _ =>
    {
        using var opened = Store.OpenResults(store, store: null);
        return new LookupRun(opened, DecisionFile.Beside(opened.Path)).FindMapped(identifier);
    });

    /// <summary>What the last finished run made of every source record, in the order of their IDs. They are read as they are asked for.</summary>
    /// <param name="store">The store of that run, or the result folder that holds it.</param>
    /// <param name="decisions">Reviewers' decisions. By default, <c>decisions.db</c> beside the store.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public static IEnumerable<MappedRecord> ReadOutcomes(string store, string? decisions = null)
    {
        using var job = new Job();
        using var opened = new Engine().Run("lookup", default, _ => Store.OpenResults(store, store: null));
        using var standing = new StandingDecisions(opened, job);
        standing.Load(DecisionFile.ForRun(decisions, DecisionFile.Beside(opened.Path), job));
        foreach (var outcome in Outcomes.Standing(opened).Read())
        {
            yield return new MappedRecord(outcome, standing.For(outcome));
        }
    }

    /// <summary>Starts loading the code of <see cref="Map"/> on another core. A process that maps once saves a tenth of a second by calling this first.</summary>
    public static void WarmUp() => Nightly.WarmUp.Start();

    /// <summary>Maps one collection to another by identifier. Run it again, and only what changed is read.</summary>
    /// <param name="options">What to map, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is damaged, the store is busy, or too many links would vanish.</exception>
    public MapSummary Map(MapOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Source);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        CheckShare(options.MaxLoss, nameof(options));
        return Run("map", cancellation, job =>
        {
            if (options.MaxSharing < 1)
            {
                throw MapperException.Usage("--max-sharing should be 1 or more.");
            }

            var source = job.Mount(options.Source, options.SourceRecords);
            var target = options.TargetRecords is null ? options.Target : job.Mount(options.Target ?? "targets", options.TargetRecords);
            return new MapSummary(new MapRun(options with { Source = source, Target = target }, job).Run());
        });
    }

    /// <summary>Publishes an earlier run's results again, as a new run. It needs no dumps, and the next <see cref="Map"/> matches its inputs as ever.</summary>
    /// <param name="options">The results, and the run to go back to.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">There is no such run, its history was pruned, or the store is busy.</exception>
    public MapSummary Rollback(RollbackOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Results);
        ArgumentException.ThrowIfNullOrEmpty(options.To);
        return Run("map", cancellation, job => new MapSummary(RollbackRun.Run(options, job)));
    }

    /// <summary>Puts a target collection into a store, so that <see cref="Map"/> needs no target.</summary>
    /// <param name="options">What to read, and into which store.</param>
    /// <param name="cancellation">Stops the run. The store then holds what it held.</param>
    /// <exception cref="MapperException">The input is damaged, the store is busy, or too many of its links would vanish.</exception>
    public IndexSummary Index(IndexOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Target);
        ArgumentException.ThrowIfNullOrEmpty(options.Store);
        CheckShare(options.MaxLoss, nameof(options));
        return Run("index", cancellation, job =>
        {
            var run = new IndexRun(options, options.Store, new ReadingPolicy { AllowPartial = options.AllowPartial, Rebuild = options.Rebuild }, job);
            return options.Shard is null ? run.Whole(options.Target) : run.OneShard(options.Target, Shard.Parse(options.Shard));
        });
    }

    /// <summary>Joins the shards of <see cref="Index"/> into one store.</summary>
    /// <param name="options">The shards, and the store.</param>
    /// <param name="cancellation">Stops the run. The store then holds what it held.</param>
    /// <exception cref="MapperException">A shard is missing, unfinished or from another snapshot.</exception>
    public IndexSummary Merge(MergeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfZero(options.Shards.Count);
        ArgumentException.ThrowIfNullOrEmpty(options.Store);
        CheckShare(options.MaxLoss, nameof(options));
        var policy = new ReadingPolicy { AllowPartial = options.AllowPartial };
        return Run("merge", cancellation, job => new IndexRun(options, options.Store, policy, job).Merge(options.Shards));
    }

    /// <summary>Says what identifiers map to and why, with the records on both sides.</summary>
    /// <param name="options">The identifiers, and the store.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public LookupSummary Lookup(LookupOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run("lookup", default, job =>
        {
            using var store = OpenSource(options.Store, options.SourceName);
            var asOf = options.AsOf is null ? null : store.Runs.Resolve(options.AsOf);
            var decisions = DecisionFile.ForRun(options.Decisions, DecisionFile.Beside(store.Path), job);
            return new LookupSummary(new LookupRun(store, decisions, asOf).Answer(options.Ids));
        });
    }

    /// <summary>Tells the releases in a store, the counts of its runs and its last failure.</summary>
    /// <param name="options">The store.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public StoreStatus Status(StatusOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run("status", default, _ =>
        {
            if (options.Runs < 0)
            {
                throw MapperException.Usage("--runs should be 0 or more.");
            }

            using var store = Store.OpenResults(options.Results, options.Store);
            return StoreStatus.Of(store, options.Runs);
        });
    }

    /// <summary>Runs a configuration file of oc_alignoa, the paper's program, and writes its three folders.</summary>
    /// <param name="options">The file.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The file or an input is missing or damaged.</exception>
    public AlignoaSummary Alignoa(AlignoaOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run("map", cancellation, job => AlignoaRun.Run(new AlignoaConfig(options.Config, job), job));
    }

    private static void CheckShare(double? maxLoss, string parameter)
    {
        if (maxLoss is not (null or (>= 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(parameter, maxLoss, "MaxLoss is a share from 0 to 1: 5% is 0.05.");
        }
    }
}
