using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>The results of a run while its files are being written.</summary>
/// <param name="Folder">Where new files go.</param>
/// <param name="Store">With this run's outcomes.</param>
/// <param name="Job">The run's limits and log.</param>
/// <param name="Current">This run.</param>
/// <param name="Last">The last finished run; null on the first.</param>
internal sealed record MapResults(ResultFolder Folder, Store Store, Job Job, Run Current, Run? Last)
{
    private readonly List<string> stamps = [];

    public RunSummary? LastSummary { get; } = Last is { HasSummary: true } ? RunSummary.Of(Last) : null;

    public Outcomes Outcomes => new(Store, Current);

    /// <summary>
    /// Whether the last run's files can stay as they are, so that they need not be written.
    /// <paramref name="dependsOn"/> stands for whatever they depend on besides the outcomes.
    /// </summary>
    public bool Keeps(IReadOnlyList<string> names, string dependsOn = "")
    {
        var condition = $"{names[0]} depends on {Fingerprint.Of(Current.Outcomes, dependsOn)}";
        var keeps = LastSummary is not null && Last!.Stamps.Split('\n').Contains(condition) && names.All(name => Last.Published(Folder.Location, name));
        stamps.Add(condition);
        if (keeps)
        {
            stamps.AddRange(names.Select(name => Run.StampOf(Path.Combine(Folder.Location, name))));
        }

        return keeps;
    }

    /// <summary>The stamps of the files that are kept and of those that are new.</summary>
    public string Stamps() => string.Join('\n', [.. stamps, .. Folder.DraftPaths().Select(Run.StampOf)]);
}
