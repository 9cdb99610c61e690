namespace Mapper.Jobs;

/// <summary>One of several equal shares of a job, numbered from 1, which different machines can run.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public const int MostShards = 10_000;

    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var number) && int.TryParse(second, out var count)
        && number >= 1 && number <= count && count <= MostShards
            ? new Shard(number, count)
            : throw MapperException.Usage(
                $"--shard should read i/n, with i from 1 to n and n at most {MostShards:N0}, not {MapperException.Quote(text)}.");

    /// <summary>Whether the item with this position or hash falls to this shard.</summary>
    public bool Holds(ulong item) => item % (ulong)Count == (ulong)(Number - 1);

    public override string ToString() => $"{Number}/{Count}";
}
