namespace Mapper.Graph.Statistics;

/// <summary>The works of a field, as OpenAlex has it and as Mapper's classifier assigned it.</summary>
internal sealed class FieldCount(int number, string name)
{
    public int Number => number;

    public string Name => name;

    public long OpenAlex { get; set; }

    public long Mapper { get; set; }
}

/// <summary>How many authors have published in both of two fields, which are in the order of their names.</summary>
internal sealed record FieldPair(string First, string Second, long Authors);

/// <summary>Numbers the fields as they come, and keeps their counts.</summary>
internal sealed class FieldCounter
{
    private readonly OrderedDictionary<string, FieldCount> fields = [];

    /// <summary>Null for an empty name.</summary>
    public FieldCount? Named(string name)
    {
        if (name.Length == 0)
        {
            return null;
        }

        // Concepts and topics spell a field alike but for its capitals.
        name = char.ToUpperInvariant(name[0]) + name[1..].ToLowerInvariant();
        if (!fields.TryGetValue(name, out var field))
        {
            field = new FieldCount(fields.Count, name);
            fields.Add(name, field);
            WorkCounter.CheckLimit(fields.Count, "fields", name);
        }

        return field;
    }

    /// <summary>The largest first.</summary>
    public List<FieldCount> Counts() =>
        [.. fields.Values.OrderByDescending(field => field.OpenAlex + field.Mapper).ThenBy(field => field.Name, StringComparer.Ordinal)];

    /// <summary>The largest first.</summary>
    public List<FieldPair> Pairs(CareerFigures careers) =>
    [
        .. careers.AuthorsByFields.Select(row => PairOf(row.Key, row.Value))
            .OrderByDescending(pair => pair.Authors)
            .ThenBy(pair => pair.First, StringComparer.Ordinal)
            .ThenBy(pair => pair.Second, StringComparer.Ordinal),
    ];

    private FieldPair PairOf(TwoFields numbers, long authors)
    {
        var one = fields.GetAt(numbers.First).Key;
        var other = fields.GetAt(numbers.Second).Key;
        return string.CompareOrdinal(one, other) < 0 ? new FieldPair(one, other, authors) : new FieldPair(other, one, authors);
    }
}
