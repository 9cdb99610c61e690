using Mapper.Collections.OpenCitations;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Exports.OpenCitations;

/// <summary>The <c>openalex:</c> IDs that Meta has already. The store leaves them out, as they are no evidence, so they come from the dump.</summary>
internal sealed class RecordedIds : IDisposable
{
    private readonly Sorter<RecordedId> pairs;
    private readonly Cursor<RecordedId> cursor;

    public RecordedIds(string dump, Job job)
    {
        pairs = new Sorter<RecordedId>(job);
        foreach (var row in MetaDump.Rows(dump, job))
        {
            if (row.Ids.EarlierResults() is { Count: > 0 } ids && row.Ids.Omid() is { } omid)
            {
                ids.ForEach(id => pairs.Add(new RecordedId(omid, id)));
            }
        }

        cursor = pairs.Read().Started();
    }

    /// <summary>The IDs of a record. Ask in the order of the records' keys.</summary>
    public SortedSet<string> Of(ReadOnlySpan<byte> sourceKey)
    {
        var ids = new SortedSet<string>(StringComparer.Ordinal);
        for (cursor.SkipTo(sourceKey); cursor.IsAt(sourceKey); cursor.MoveNext())
        {
            ids.Add(cursor.Current.TargetId);
        }

        return ids;
    }

    public void Dispose() => pairs.Dispose();
}
