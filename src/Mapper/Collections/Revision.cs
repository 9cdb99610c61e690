namespace Mapper.Collections;

/// <summary>Marks a copy of a record that replaces the earlier ones, or deletes them, as in PubMed's update files.</summary>
/// <param name="Version">The version of the work that it is about. Each version is replaced and deleted on its own.</param>
/// <param name="Deletes">Whether it is a deletion, and so no record.</param>
internal readonly record struct Revision(int Version, bool Deletes)
{
    /// <summary>The revision as one number for an entry, never 0.</summary>
    public long Packed => (2L * Version) + (Deletes ? 2 : 1);

    public static Revision? Unpack(long packed) => packed == 0 ? null : new Revision((int)((packed - 1) / 2), Deletes: packed % 2 == 0);

    /// <summary>Which of a record's revisions stands: the last of the highest version that is not deleted. -1 if none does.</summary>
    /// <param name="revisions">In the order of their files and lines.</param>
    public static int Standing(IReadOnlyList<Revision> revisions)
    {
        var seen = new HashSet<int>();
        var standing = -1;
        for (var at = revisions.Count - 1; at >= 0; at--)
        {
            var revision = revisions[at];
            if (seen.Add(revision.Version) && !revision.Deletes && (standing < 0 || revision.Version > revisions[standing].Version))
            {
                standing = at;
            }
        }

        return standing;
    }
}
