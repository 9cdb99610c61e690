using Mapper.Collections;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>One <c>updated_date</c> folder of a snapshot: the files that it has now, and the parts that the store holds of it.</summary>
/// <param name="Name">Its folder, with a final slash that keeps it apart from any file's name.</param>
/// <param name="Stamp">Stands for all its files.</param>
/// <param name="Files">As they are now.</param>
/// <param name="Parts">As they were when they were read.</param>
internal sealed record Partition(string Name, string Stamp, List<DumpFile> Files, List<Part> Parts)
{
    public string Date => Files[0].Date;

    /// <summary>Such as <c>works</c>.</summary>
    public string Entity => Name.Split('/')[0];

    /// <summary>Whether a manifest gives the true size of each file, and so a count that can be believed.</summary>
    public bool IsCounted => Files.TrueForAll(file => file is { ListedRecords: not null, IsResized: false });

    public long ListedRecords => Files.Sum(file => file.ListedRecords ?? 0);

    /// <summary>How many records the store holds of it beyond those that the manifest lists.</summary>
    public long Missing => Parts.Sum(part => part.Rows - part.Departed) - ListedRecords;

    public static string NameOf(string file, string date) =>
        date.Length == 0 ? "/" : file[..(file.IndexOf('/', file.IndexOf(date, StringComparison.Ordinal)) + 1)];
}
