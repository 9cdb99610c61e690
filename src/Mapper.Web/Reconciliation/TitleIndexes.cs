using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Web.Reconciliation;

/// <summary>Builds a side's index of titles when it is first needed, and again after the store has changed. A build outlasts the request that began it.</summary>
internal sealed class TitleIndexes(Job job)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly Dictionary<string, Task> builds = [];

    /// <summary>The current index; or, if that takes long to build, the one before it.</summary>
    public TitleIndex Open(Store store, StoredCollection side)
    {
        using (var standing = TitleIndex.Open(store, side))
        {
            if (standing?.IsCurrent(store, side) != true)
            {
                var build = Start(store.Path, store.Selected.Name, side.Side);
                if (Task.WaitAny([build], Patience) == 0)
                {
                    // Throws what the build threw.
                    build.GetAwaiter().GetResult();
                }
            }
        }

        return TitleIndex.Open(store, side)
            ?? throw new MapperException(
                "The index of titles is still being built: try again later. Queries by identifier work meanwhile.", Failure.Busy);
    }

    private Task Start(string storePath, string source, string side)
    {
        lock (builds)
        {
            return builds.GetValueOrDefault(side) is { IsCompleted: false } running ? running : builds[side] = Task.Run(() =>
            {
                using var store = Store.OpenToRead(storePath);
                store.Selected = store.Sources.Named(source);
                var collection = side == store.Source.Side ? store.Source : store.Target;
                job.Inform($"Indexing {collection.LiveRecords:N0} titles in {TitleIndex.PathOf(store, collection):@Path}.");
                TitleIndex.Build(store, collection, job);
            });
        }
    }
}
