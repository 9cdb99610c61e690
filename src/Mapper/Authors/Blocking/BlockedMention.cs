using System.IO.Hashing;
using Mapper.Authors.Mentions;
using Mapper.Sorting;

namespace Mapper.Authors.Blocking;

/// <summary>A mention in its block. These sort by block, and then by the rank of the mention's id.</summary>
internal readonly record struct BlockedMention(string Key, long Rank, PackedMention Mention) : IEntry<BlockedMention>
{
    public static BlockedMention Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new BlockedMention(entry.Key(), entry.Number(), new PackedMention(entry.Rest.ToArray()));
    }

    /// <summary>What decides the shard of a block.</summary>
    public static ulong HashOf(string key, EntryWriter room) => XxHash3.HashToUInt64(room.Clear().Key(key).Span);

    public void Write(EntryWriter entry) => entry.Key(Key).Number(Rank).Raw(Mention.Bytes.Span);
}
