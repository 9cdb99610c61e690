using Mapper.Collections;
using Mapper.Collections.OpenCitations;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Exports.OpenCitations;

/// <summary>The <c>openalex:</c> IDs that Meta has already. The store leaves them out, as they are no evidence, so they come from the dump.</summary>
internal sealed class RecordedIds : IDisposable
{
    private readonly ExternalSorter pairs;
    private readonly EntryCursor cursor;

    public RecordedIds(string dump, Job job)
    {
        pairs = new ExternalSorter(job);
        var entry = new EntryWriter();
        foreach (var row in MetaDump.Rows(dump, job))
        {
            if (row.Ids.EarlierResults() is { Count: > 0 } ids && row.Ids.Omid() is { } omid)
            {
                ids.ForEach(id => pairs.Add(entry.Clear().Id(omid).Text(id)));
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
            ids.Add(new EntryReader(cursor.Current[sourceKey.Length..]).Text());
        }

        return ids;
    }

    public void Dispose() => pairs.Dispose();
}
