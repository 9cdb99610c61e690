using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Mapping.Cases;
using Mapper.Mapping.Joining;
using Mapper.Sorting;

namespace Mapper.Mapping;

/// <summary>Which of the four tables a source record is in.</summary>
internal enum Cardinality
{
    OneToOne,
    ManyToOne,
    OneToMany,
    Unmapped,
}

/// <summary>
/// What became of one source record. One instance is filled again and again, and text is decoded only when asked for,
/// since there are hundreds of millions of outcomes and most readers skip most of them.
/// </summary>
internal sealed class Outcome
{
    /// <summary>Added to the cardinality in an entry that has a resolution.</summary>
    private const int IsResolved = 0x10;

    private static readonly string[] TableNames = ["one_to_one", "many_to_one", "one_to_many", "unmapped"];
    private static readonly string[] ReasonNames = ["not_found", "invalid_pid", "unsupported_pid", "no_pid", "placeholder_pid"];

    private readonly Dictionary<ulong, string> routeNames = [];

    // The source's ID and type, then the targets' IDs, then a block for each verdict.
    private readonly EntryWriter bytes = new();
    private int idEnd;
    private int typeEnd;
    private int targetsEnd;
    private ulong routesOrReason;
    private Verdict? verdict;

    public static IReadOnlyList<string> Tables => TableNames;

    public static IReadOnlyList<string> Reasons => ReasonNames;

    public Cardinality Cardinality { get; private set; }

    /// <summary>The table's name, such as <c>one_to_many</c>.</summary>
    public string Table => TableNames[(int)Cardinality];

    public bool HasOneTarget => Cardinality is Cardinality.OneToOne or Cardinality.ManyToOne;

    /// <summary>The run in which its targets last changed.</summary>
    public long ChangedInRun { get; set; }

    /// <summary>The ID as a key; see <see cref="RecordId"/>.</summary>
    public ReadOnlySpan<byte> SourceKey => bytes.Span[..idEnd];

    public string SourceId => RecordId.Text(SourceKey);

    /// <summary>The targets' IDs as keys, end to end.</summary>
    public ReadOnlySpan<byte> TargetKeys => bytes.Span[typeEnd..targetsEnd];

    /// <summary>Sorted as text, but row numbers as numbers.</summary>
    public List<string> TargetIds
    {
        get
        {
            var ids = new List<string>();
            for (var reader = new EntryReader(TargetKeys); !reader.AtEnd;)
            {
                ids.Add(reader.Id());
            }

            ids.Sort(RowNumber.Order);
            return ids;
        }
    }

    public string Type
    {
        get
        {
            var reader = new EntryReader(bytes.Span[idEnd..]);
            return reader.Term();
        }
    }

    /// <summary>Empty if it is unmapped.</summary>
    public string MatchedBy => Cardinality == Cardinality.Unmapped ? ""
        : routeNames.TryGetValue(routesOrReason, out var name) ? name : routeNames[routesOrReason] = Tiers.Name(routesOrReason);

    /// <summary>Empty unless it is unmapped.</summary>
    public string Reason => Cardinality == Cardinality.Unmapped ? ReasonNames[routesOrReason] : "";

    /// <summary>Null for an unmapped record, and for a link that nothing questions.</summary>
    public Verdict? Verdict => targetsEnd == bytes.Length ? null : verdict ??= ReadVerdicts();

    /// <summary>The decision that its run applied or set aside; null if there was none.</summary>
    public Resolution? Resolution { get; set; }

    /// <summary>Whether it has a verdict or a decision.</summary>
    public bool IsNotable => targetsEnd < bytes.Length || Resolution is not null;

    /// <summary>Its one best target: a reviewer's choice, or else its only or its suggested one. Empty if it has none.</summary>
    public string ResolvedTargetId => Resolution is { IsApplied: true } ? Resolution.Choice
        : HasOneTarget ? RecordId.Text(TargetKeys)
        : Verdict?.Diagnosis.SuggestedTargetId ?? "";

