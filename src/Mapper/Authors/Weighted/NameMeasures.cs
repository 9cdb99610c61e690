using static Mapper.Authors.Weighted.ClueKind;

namespace Mapper.Authors.Weighted;

/// <summary>
/// The measures of the second pass. They give the odds that two clusters are one person before their evidence is weighed,
/// from how ambiguous the name has proved to be, and take the place of the first pass's <c>prior</c> and <c>name</c>.
/// </summary>
internal static class NameMeasures
{
    private static readonly double[] YesNo = [0, 1];
    private static readonly double[] Share = [0, 0.1, 0.3, 0.6, 0.9, 1];
    private static readonly double[] Cosine = [0, 0.08, 0.2, 0.5];
    private static readonly double[] Ratio = [0, 0.4, 0.8];
    private static readonly double[] Sizes = [1, 3, 10, 40];

    public static Measure[] All { get; } =
    [
        new("prior", "base", Shape.Free, [0], _ => 0),
        new("prior", "share_of_fitting", Shape.Rising, Share, ShareOfFitting),
        new("prior", "share_of_spelling", Shape.Rising, Share, ShareOfSpelling) { MayBeUnknown = true },
        new("prior", "rivals", Shape.Falling, [0, 1, 3, 8, 20], Rivals),
        new("prior", "scatter", Shape.Falling, [0, 0.1, 0.25, 0.5, 1], Scatter),
        new("prior", "smaller_size", Shape.Free, Sizes, pair => HaveWork(pair) ? pair.Smaller.Size : 1),
        new("prior", "larger_size", Shape.Free, [1, 3, 10, 40, 150], pair => HaveWork(pair) ? pair.Larger.Size : 1),
        new("prior", "name_only", Shape.Rising, YesNo, pair => Flag(!HaveWork(pair))),
        new("prior", "names_per_person", Shape.Rising, Ratio, NamesPerPerson),
        new("prior", "established_names_per_person", Shape.Rising, Ratio, pair => AreEstablished(pair) ? NamesPerPerson(pair) : 0),
        new("prior", "size_with_initials", Shape.Falling, Sizes, pair => HaveWork(pair) && !BothInFull(pair) ? pair.Smaller.Size : 1),

        // Namesakes in one field share venues and even co-authors. Few such pairs are labelled, and each wrong join of two is costly.
        new("prior", "prolific_namesakes", Shape.Stated, [10, 40], pair => HaveWork(pair) && Vaguer(pair).IsCrowded ? pair.Smaller.Size : 0, 0, -2.5),

        // A few mentions cannot show a common name's other bearers, and the labelled sets have such names only in large blocks.
        new("name", "common_in_small_block", Shape.Stated, [4, 16, 40], MentionsIfCommon, -2.5, -1.2, 0),
        new("name", "both_with_middle_name", Shape.Rising, YesNo, pair => Flag(BothWithMiddleName(pair))),
        new("name", "other_spelling", Shape.Falling, YesNo, pair => Flag(!pair.Larger.Names.Contains(pair.Smaller.CommonestName))),
        new("name", "stands_for", Shape.Falling, [1, 2, 5, 20], StandsFor),
        new("name", "two_syllables", Shape.Falling, YesNo, pair => Flag(Vaguer(pair).IsTwoSyllables)),
        new("name", "surname_rarity", Shape.Rising, [3, 5, 6.5, 7.6], pair => pair.Name.RarityAmongOthers),
        new("name", "given_name_rarity", Shape.Rising, [4, 6, 7.6], pair => BothInFull(pair) ? pair.Name.GivenRarity : 0),
        new("name", "other_surname", Shape.Stated, YesNo, pair => Flag(pair.SurnamesDiffer), 0, -3),
        new("name", "unlike_surname", Shape.Stated, YesNo, pair => Flag(pair.Names.SurnamesAreUnlike(pair.Smaller, pair.Larger)), 0, -3),
        new("name", "other_given_name", Shape.Stated, YesNo, pair => Flag(pair.GivenNamesDiffer), 0, -3),

        // One paper may stray from its author's habits, but several show them.
        new("coauthors", "established", Shape.Rising, Cosine, pair => IfEstablished(pair, pair.CircleLikeness)) { MayBeUnknown = true },
        new("affiliation", "established", Shape.Rising, Cosine, pair => IfEstablished(pair, pair.Likeness(PlaceWord))) { MayBeUnknown = true },
        new("topics", "established", Shape.Rising, Cosine, pair => IfEstablished(pair, pair.Likeness(Word))) { MayBeUnknown = true },
    ];

