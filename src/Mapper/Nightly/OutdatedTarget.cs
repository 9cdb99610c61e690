using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>A run that names no target uses the store's, which another release of Mapper may have read otherwise than this one would.</summary>
internal static class OutdatedTarget
{
    /// <summary>The dump to read again, if the store's target is outdated and that very release still lies where it was.</summary>
    public static Dump? Reopen(StoredCollection target, ReadOptions reading, Job job)
    {
        if (target["options"].EndsWith($" {ReaderRevision.Current}", StringComparison.Ordinal))
        {
            return null;
        }

        var location = target["location"];
        if (TryOpen(location, reading, job) is { Release.Length: > 0 } dump && dump.Release == target["release"] && $"{dump.Files.Count}" == target["files"])
        {
            job.Inform($"Another release of Mapper filled the store, so {location} is read again.");
            return dump;
        }

        job.Warn($"Another release of Mapper read {location} into the store, and this one may find other PIDs in it: name it with --target to read it again.");
        return null;
    }

    // The network is used only for an address that the user names.
    private static Dump? TryOpen(string location, ReadOptions reading, Job job)
    {
        try
        {
            return Path.Exists(location) ? Dump.Open(location, job, reading: reading) : null;
        }
        catch (MapperException)
        {
            return null;
        }
    }
}
