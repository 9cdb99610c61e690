using static Mapper.Authors.Weighted.ClueKind;

namespace Mapper.Authors.Weighted;

/// <summary>What fitting may do with a measure's points.</summary>
internal enum Shape
{
    Rising,
    Falling,
    Free,

    /// <summary>The labelled sets cannot teach it, so its points stay as stated.</summary>
    Stated,
}

/// <summary>One figure about two clusters, which a rule file turns into points. NaN, for a figure that is not known, earns none.</summary>
/// <param name="Rule">The rule under which its points are shown.</param>
/// <param name="Name">Its key within the rule.</param>
/// <param name="Shape">How it is fitted.</param>
/// <param name="Knots">The values at which it has points of its own.</param>
/// <param name="Of">Computes it.</param>
/// <param name="Start">The points at the knots before any fitting; none if empty.</param>
internal sealed record Measure(
    string Rule, string Name, Shape Shape, double[] Knots, Func<ClusterComparison, double> Of, params double[] Start)
{
    private static readonly double[] YesNo = [0, 1];
    private static readonly double[] Cosine = [0, 0.03, 0.08, 0.16, 0.3, 0.55, 1];
    private static readonly double[] Mean = [0, 0.004, 0.012, 0.035, 0.1, 0.3, 1];
    private static readonly double[] Sum = [0, 1, 3, 7, 14, 28, 56];
    private static readonly double[] Sizes = [1, 2, 4, 10, 30, 100];

    /// <summary>The measures of the first pass.</summary>
    public static Measure[] All { get; } =
    [
        new("prior", "base", Shape.Free, [0], _ => 0, -3),
        new("prior", "smaller_size", Shape.Free, Sizes, pair => pair.Smaller.Size),
        new("prior", "larger_size", Shape.Free, Sizes, pair => pair.Larger.Size),
        new("prior", "share_of_namesakes", Shape.Rising, [0, 0.02, 0.05, 0.12, 0.3, 0.6, 1], ShareOfNamesakes),
        new("prior", "rivals", Shape.Falling, [0, 1, 2, 4, 8, 16], Rivals),
        new("prior", "namesakes", Shape.Stated, [500, 2000, 8000, 32000], pair => pair.Name.Namesakes, 0, -1, -2, -3),

        // Namesakes in one field share venues and even co-authors. Few such pairs are labelled, and each wrong join of two is costly.
        new("prior", "prolific_namesakes", Shape.Stated, [10, 40], pair => pair.Name.HasCommonSurname ? pair.Smaller.Size : 0, 0, -2.5),

        new("name", "both_in_full", Shape.Rising, YesNo, pair => Flag(BothInFull(pair))),
        new("name", "both_with_middle_name", Shape.Rising, YesNo, pair => Flag(pair.Name.HasMiddleName && pair.OtherName.HasMiddleName)),
        new("name", "common_surname", Shape.Falling, YesNo, pair => Flag(pair.Name.HasCommonSurname)),
        new("name", "two_syllables", Shape.Falling, YesNo, pair => Flag(pair.Name.IsTwoSyllables)),
        new("name", "surname_rarity", Shape.Rising, [2.5, 4.5, 6, 7.6], pair => pair.Name.SurnameRarity),
        new("name", "given_name_rarity", Shape.Rising, [4, 6, 7.6], GivenNameRarity) { MayBeUnknown = true },
        new("name", "other_surname", Shape.Stated, YesNo, pair => Flag(pair.SurnamesDiffer), 0, -4),
        new("name", "other_given_name", Shape.Stated, YesNo, pair => Flag(pair.GivenNamesDiffer), 0, -3),

        new("email", "shared", Shape.Stated, YesNo, pair => Flag(pair.Shared(Email) > 0), 0, 15),

        new("coauthors", "shared", Shape.Rising, Sum, pair => pair.Shared(Coauthor), 0, 0.5, 1.5, 3, 5, 7, 9),
        new("coauthors", "shared_in_full", Shape.Rising, Sum, pair => pair.Shared(CoauthorInFull)),
        new("coauthors", "exclusive", Shape.Rising, Sum, pair => pair.Exclusive(CoauthorInFull)),
        new("coauthors", "habit", Shape.Rising, Sum, pair => pair.Habit(CoauthorInFull)),
        new("coauthors", "circle_likeness", Shape.Rising, Cosine, pair => pair.CircleLikeness),
        new("coauthors", "missing", Shape.Falling, [0, 0.3, 0.7, 1.5, 3, 6, 12, 24], pair => pair.MissingCoauthors),
        new("coauthors", "mean_likeness", Shape.Rising, Mean, pair => pair.MeanLikeness(Coauthor)),
        new("coauthors", "likeness", Shape.Rising, Cosine, pair => pair.Likeness(Coauthor)) { MayBeUnknown = true },

        new("affiliation", "shared", Shape.Rising, Sum, pair => pair.Shared(Place)),
        new("affiliation", "exclusive_words", Shape.Rising, Sum, pair => pair.Exclusive(PlaceWord)),
        new("affiliation", "likeness", Shape.Rising, Cosine, pair => pair.Likeness(PlaceWord), 0, 0, 0, 0.5, 1.5, 3, 4)
        {
            MayBeUnknown = true,
        },

        new("topics", "likeness", Shape.Rising, Cosine, pair => pair.Likeness(Word), 0, 0.5, 1.5, 3, 4, 5, 6),
        new("topics", "mean_likeness", Shape.Rising, Mean, pair => pair.MeanLikeness(Word)),
        new("topics", "established_likeness", Shape.Rising, Cosine, EstablishedLikeness) { MayBeUnknown = true },
        new("topics", "habit", Shape.Rising, Sum, pair => pair.Habit(Word)),
        new("topics", "exclusive_words", Shape.Rising, Sum, pair => pair.Exclusive(Word)),
        new("topics", "phrases", Shape.Rising, Sum, pair => pair.Shared(Phrase)),
        new("topics", "keywords", Shape.Rising, Cosine, pair => pair.Likeness(Keyword)),

        new("venue", "shared", Shape.Rising, Sum[..4], pair => pair.Shared(Venue), 0, 0.2, 0.5, 1),
        new("venue", "mean_likeness", Shape.Rising, Mean, pair => pair.MeanLikeness(VenueWord)),
        new("venue", "exclusive", Shape.Rising, Sum[..4], pair => pair.Exclusive(Venue)),
        new("venue", "likeness", Shape.Rising, Cosine, pair => pair.Likeness(VenueWord)),

        new("references", "shared", Shape.Stated, Sum, pair => pair.Shared(Reference), 0, 0.1, 0.3, 1.5, 3, 5, 7),
        new("references", "self_citations", Shape.Stated, [0, 1, 3], pair => pair.Citations, 0, 5, 7),

        new("years", "gap", Shape.Falling, [0, 2, 5, 10, 20], pair => pair.YearGap),
        new("years", "established_shift", Shape.Rising, [0, 1.5, 3, 6], EstablishedShift) { MayBeUnknown = true },
        new("years", "lifetime", Shape.Stated, [30, 70], pair => pair.YearGap, 0, -10),
    ];

    public static string[] Rules { get; } = [.. All.Select(measure => measure.Rule).Distinct()];

    /// <summary>Whether the figure can be NaN.</summary>
    public bool MayBeUnknown { get; init; }

    /// <summary>Whether it weighs what two clusters share, and so counts in the second pass too.</summary>
    public bool IsEvidence => Rule is not ("prior" or "name");

    private static double ShareOfNamesakes(ClusterComparison pair) =>
        (double)(pair.Larger.Size + pair.Smaller.Size) / (pair.Name.Namesakes + 4);

    /// <summary>The other clusters of several papers that bear the name.</summary>
    private static double Rivals(ClusterComparison pair) =>
        pair.Name.Bearers - Flag(pair.Smaller.HasSeveralPapers) - Flag(pair.Larger.HasSeveralPapers);

    private static double GivenNameRarity(ClusterComparison pair) => BothInFull(pair) ? pair.Name.GivenRarity : double.NaN;

    private static double EstablishedLikeness(ClusterComparison pair) => AreEstablished(pair) ? pair.Likeness(Word) : double.NaN;

    private static double EstablishedShift(ClusterComparison pair) => AreEstablished(pair) ? pair.YearShift : double.NaN;

    private static double Flag(bool holds) => holds ? 1 : 0;

    /// <summary>Clusters of several papers each show habits, which one paper cannot.</summary>
    private static bool AreEstablished(ClusterComparison pair) => pair.Smaller.Size >= 4;

    private static bool BothInFull(ClusterComparison pair) => pair.Name.Given.Length > 0 && pair.OtherName.Given.Length > 0;
}
