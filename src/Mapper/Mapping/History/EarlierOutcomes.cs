using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Mapping.History;

/// <summary>A source record's outcome before or after a run. They sort by record, then by run.</summary>
internal readonly ref struct OutcomeVersion(ReadOnlySpan<byte> sourceKey, long run, ReadOnlySpan<byte> entry) : IEntry<OutcomeVersion>
{
    public ReadOnlySpan<byte> SourceKey { get; } = sourceKey;

    public long Run => run;

    /// <summary>The outcome as the store keeps it; empty if there was no such record.</summary>
    public ReadOnlySpan<byte> Entry { get; } = entry;

    public static OutcomeVersion Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new OutcomeVersion(reader.IdKey(), reader.Number(), reader.Rest);
    }

    public void Write(EntryWriter writer) => writer.Raw(SourceKey).Number(run).Raw(Entry);
}

/// <summary>Walks the outcomes of an earlier run: for each record, the first that a later run replaced, or else the latest.</summary>
/// <param name="latest">A started cursor over the latest outcomes.</param>
/// <param name="replaced">For each later run, a started cursor over the <see cref="OutcomeVersion"/>s that it replaced.</param>
internal sealed class EarlierOutcomes(EntryCursor latest, List<EntryCursor> replaced) : EntryCursor
{
    private readonly EntryWriter shown = new();
    private readonly EntryWriter key = new();
    private EntryCursor? first = First(replaced);

    public override bool SkipTo(ReadOnlySpan<byte> wanted)
    {
        if (HasEntry && Current.SequenceCompareTo(wanted) < 0)
        {
            latest.SkipTo(wanted);
            foreach (var cursor in replaced)
            {
                cursor.SkipTo(wanted);
            }

            first = First(replaced);
            MoveNext();
        }

        return IsAt(wanted);
    }

    protected override bool Advance()
    {
        while (first is not null && (!latest.HasEntry || RecordId.KeyOf(first.Current).SequenceCompareTo(latest.Current) <= 0))
        {
            var version = OutcomeVersion.Read(first.Current);
            key.Clear().Raw(version.SourceKey);
            shown.Clear().Raw(version.Entry);
            foreach (var cursor in replaced.Append(latest).Where(cursor => cursor.IsAt(key.Span)))
            {
                cursor.MoveNext();
            }

            first = First(replaced);
            if (shown.Length > 0)
            {
                return Show(shown);
            }
        }

        if (!latest.HasEntry)
        {
            return false;
        }

        shown.Clear().Raw(latest.Current);
        latest.MoveNext();
        return Show(shown);
    }

    private static EntryCursor? First(List<EntryCursor> cursors)
    {
        EntryCursor? least = null;
        foreach (var cursor in cursors)
        {
            if (cursor.HasEntry && (least is null || cursor.Current.SequenceCompareTo(least.Current) < 0))
            {
                least = cursor;
            }
        }

        return least;
    }
}
