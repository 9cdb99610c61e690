using Mapper.Collections.Packing;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Cases;

/// <summary>Fetches the records of cases in the store's order, in one sweep, and gathers them by case.</summary>
internal sealed class CaseRecords(Store store, Job job) : IDisposable
{
    private readonly Sorter<WantedRecord> wanted = new(job, memoryShare: 0.04);
    private readonly RecordBuilder builder = new();
    private readonly EntryWriter shortened = new();
    private long shortenedAddress;

    public void Want(CaseKey key, List<CaseMember> members)
    {
        foreach (var member in members)
        {
            wanted.Add(new WantedRecord(member, key));
        }
    }

    public IEnumerable<Case> Fetch()
    {
        using var fetched = new Sorter<FetchedRecord>(job, memoryShare: 0.06);
        FetchInto(fetched);
        wanted.Dispose();

        var key = new EntryWriter();
        var members = new EntryList<FetchedRecord>();
        for (var cursor = fetched.Read().Started(); cursor.HasEntry;)
        {
            cursor.Current.Case.Write(key.Clear());
            for (members.Clear(); cursor.IsAt(key.Span); cursor.MoveNext())
            {
                members.AddWritten(cursor.Untyped.Current);
            }

            yield return new Case(members.Span.Bytes.ToArray());
        }
    }

    public void Dispose() => wanted.Dispose();

    /// <summary>A source record stands in one case as the subject, and in one as the record that is linked. All others may stand in any number.</summary>
    private static bool MayRecur(WantedRecord record) => record.Member.Role != (record.Case.Kind == CaseKind.Source ? CaseRole.Subject : CaseRole.Linked);

    private void FetchInto(Sorter<FetchedRecord> fetched)
    {
        var chunks = store.Source.OpenChunks();
        foreach (var record in wanted.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var packed = chunks[record.Member.Address];
            fetched.Add(new FetchedRecord(record.Case, record.Member.Role, MayRecur(record) ? Shorten(record.Member.Address, packed) : packed));
        }
    }

    /// <summary>Otherwise a Work with thousands of DOIs would be copied whole into the case of each record that finds it.</summary>
    private ReadOnlySpan<byte> Shorten(long address, ReadOnlySpan<byte> packed)
    {
        if (address == shortenedAddress)
        {
            return shortened.Span;
        }

        var record = new PackedRecord(packed);
        if (record.Pids.Count() <= CaseLimits.Pids)
        {
            return packed;
        }

        var whole = record.Unpack();
        var brief = whole with { Pids = [.. whole.Pids.Take(CaseLimits.Pids)], LocationPids = [.. whole.LocationPids.Take(CaseLimits.Pids)], UnusablePids = [] };
        shortenedAddress = address;
        return shortened.Clear().Raw(builder.Build(brief, line: 0)).Span;
    }
}