    /// <summary>Of the mentions that the smaller cluster could belong with, the share that the larger one has.</summary>
    private static double ShareOfFitting(ClusterComparison pair) =>
        pair.Larger.Size / (double)Math.Max(pair.Larger.Size, pair.Census.Fitting(pair.Smaller.Names[0]).Mentions - pair.Smaller.Size);

    /// <summary>Of the other mentions that write the name just as the smaller cluster mostly does, the share that the larger one has.</summary>
    private static double ShareOfSpelling(ClusterComparison pair)
    {
        var name = pair.Smaller.CommonestName;
        return pair.Larger.MentionsOf(name) / (double)(pair.Names[name].Mentions - pair.Smaller.MentionsOf(name));
    }

    /// <summary>The other clusters of several papers that bear the name: people whom the evidence has told apart.</summary>
    private static double Rivals(ClusterComparison pair)
    {
        var name = pair.Smaller.Names[0];
        var isLargerCounted = pair.Larger.HasSeveralPapers && pair.Names.AreAlike(name, pair.Larger.Names[0]);
        return pair.Census.Namesakes(name).Established - Flag(pair.Smaller.HasSeveralPapers) - Flag(isLargerCounted);
    }

    /// <summary>The other clusters of the name for each of its mentions: about the chance that its next mention is of someone new.</summary>
    private static double Scatter(ClusterComparison pair)
    {
        var namesakes = pair.Census.Namesakes(pair.Smaller.Names[0]);
        return HaveWork(pair) ? Math.Max(0, namesakes.Clusters - 2) / (namesakes.Mentions + 2.0) : 0;
    }

    private static double MentionsIfCommon(ClusterComparison pair) =>
        pair.Name.HasCommonSurname && !BothWithMiddleName(pair) ? pair.Names.Mentions : double.NaN;

    private static double NamesPerPerson(ClusterComparison pair) => BothInFull(pair) ? pair.Census.NamesPerPerson(pair.Smaller.Names[0]) : 0;

    /// <summary>How many of the block's given names the vaguer name could stand for.</summary>
    private static double StandsFor(ClusterComparison pair) => pair.Names.StandsFor(Math.Max(pair.Smaller.Names[0], pair.Larger.Names[0]));

    /// <summary>Only where both have titles or co-authors does it say something that they share none.</summary>
    private static bool HaveWork(ClusterComparison pair) => pair.Smaller.ShowsWork && pair.Larger.ShowsWork;

    private static bool AreEstablished(ClusterComparison pair) => HaveWork(pair) && pair.Smaller.HasSeveralPapers;

    private static double IfEstablished(ClusterComparison pair, double value) => AreEstablished(pair) ? value : double.NaN;

    private static Variant Vaguer(ClusterComparison pair) => pair.Names[Math.Max(pair.Smaller.Names[0], pair.Larger.Names[0])];

    private static bool BothInFull(ClusterComparison pair) => pair.Name.Given.Length > 0 && pair.OtherName.Given.Length > 0;

    private static bool BothWithMiddleName(ClusterComparison pair) => pair.Name.HasTwoGivenParts && pair.OtherName.HasTwoGivenParts;

    private static double Flag(bool holds) => holds ? 1 : 0;
}
