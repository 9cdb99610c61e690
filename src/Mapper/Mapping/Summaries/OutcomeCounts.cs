using System.Text.Json.Nodes;

namespace Mapper.Mapping;

/// <summary>Rows by the value in one column, such as the cause.</summary>
internal sealed class NamedCounts : OrderedDictionary<string, long>
{
    public long Total => Values.Sum();

    /// <summary>0 for a value that no row has.</summary>
    public long Of(string name) => TryGetValue(name, out var count) ? count : 0;

    public static NamedCounts From(IEnumerable<KeyValuePair<string, long>> counts)
    {
        var named = new NamedCounts();
        foreach (var (name, count) in counts)
        {
            named.Add(name, count);
        }

        return named;
    }

    public static NamedCounts Parse(JsonNode json) => From(json.AsObject().Select(count => KeyValuePair.Create(count.Key, (long)count.Value!)));

    public JsonObject ToJson() => new(this.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value)));
}

/// <summary>The rows of the four tables, and of the conflicts.</summary>
internal sealed record OutcomeCounts(
    NamedCounts Tables, NamedCounts MatchedBy, NamedCounts Categories, NamedCounts Causes, NamedCounts UnmappedReasons, NamedCounts Conflicts)
{
    public long OneToOne => Of(Cardinality.OneToOne);

    public long ManyToOne => Of(Cardinality.ManyToOne);

    public long OneToMany => Of(Cardinality.OneToMany);

    public long Unmapped => Of(Cardinality.Unmapped);

    public long Mapped => Tables.Total - Unmapped;

    public long UnmappedFor(UnmappedReason reason) => UnmappedReasons.Of(Outcome.Reasons[(int)reason]);

    private long Of(Cardinality table) => Tables.Of(Outcome.Tables[(int)table]);
}
