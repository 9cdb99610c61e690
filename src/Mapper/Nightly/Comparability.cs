using Mapper.Collections;
using Mapper.Collections.Agents;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Checks that the two sides of a store can be mapped to each other at all.</summary>
internal static class Comparability
{
    /// <summary>Refuses to mix kinds of entity in one store, where one run would wipe out the other's results.</summary>
    public static void Claim(Store store, Entities entities)
    {
        if (store.Target.IsIndexed && store.Entities != entities)
        {
            var held = AgentKind.Name(store.Entities);
            throw MapperException.Usage($"{store.Path} holds {held}: pass --entities {held}, or give the {AgentKind.Name(entities)} a folder and store of their own.");
        }

        store.Entities = entities;
    }

    /// <summary>Meta and PubMed repeat an ID on purpose. In other files it more often means that each one counts from 1.</summary>
    public static void WarnOfRepeatedIds(Side side, Job job)
    {
        if (side.Dump is FileDump { RepeatsIds: false } && side.Plan.Parts.Sum(part => part.Rows - part.Rejected) - side.Stored.LiveRecords is > 0 and var repeats)
        {
            job.Warn($"In {side.Dump.Location}, {repeats:N0} of the rows repeat an earlier id, and their PIDs are added to that record's. If they are other records, pass --number-rows.");
        }
    }

    public static void WarnIfNoSchemeIsShared(Store store, Job job)
    {
        static string Schemes(StoredCollection side) => string.Join(", ", PidScheme.All.Where(side.Has)) is { Length: > 0 } names ? names : "none";
        if (store.Source.LiveRecords > 0 && !PidScheme.All.Any(scheme => store.Source.Has(scheme) && store.Target.Has(scheme)))
        {
            job.Warn($"Nothing can match, since the two sides share no kind of PID: the source has {Schemes(store.Source)}, and the target {Schemes(store.Target)}. "
                + $"Name a table's column with --column{(store.Entities == Entities.Works ? ", or match by title with 'mapper link'" : "")}.");
        }
    }
}
