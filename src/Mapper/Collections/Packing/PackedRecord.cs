using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>
/// A record as <see cref="RecordBuilder"/> packed it. What matching needs comes first,
/// so the index is built without unpacking the rest.
/// </summary>
internal readonly ref struct PackedRecord
{
    /// <summary>Added to a scheme's code in the tag of a location's identifier.</summary>
    public const int Location = 0x20;

    /// <summary>Added to a scheme's code in the tag of a malformed identifier. Code 0 is an unknown scheme.</summary>
    public const int Unusable = 0x40;

    /// <summary>The tag of a <see cref="Collections.Revision"/>, which comes before the identifiers if there is one.</summary>
    public const int Revised = 0x80;

    public static readonly DateTime Epoch = new(2016, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly ReadOnlySpan<byte> details;

    public PackedRecord(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        IdKey = reader.IdKey();
        Line = reader.Number();
        var outline = reader.Rest;
        _ = (reader.Number(), reader.Number(), reader.TermBytesOf().Length);
        Outline = outline[..^reader.Rest.Length];
        Pids = reader.Block();
        TitlePrint = Pids.IsEmpty ? 0 : reader.Fixed32();
        details = reader.Rest;
        Head = bytes[..^details.Length];
    }

    /// <summary>The bytes up to the details, which make a <see cref="PackedRecord"/> that cannot be unpacked.</summary>
    public ReadOnlySpan<byte> Head { get; }

    public ReadOnlySpan<byte> IdKey { get; }

    public long Line { get; }

    /// <summary>A bit for each scheme of its usable identifiers, the same for its unusable ones, and its type.</summary>
    public ReadOnlySpan<byte> Outline { get; }

    /// <summary>A tag and a block for each identifier.</summary>
    public ReadOnlySpan<byte> Pids { get; }

    public uint TitlePrint { get; }

    public Revision? Revision => Pids is [Revised, ..] ? Collections.Revision.Unpack(new EntryReader(new EntryReader(Pids[1..]).Block()).Number()) : null;

    public BibRecord Unpack()
    {
        List<Pid> own = [], located = [];
        List<string> unusable = [];
        for (var pids = new EntryReader(Pids); !pids.AtEnd;)
        {
            var (tag, value) = (pids.Byte(), pids.Text());
            if (tag == Revised)
            {
                continue;
            }

            if (tag >= Unusable)
            {
                unusable.Add(tag == Unusable ? value : $"{PidScheme.FromCode(tag - Unusable).Name}:{value}");
            }
            else
            {
                (tag >= Location ? located : own).Add(new Pid(PidScheme.FromCode(tag & ~Location), value));
            }
        }

        EntryReader outline = new(Outline), rest = new(details);
        _ = (outline.Number(), outline.Number());
        return new BibRecord(RecordId.Text(IdKey))
        {
            Pids = Sorted(own),
            LocationPids = Sorted(located),
            UnusablePids = unusable,
            Type = outline.Term(),
            Year = rest.Int32() is > 0 and var year ? year : null,
            Version = rest.Term(),
            Updated = rest.Number() is > 0 and var seconds ? Epoch.AddSeconds(seconds) : null,
            Title = rest.Packed(),
            Authors = rest.Packed() is { Length: > 0 } author ? [author] : [],
            Venue = rest.Packed(),
        };
    }

    // Collections list identifiers in no fixed order, and no result may depend on it.
    private static List<Pid> Sorted(List<Pid> pids) => pids.Count < 2 ? pids : [.. pids.Distinct().Order()];
}
