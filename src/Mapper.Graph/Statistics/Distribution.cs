using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Mapper.Graph.Statistics;

/// <summary>How often each count occurs. Counts repeat so much that this gives exact medians in little memory.</summary>
internal sealed class Distribution
{
    private readonly Dictionary<long, long> frequencies = [];

    public long Count => frequencies.Values.Sum();

    public long Sum => frequencies.Sum(pair => pair.Key * pair.Value);

    public long Most => frequencies.Keys.DefaultIfEmpty().Max();

    public double Mean => Count == 0 ? 0 : (double)Sum / Count;

    /// <summary>Of an even number of values, the mean of the middle two.</summary>
    public double Median => Count == 0 ? 0 : (At((Count - 1) / 2) + At(Count / 2)) / 2.0;

    /// <summary>The standard deviation of the population.</summary>
    public double Deviation
    {
        get
        {
            var mean = Mean;
            var squares = frequencies.OrderBy(pair => pair.Key).Sum(pair => pair.Value * Math.Pow(pair.Key - mean, 2));
            return Count == 0 ? 0 : Math.Sqrt(squares / Count);
        }
    }

    /// <summary>The same without its zeros.</summary>
    public Distribution Positive => Of([this], least: 1);

    public static Distribution Of(IEnumerable<Distribution> parts, long least = 0)
    {
        var whole = new Distribution();
        foreach (var (value, times) in parts.SelectMany(part => part.frequencies).Where(pair => pair.Key >= least))
        {
            whole.Add(value, times);
        }

        return whole;
    }

    public void Add(long value, long times = 1) => CollectionsMarshal.GetValueRefOrAddDefault(frequencies, value, out _) += times;

    public JsonObject ToJson() => new() { ["total"] = Sum, ["mean"] = Math.Round(Mean, 4), ["median"] = Median, ["most"] = Most };

    /// <summary>The value at a place in rising order, from 0.</summary>
    private long At(long place)
    {
        foreach (var (value, times) in frequencies.OrderBy(pair => pair.Key))
        {
            if (place < times)
            {
                return value;
            }

            place -= times;
        }

        throw new ArgumentOutOfRangeException(nameof(place));
    }
}
