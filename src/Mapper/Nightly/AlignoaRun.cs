using Mapper.Exports.Alignoa;
using Mapper.Exports.OpenCitations;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Does what oc_alignoa, the paper's program, does with a configuration file: an ordinary run, whose outcomes then go to its folders.</summary>
internal static class AlignoaRun
{
    public static AlignoaSummary Run(AlignoaConfig config, Job job)
    {
        using var folders = new AlignoaFolders(config, job);
        var source = config.MapsVenues ? Path.Combine(config.WorkFolder, "venues.csv") : config.MetaDump;
        IEnumerable<StoredFile> Parts(string entity, string location) =>
            StoredFile.List(location, job).Select(file => file with { Path = $"{entity}/{(file.Path.Length > 0 ? file.Path : Path.GetFileName(location))}" });

        // oc_alignoa reads whatever parts are there, and has no guard against a loss.
        var options = new MapOptions(source, config.Works, config.WorkFolder)
        {
            Match = MatchPolicy.Paper,
            AllowPartial = true,
            MaxLoss = 1,
            TablesOnly = true,
            TargetFiles = () => [.. Parts("works", config.Works), .. Parts("sources", config.Sources)],
        };
        if (config.MapsVenues)
        {
            VenueTable.Write(config, source, job);
        }

        new MapRun(options, job).Run();
        using var store = Store.OpenResults(options.Out, store: null);
        using var recorded = new RecordedIds(source, job);
        var takesAll = config.MapsAllRows && (config.ReadsAllRows || config.MapsVenues);
        foreach (var outcome in Outcomes.Standing(store).Read())
        {
            // It drops a record that has nothing but its OMID.
            job.Cancellation.ThrowIfCancellationRequested();
            if (recorded.Of(outcome.SourceKey).Count > 0 ? takesAll : outcome.Reason != "no_pid")
            {
                folders.Write(outcome);
            }
        }

        return folders.Publish(config.WorkFolder);
    }
}