    /// <summary>Where its uncounted PIDs lead.</summary>
    public IEnumerable<string> OtherTargetIds =>
        (Verdict?.Conflicts ?? []).SelectMany(conflict => conflict.OtherTargetIds.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The targets' IDs as keys, for <c>foreach</c>.</summary>
    public IdKeys Targets => new(TargetKeys);

    public bool IsSameAs(Outcome? other) => other is not null && bytes.Span.SequenceEqual(other.bytes.Span) && targetsEnd == other.targetsEnd
        && Cardinality == other.Cardinality && routesOrReason == other.routesOrReason && ChangedInRun == other.ChangedInRun && Resolution == other.Resolution;

    /// <summary>Starts the outcome of the record that the cursor is at. Its verdicts follow.</summary>
    public void Start(LinkCursor links)
    {
        idEnd = bytes.Clear().Raw(links.SourceKey).Length;
        typeEnd = bytes.Raw(links.Type).Length;
        foreach (var target in links.Targets)
        {
            bytes.Raw(target.Key);
        }

        targetsEnd = bytes.Length;
        Cardinality = links.Targets.Count switch { 0 => Cardinality.Unmapped, 1 => Cardinality.OneToOne, _ => Cardinality.OneToMany };
        routesOrReason = Cardinality == Cardinality.Unmapped ? (ulong)links.Reason : links.Routes;
        Resolution = null;
        verdict = null;
    }

    /// <summary>Makes this an outcome of which nothing but its links is known.</summary>
    public void StandIn(string sourceId, string[] targetIds, ulong routes)
    {
        idEnd = bytes.Clear().Id(sourceId).Length;
        typeEnd = bytes.Term(""u8).Length;
        foreach (var target in targetIds)
        {
            bytes.Id(target);
        }

        targetsEnd = bytes.Length;
        Cardinality = targetIds.Length == 1 ? Cardinality.OneToOne : Cardinality.OneToMany;
        routesOrReason = routes;
        Resolution = null;
        verdict = null;
    }

    public void Add(RecordVerdict found)
    {
        if (found.Kind == CaseKind.Target)
        {
            Cardinality = Cardinality.ManyToOne;
        }

        bytes.Block(found.Packed);
    }

    /// <summary>The outcome as the store keeps it.</summary>
    public ReadOnlySpan<byte> Write(EntryWriter entry)
    {
        entry.Clear().Raw(SourceKey).Byte((int)Cardinality | (Resolution is null ? 0 : IsResolved));
        entry.Number(ChangedInRun).Number((long)routesOrReason).Number(targetsEnd - typeEnd);
        if (Resolution is not null)
        {
            var block = new EntryWriter();
            Resolution.Write(block);
            entry.Block(block.Span);
        }

        return entry.Raw(bytes.Span[idEnd..]).Span;
    }

    public Outcome Load(ReadOnlySpan<byte> entry)
    {
        var reader = new EntryReader(entry);
        idEnd = bytes.Clear().Raw(reader.IdKey()).Length;
        var kind = reader.Byte();
        Cardinality = (Cardinality)(kind & ~IsResolved);
        ChangedInRun = reader.Number();
        routesOrReason = (ulong)reader.Number();
        verdict = null;
        var targetsLength = reader.Int32();
        Resolution = (kind & IsResolved) == 0 ? null : Resolution.Read(reader.Block());
        bytes.Raw(reader.Rest);
        typeEnd = idEnd + reader.TermBytesOf().Length;
        targetsEnd = typeEnd + targetsLength;
        return this;
    }

    // A shared link may be in conflict as well, and then has a verdict of each kind.
    private Verdict ReadVerdicts()
    {
        var reader = new EntryReader(bytes.Span[targetsEnd..]);
        var first = Verdict.Read(reader.Block());
        return reader.AtEnd ? first : Verdict.Read(reader.Block()) with { Conflicts = first.Conflicts };
    }
}
