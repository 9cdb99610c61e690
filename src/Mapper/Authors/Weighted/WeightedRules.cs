using Mapper.Authors.Clustering;
using Mapper.Files;

namespace Mapper.Authors.Weighted;

/// <summary>The first pass joins on strong evidence. The second knows from that how ambiguous each name is, and decides the rest.</summary>
internal enum Pass
{
    First,
    Second,
}

/// <summary>Rules whose points are log-odds that two clusters are one person: a curve for each <see cref="Measure"/>.</summary>
internal sealed class WeightedRules : AuthorRules
{
    private const double UsualDoubt = 0.5;

    /// <summary>Even odds, at which fitted rules join in both passes.</summary>
    private const double FittedThreshold = 0;

    /// <summary>Fitting learns the first pass from rules that have no other. They go a little under even odds, and so meet more cases.</summary>
    private const double OnlyPassThreshold = -0.2;

    private readonly PointTable evidence;

    public WeightedRules(PointTable firstPass, PointTable? secondPass = null)
    {
        FirstPass = firstPass;
        SecondPass = secondPass;
        evidence = firstPass.Where(measure => measure.IsEvidence);
        Threshold = secondPass is null ? OnlyPassThreshold : FittedThreshold;
        Strong = FittedThreshold;
        Doubt = UsualDoubt;
    }

    public PointTable FirstPass { get; }

    /// <summary>Null in a file of format 1, whose only pass goes down to the threshold and joins no given names that differ.</summary>
    public PointTable? SecondPass { get; }

    /// <summary>The score at which the first pass joins, if there is a second.</summary>
    public double Strong { get; private init; }

    public override IReadOnlyList<string> RuleNames => Measure.Rules;

    public override bool HasTwoPasses => SecondPass is not null;

    public static WeightedRules Read(RuleFile file)
    {
        const double Largest = PointTable.Largest;
        file.Only("method", "threshold", "strong", "doubt", "points", "second_pass");
        var threshold = Within(file["threshold"], -Largest, Largest);
        var secondPass = file.Optional("second_pass") is { } second ? PointTable.Read(NameMeasures.All, second) : null;
        return new WeightedRules(PointTable.Read(Measure.All, file["points"]), secondPass)
        {
            Threshold = threshold,
            Strong = Math.Max(threshold, file.Optional("strong") is { } strong ? Within(strong, -Largest, Largest) : threshold),
            Doubt = file.Optional("doubt") is { } doubt ? Within(doubt, 0, Largest) : UsualDoubt,
        };
    }

    public override Clusterer Start(NameBlock block, Rarity rarity) => new WeightedClusterer(ReadBlock.Of(block, rarity), this);

    public double Score(ClusterComparison pair, Pass pass) =>
        pass == Pass.First ? FirstPass.Score(pair) : EvidenceScore(pair) + SecondPass!.Score(pair);

    /// <summary>The points for what two clusters share, which both passes count.</summary>
    public double EvidenceScore(ClusterComparison pair) => evidence.Score(pair);

    public double[] PointsByRule(ClusterComparison pair, Pass pass)
    {
        var points = new double[Measure.Rules.Length];
        if (pass == Pass.First)
        {
            FirstPass.AddByRule(pair, points);
        }
        else
        {
            evidence.AddByRule(pair, points);
            SecondPass!.AddByRule(pair, points);
        }

        return points;
    }

    /// <summary>The text of a rule file.</summary>
    public string Format() => $$"""
        // Written by `mapper authors fit`. Each measure has pairs of [value, points], joined by straight lines.
        // The points add up to the log-odds that two clusters are one person. The first pass joins from "strong" up, by "points".
        // The second joins from "threshold" up, and takes its "prior" and "name" from "second_pass".
        {
          "format": 2,
          "method": "weighted",
          "threshold": {{Threshold}},
          "strong": {{Strong}},
          "doubt": {{Doubt}},
          "points": {
        {{FirstPass.Format()}}
          },
          "second_pass": {
        {{SecondPass?.Format()}}
          }
        }

        """.ReplaceLineEndings("\n");
}
