using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>A clustered block as bytes, which sort in the order of the blocks.</summary>
internal static class BlockEntry
{
    public static byte[] Encode(ClusteredBlock clustered)
    {
        var entry = new EntryWriter();
        var room = new EntryWriter();
        entry.Key(clustered.Block.Key).Number(clustered.Block.Piece).Number(clustered.Block.Mentions.Count);
        foreach (var mention in clustered.Block.Mentions)
        {
            entry.Block(PackedMention.Pack(mention, room).Bytes.Span);
        }

        Write(clustered.Joins, entry);
        Write(clustered.NearMisses, entry);
        return entry.Span.ToArray();
    }

    public static ClusteredBlock Decode(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        var key = entry.Key();
        var piece = entry.Int32();
        var mentions = new Mention[entry.Int32()];
        for (var at = 0; at < mentions.Length; at++)
        {
            mentions[at] = PackedMention.Unpack(entry.Block());
        }

        return new ClusteredBlock(new NameBlock(key, mentions) { Piece = piece }, Read(ref entry), Read(ref entry));
    }

    public static string KeyOf(ReadOnlySpan<byte> bytes) => new EntryReader(bytes).Key();

    /// <summary>Its mentions, with only the fields that blocking needs.</summary>
    public static Mention[] Heads(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        entry.Key();
        entry.Int32();
        var mentions = new Mention[entry.Int32()];
        for (var at = 0; at < mentions.Length; at++)
        {
            mentions[at] = PackedMention.UnpackHead(entry.Block());
        }

        return mentions;
    }

    /// <summary>False if the block surely has no mention with this id, which spares decoding it.</summary>
    public static bool MayHold(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> utf8Id) => bytes.IndexOf(utf8Id) >= 0;

    private static void Write(IReadOnlyList<Judgement> judgements, EntryWriter entry)
    {
        entry.Number(judgements.Count);
        foreach (var judgement in judgements)
        {
            entry.Number(judgement.A).Number(judgement.B).Number(judgement.SizeA).Number(judgement.SizeB);
            entry.Text(judgement.Basis).Text(judgement.Evidence).Number(judgement.Points.Count);
            foreach (var points in judgement.Points)
            {
                entry.Fixed32(BitConverter.SingleToUInt32Bits((float)points));
            }
        }
    }

    private static Judgement[] Read(ref EntryReader entry)
    {
        var judgements = new Judgement[entry.Int32()];
        for (var at = 0; at < judgements.Length; at++)
        {
            var a = entry.Int32();
            var b = entry.Int32();
            var sizeA = entry.Int32();
            var sizeB = entry.Int32();
            var basis = entry.Text();
            var evidence = entry.Text();
            var points = new double[entry.Int32()];
            for (var rule = 0; rule < points.Length; rule++)
            {
                points[rule] = BitConverter.UInt32BitsToSingle(entry.Fixed32());
            }

            judgements[at] = new Judgement(a, b, basis, points, evidence) { SizeA = sizeA, SizeB = sizeB };
        }

        return judgements;
    }
}
