using System.IO.Hashing;
using System.Text;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>What the store keeps of a record besides its identifiers, as UTF-8.</summary>
internal ref struct RecordDetails
{
    public ReadOnlySpan<byte> Type;
    public ReadOnlySpan<byte> Title;
    public ReadOnlySpan<byte> FirstAuthor;
    public ReadOnlySpan<byte> Venue;
    public ReadOnlySpan<byte> Version;
    public int? Year;
    public DateTime? Updated;
    public PackedFacts Facts;
}

/// <summary>Packs records for the store without allocating: add the identifiers, then build. See <see cref="PackedRecord"/>.</summary>
internal sealed class RecordBuilder
{
    private const int LongestTitle = 1000;
    private const int LongestName = 300;
    private const int RepeatsSought = 16;

    private static readonly uint[] LetterWeights = WeighLetters();

    private readonly EntryWriter pids = new();
    private readonly EntryWriter record = new();
    private readonly EntryWriter room = new();
    private uint usable;
    private uint unusable;

    /// <summary>Adds one of the record's own identifiers. Text that is none of the scheme's is kept as unusable.</summary>
    public void AddPid(PidScheme? scheme, ReadOnlySpan<byte> text)
    {
        if (scheme is not null && Normalise(scheme, text) is { IsEmpty: false } value)
        {
            usable |= 1u << scheme.Code;
            Add(PackedPid.Own(scheme.Code, value));
        }
        else
        {
            unusable |= 1u << (scheme?.Code ?? 0);
            PackedPid.Malformed(scheme?.Code ?? 0, Cut(text, LongestName)).Write(pids);
        }
    }

    /// <summary>Adds an identifier of a location, after the record's own; one of those is not added again.</summary>
    public void AddLocationPid(PidScheme scheme, ReadOnlySpan<byte> text)
    {
        if (Normalise(scheme, text) is { IsEmpty: false } value)
        {
            Add(PackedPid.OfLocation(scheme.Code, value));
        }
    }

    /// <summary>Forgets the identifiers added so far.</summary>
    public void Clear() => (pids.Length, usable, unusable) = (0, 0, 0);

    /// <summary>The packed record, valid until the next is built.</summary>
    public ReadOnlySpan<byte> Build(scoped ReadOnlySpan<byte> id, long line, scoped in RecordDetails details)
    {
        record.Clear().Id(id).Number(line);
        RecordOutline.Write(record, usable, unusable, Cut(details.Type, LongestName));
        record.Block(pids.Span);
        if (pids.Length > 0)
        {
            record.Fixed32(TitlePrint(Cut(details.Title, LongestTitle)));
        }

        record.Number(details.Year is > 0 and var year ? year : 0).Term(Cut(details.Version, LongestName))
            .Number(details.Updated > PackedRecord.Epoch ? (details.Updated.Value - PackedRecord.Epoch).Ticks / TimeSpan.TicksPerSecond : 0)
            .Packed(Cut(details.Title, LongestTitle)).Packed(Cut(details.FirstAuthor, LongestName)).Packed(Cut(details.Venue, LongestName));
        details.Facts.Write(record);
        Clear();
        return record.Span;
    }

    /// <summary>Packs a record whose identifiers are in normal form already.</summary>
    public ReadOnlySpan<byte> Build(BibRecord source, long line)
    {
        if (source.Revision is { } revision)
        {
            PackedPids.WriteRevision(pids, revision, room);
        }

        foreach (var pid in source.Pids)
        {
            usable |= 1u << pid.Scheme.Code;
            Add(PackedPid.Own(pid.Scheme.Code, Utf8(pid.Value)));
        }

        foreach (var pid in source.LocationPids.Except(source.Pids))
        {
            Add(PackedPid.OfLocation(pid.Scheme.Code, Utf8(pid.Value)));
        }

        foreach (var text in source.UnusablePids)
        {
            var scheme = PidScheme.FromName(text.Split(':')[0]);
            AddPid(scheme, Utf8(scheme is null ? text : text[Math.Min(text.Length, scheme.Name.Length + 1)..]));
        }

        return Build(Utf8(source.Id), line, new RecordDetails
        {
            Type = Utf8(source.Type),
            Title = Utf8(source.Title),
            FirstAuthor = Utf8(source.Authors is [var first, ..] ? first : ""),
            Venue = Utf8(source.Venue),
            Version = Utf8(source.Version),
            Year = source.Year,
            Updated = source.Updated,
            Facts = PackedFacts.Of(source),
        });
    }

    /// <summary>At most this many bytes of a text, ending on a whole character.</summary>
    public static ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> text, int length)
    {
        while (length < text.Length && length > 0 && (text[length] & 0xC0) == 0x80)
        {
            length--;
        }

        return length < text.Length ? text[..length] : text;
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>
    /// A hash of the title's letters and digits, in any order; 0 if it has none.
    /// Equal prints spare a closer look at two titles.
    /// </summary>
    private static uint TitlePrint(ReadOnlySpan<byte> title)
    {
        // With its length known, no byte needs a check of the bounds.
        var weights = LetterWeights.AsSpan(0, 256);
        var print = 0u;
        for (; title is [var a, var b, var c, var d, ..]; title = title[4..])
        {
            print += weights[a] + weights[b] + weights[c] + weights[d];
        }

        foreach (var character in title)
        {
            print += weights[character];
        }

        return print;
    }

    private static uint[] WeighLetters()
    {
        var weights = new uint[256];
        for (var code = 0; code < weights.Length; code++)
        {
            var counts = code > 127 || char.IsAsciiLetterOrDigit((char)code);
            var lower = (byte)(code > 127 ? code : code | 0x20);
            weights[code] = counts ? (uint)XxHash3.HashToUInt64([lower]) : 0;
        }

        return weights;
    }

    private ReadOnlySpan<byte> Normalise(PidScheme scheme, ReadOnlySpan<byte> text) =>
        scheme.Normalise(text, room.Reserve(PidScheme.RoomFor(text.Length)));

    // Repeats do no harm, so a record with thousands of identifiers is spared the quadratic search.
    private void Add(scoped PackedPid pid)
    {
        var earlier = new PackedPids(pids.Span);
        for (var sought = 0; sought < RepeatsSought && earlier.MoveNext(); sought++)
        {
            if (earlier.Current.IsSameAs(pid))
            {
                return;
            }
        }

        pid.Write(pids);
    }
}
