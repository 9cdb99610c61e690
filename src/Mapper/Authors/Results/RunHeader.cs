using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>A row of the input that could not be read.</summary>
internal readonly record struct UnreadRow(string File, long Line, string Reason);

/// <summary>All that a run knew beside its mentions: enough to merge its shards, and to score any of its pairs again.</summary>
internal sealed record RunHeader(
    Shard Shard, UInt128 Fingerprint, RunFacts Facts, AuthorRules Rules, StatedPairs Pairs, Rarity Rarity, IReadOnlyList<UnreadRow> Rejects)
{
    public static RunHeader Decode(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        var shard = new Shard(entry.Int32(), entry.Int32());
        var fingerprint = new UInt128(entry.Fixed64(), entry.Fixed64());
        var facts = RunFacts.Parse(entry.Text());
        var rules = AuthorRules.Parse(entry.Text(), entry.Text());
        var pairs = new StatedPair[entry.Int32()];
        for (var at = 0; at < pairs.Length; at++)
        {
            pairs[at] = new StatedPair(entry.Text(), entry.Text(), (PairLink)entry.Byte(), entry.Text());
        }

        var rejects = new UnreadRow[entry.Int32()];
        for (var at = 0; at < rejects.Length; at++)
        {
            rejects[at] = new UnreadRow(entry.Text(), entry.Number(), entry.Text());
        }

        return new RunHeader(shard, fingerprint, facts, rules, new StatedPairs(pairs), Rarity.Read(ref entry), rejects);
    }

    public byte[] Encode()
    {
        // Every shard knows the same, so only the first carries the bulk.
        var isFirst = Shard.Number == 1;
        var pairs = isFirst ? Pairs : StatedPairs.None;
        var rejects = isFirst ? Rejects : [];
        var rarity = isFirst ? Rarity : new Rarity();
        var entry = new EntryWriter().Number(Shard.Number).Number(Shard.Count);
        entry.Fixed64((ulong)(Fingerprint >> 64)).Fixed64((ulong)Fingerprint);
        entry.Text(Facts.ToJson().ToJsonString()).Text(Rules.Name).Text(Rules.Text).Number(pairs.All.Count);
        foreach (var pair in pairs.All)
        {
            entry.Text(pair.A).Text(pair.B).Byte((int)pair.Link).Text(pair.Basis);
        }

        entry.Number(rejects.Count);
        foreach (var (file, line, reason) in rejects)
        {
            entry.Text(file).Number(line).Text(reason);
        }

        rarity.WriteTo(entry);
        return entry.Span.ToArray();
    }
}
