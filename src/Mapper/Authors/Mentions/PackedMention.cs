using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>A mention as bytes, in scratch files and in <c>blocks.bin</c>. Most steps pass it on without unpacking it.</summary>
internal readonly record struct PackedMention(ReadOnlyMemory<byte> Bytes)
{
    /// <summary>Packs a mention into the writer, and is valid until that is used again.</summary>
    public static PackedMention Pack(Mention mention, EntryWriter room)
    {
        room.Clear().Text(mention.Id).Text(mention.Name).Text(mention.Block).Text(mention.AuthorId).Text(mention.Orcid);
        room.Text(mention.PaperId).Text(mention.Email).Text(mention.Title).Number(mention.Year ?? 0);
        room.Text(mention.Venue).Text(mention.Journal).Text(mention.Conference).Text(mention.Affiliation);
        WriteList(mention.Coauthors, room);
        WriteList(mention.References, room);
        WriteList(mention.Keywords, room);
        room.Text(mention.Label);
        if (mention.Home.Length + mention.Doi.Length > 0)
        {
            room.Text(mention.Home).Text(mention.Doi);
        }

        return new PackedMention(room.Buffer.AsMemory(0, room.Length));
    }

    public static Mention Unpack(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return ReadHead(ref entry) with
        {
            PaperId = entry.Text(),
            Email = entry.Text(),
            Title = entry.Text(),
            Year = ReadYear(ref entry),
            Venue = entry.Text(),
            Journal = entry.Text(),
            Conference = entry.Text(),
            Affiliation = entry.Text(),
            Coauthors = ReadList(ref entry),
            References = ReadList(ref entry),
            Keywords = ReadList(ref entry),
            Label = entry.Text(),
            Home = entry.AtEnd ? "" : entry.Text(),
            Doi = entry.AtEnd ? "" : entry.Text(),
        };
    }

    public Mention Unpack() => Unpack(Bytes.Span);

    /// <summary>Only the fields that blocking needs: the id, name, block, author id and ORCID.</summary>
    public Mention UnpackHead() => UnpackHead(Bytes.Span);

    public static Mention UnpackHead(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return ReadHead(ref entry);
    }

    private static Mention ReadHead(ref EntryReader entry) =>
        new(entry.Text(), entry.Text()) { Block = entry.Text(), AuthorId = entry.Text(), Orcid = entry.Text() };

    private static int? ReadYear(ref EntryReader entry)
    {
        var year = entry.Int32();
        return year > 0 ? year : null;
    }

    private static void WriteList(IReadOnlyList<string> items, EntryWriter entry)
    {
        entry.Number(items.Count);
        foreach (var item in items)
        {
            entry.Text(item);
        }
    }

    private static string[] ReadList(ref EntryReader entry)
    {
        var count = entry.Int32();
        var items = count > 0 ? new string[count] : [];
        for (var at = 0; at < items.Length; at++)
        {
            items[at] = entry.Text();
        }

        return items;
    }
}
