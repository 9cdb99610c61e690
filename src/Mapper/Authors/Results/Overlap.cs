using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>A mention's present cluster, by that cluster's number in the result. These sort by mention.</summary>
internal readonly record struct Membership(string Mention, long Cluster) : IEntry<Membership>
{
    public static Membership Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new Membership(entry.Key(), entry.Number());
    }

    public void Write(EntryWriter entry) => entry.Key(Mention).Number(Cluster);
}

/// <summary>Mentions that an earlier cluster has in a present one. These sort by the earlier id.</summary>
/// <param name="EarlierId">The earlier cluster.</param>
/// <param name="Cluster">The number of the present one.</param>
/// <param name="Mentions">How many they have in common.</param>
/// <param name="Id">The id of the present one; empty until it has one.</param>
internal readonly record struct Overlap(string EarlierId, long Cluster, long Mentions, string Id) : IEntry<Overlap>
{
    public static Overlap Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new Overlap(entry.Key(), entry.Number(), entry.Number(), entry.Text());
    }

    public void Write(EntryWriter entry) => entry.Key(EarlierId).Number(Cluster).Number(Mentions).Text(Id);
}

/// <summary>An earlier cluster that a present one has mentions of. These sort by the present cluster.</summary>
/// <param name="Cluster">The number of the present one.</param>
/// <param name="EarlierId">The earlier cluster.</param>
/// <param name="Mentions">How many they have in common.</param>
/// <param name="IsOffered">Whether the present one may take the id, since none has more of those mentions.</param>
internal sealed record Predecessor(long Cluster, string EarlierId, long Mentions, bool IsOffered) : IEntry<Predecessor>
{
    public static Predecessor Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new Predecessor(entry.Number(), entry.Key(), entry.Number(), entry.Byte() == 1);
    }

    public void Write(EntryWriter entry) => entry.Number(Cluster).Key(EarlierId).Number(Mentions).Byte(IsOffered ? 1 : 0);
}
