using System.Text;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>
/// A record as <see cref="RecordBuilder"/> packed it. What matching needs comes first,
/// so the index is built without unpacking the rest.
/// </summary>
internal readonly ref struct PackedRecord
{
    public static readonly DateTime Epoch = new(2016, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly ReadOnlySpan<byte> pids;
    private readonly ReadOnlySpan<byte> details;

    public PackedRecord(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        IdKey = reader.IdKey();
        Line = reader.Number();
        Content = reader.Rest;
        Outline = RecordOutline.Read(ref reader);
        pids = reader.Block();
        TitlePrint = pids.IsEmpty ? 0 : reader.Fixed32();
        details = reader.Rest;
        Head = bytes[..^details.Length];
    }

    /// <summary>The bytes up to the details, which make a <see cref="PackedRecord"/> that cannot be unpacked.</summary>
    public ReadOnlySpan<byte> Head { get; }

    public ReadOnlySpan<byte> IdKey { get; }

    public long Line { get; }

    /// <summary>Everything but its ID and its line.</summary>
    public ReadOnlySpan<byte> Content { get; }

    public RecordOutline Outline { get; }

    public PackedPids Pids => new(pids);

    public uint TitlePrint { get; }

    public Revision? Revision => PackedPids.RevisionOf(pids);

    public BibRecord Unpack()
    {
        List<Pid> own = [], located = [];
        List<string> unusable = [];
        foreach (var pid in Pids)
        {
            var value = Encoding.UTF8.GetString(pid.Value);
            if (!pid.IsUsable)
            {
                unusable.Add(pid.SchemeCode == 0 ? value : $"{PidScheme.FromCode(pid.SchemeCode).Name}:{value}");
            }
            else
            {
                (pid.IsLocation ? located : own).Add(new Pid(PidScheme.FromCode(pid.SchemeCode), value));
            }
        }

        var type = new EntryReader(Outline.Type);
        var rest = new EntryReader(details);
        return new BibRecord(RecordId.Text(IdKey))
        {
            Pids = Sorted(own),
            LocationPids = Sorted(located),
            UnusablePids = unusable,
            Type = type.Term(),
            Year = rest.Int32() is > 0 and var year ? year : null,
            Version = rest.Term(),
            Updated = rest.Number() is > 0 and var seconds ? Epoch.AddSeconds(seconds) : null,
            Title = rest.Packed(),
            Authors = rest.Packed() is { Length: > 0 } author ? [author] : [],
            Venue = rest.Packed(),
            StoredFacts = PackedFacts.Read(ref rest),
        };
    }

    // Collections list identifiers in no fixed order, and no result may depend on it.
    private static List<Pid> Sorted(List<Pid> pids) => pids.Count < 2 ? pids : [.. pids.Distinct().Order()];
}
