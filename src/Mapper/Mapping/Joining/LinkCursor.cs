using Mapper.Collections;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>A target that a source record's PIDs lead to.</summary>
internal readonly ref struct FoundTarget(ReadOnlySpan<byte> key, long address, ulong routes, bool titlesDiffer) : IEntry<FoundTarget>
{
    public ReadOnlySpan<byte> Key { get; } = key;

    public long Address => address;

    public ulong Routes => routes;

    /// <summary>Whether its title is spelt otherwise than the source record's.</summary>
    public bool TitlesDiffer => titlesDiffer;

    public static FoundTarget Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new FoundTarget(reader.IdKey(), reader.Number(), reader.Fixed64(), reader.Flag());
    }

    public void Write(EntryWriter entry) => entry.Raw(Key).Number(address).Fixed64(routes).Flag(titlesDiffer);
}

/// <summary>Walks the live source records in the order of their IDs, each with the targets that the tiers give it.</summary>
internal sealed class LinkCursor(Cursor<RecordEntry> records, Cursor<Hit> hits, Cursor<Carrier> carriers, Tiers tiers)
{
    private readonly EntryWriter sourceKey = new();
    private readonly EntryWriter type = new();
    private readonly EntryWriter targetKey = new();
    private readonly EntryList<FoundTarget> found = new();

    public ReadOnlySpan<byte> SourceKey => sourceKey.Span;

    public long SourceAddress { get; private set; }

    /// <summary>The source record's type, as a term.</summary>
    public ReadOnlySpan<byte> Type => type.Span;

    /// <summary>Its links, in the order of their IDs.</summary>
    public EntryList<FoundTarget> Targets { get; } = new();

    /// <summary>The further records that its PIDs lead to, in a tier that does not count.</summary>
    public EntryList<FoundTarget> Others { get; } = new();

    /// <summary>The routes that found the targets.</summary>
    public ulong Routes { get; private set; }

    /// <summary>Why there is no target, if there is none.</summary>
    public UnmappedReason Reason { get; private set; }

    public bool MoveNext()
    {
        while (records.MoveNext())
        {
            var record = records.Current;
            if (record.IsLive)
            {
                Match(record);
                return true;
            }
        }

        return false;
    }

    private void Match(RecordEntry record)
    {
        sourceKey.Clear().Raw(record.IdKey);
        type.Clear().Raw(record.Outline.Type);
        SourceAddress = record.Address;

        var hasPlaceholder = carriers.HasEntry && carriers.SkipTo(record.IdKey);
        var schemes = hasPlaceholder ? carriers.Current.SchemesLeft : record.Outline.Usable;
        var routesFound = TakeHits(record.IdKey);
        ChooseTargets(tiers.Counted(schemes, routesFound), tiers.Contradicting(schemes));
        Reason = tiers.WhyUnmapped(schemes, record.Outline.Unusable, hasPlaceholder);
    }

    /// <summary>Gathers a record's hits by target, since several PIDs may lead to one, and returns all their routes.</summary>
    private ulong TakeHits(ReadOnlySpan<byte> id)
    {
        var all = 0UL;
        found.Clear();
        while (hits.IsAt(id))
        {
            var first = hits.Current;
            var address = first.TargetAddress;
            var titlesDiffer = first.TitlesDiffer;
            var routes = first.Routes;
            targetKey.Clear().Raw(first.TargetKey);
            while (hits.MoveNext() && hits.IsAt(id) && hits.Current.TargetAddress == address)
            {
                routes |= hits.Current.Routes;
            }

            found.Add(new FoundTarget(targetKey.Span, address, routes, titlesDiffer));
            all |= routes;
        }

        return all;
    }

    private void ChooseTargets(ulong counted, ulong contradicting)
    {
        Targets.Clear();
        Others.Clear();
        Routes = 0;
        foreach (var target in found)
        {
            if ((target.Routes & counted) != 0)
            {
                Targets.Add(target);
                Routes |= target.Routes & counted;
            }
            else if ((target.Routes & contradicting) != 0)
            {
                Others.Add(target);
            }
        }
    }
}
