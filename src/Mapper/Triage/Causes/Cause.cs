namespace Mapper.Triage.Causes;

/// <summary>Which of a record's several targets a cause suggests.</summary>
internal enum Suggestion
{
    Main,
    UpdatedLast,

    /// <summary>The targets are different works: the one that the source describes, if any.</summary>
    Described,
    None,
}

/// <summary>
/// What happened, which side should mend it, and how. A cause with a rule has a file of its own, which adds it to this class.
/// Places, precedences and turns go in tens, so that a new cause fits between any two.
/// </summary>
/// <param name="place">Orders the causes that a report counts equally often.</param>
/// <param name="name">As the tables give it.</param>
/// <param name="meaning">A sentence for the report and the review page.</param>
/// <param name="side"><c>source</c>, <c>target</c>, <c>either</c> or <c>unknown</c>.</param>
/// <param name="remedy">What that side should do.</param>
internal sealed partial class Cause(int place, string name, string meaning, string side, string remedy)
{
    // No initialiser: the order of static initialisers across files is undefined.
    private static List<Cause>? registered;

    // Explicit, so that every cause has registered itself before any member runs.
    static Cause()
    {
        registered!.Sort((a, b) => a.Place - b.Place);
        var withRules = registered.FindAll(cause => cause.Rule is not null);
        withRules.Sort((a, b) => a.Rule!.Turn - b.Rule!.Turn);
        All = registered;
        WithRules = [.. withRules];
    }

    public static IReadOnlyList<Cause> All { get; }

    /// <summary>In the order in which their rules are tried on a pair.</summary>
    public static Cause[] WithRules { get; }

    public int Place => place;

    public string Name => name;

    public string Meaning => meaning;

    public string Side => side;

    public string Remedy => remedy;

    public CauseRule? Rule { get; private init; }

    /// <summary>Where the targets stand to the main one in several ways, the lowest names the case.</summary>
    public int Precedence { get; private init; }

    public Suggestion Suggests { get; private init; }

    /// <summary>Whether the two records should be one, so that a source which keeps them apart is at fault, and not a target which joins them.</summary>
    public bool IsOneWork { get; private init; }

    public static Cause? Find(string name) => All.FirstOrDefault(cause => cause.Name == name);

    public override string ToString() => name;

    private static Cause Register(Cause cause)
    {
        (registered ??= []).Add(cause);
        return cause;
    }
}
