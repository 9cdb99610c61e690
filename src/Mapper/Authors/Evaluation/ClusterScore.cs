namespace Mapper.Authors.Evaluation;

/// <summary>A mention with the person that it really means, and the cluster that it was put in.</summary>
internal readonly record struct LabelledMention(string Id, string Label, string Cluster);

/// <summary>B³, summed over labelled mentions one true person and one found cluster at a time.</summary>
internal sealed class ClusterScore
{
    private double precisionSum;
    private double recallSum;

    public long Mentions { get; private set; }

    /// <summary>For labels that are all in memory.</summary>
    public static ClusterScore Of(IReadOnlyCollection<LabelledMention> mentions)
    {
        var score = new ClusterScore();
        foreach (var cluster in mentions.GroupBy(mention => mention.Cluster))
        {
            score.AddCluster([.. cluster.CountBy(mention => mention.Label).Select(part => part.Value)]);
        }

        foreach (var person in mentions.GroupBy(mention => mention.Label))
        {
            score.AddPerson([.. person.CountBy(mention => mention.Cluster).Select(part => part.Value)]);
        }

        return score;
    }

    /// <summary>1 where there is nothing to get wrong.</summary>
    public static double Share(double part, double whole) => whole == 0 ? 1 : part / whole;

    /// <summary>Both figures and their harmonic mean, rounded as results give them.</summary>
    public static AuthorScore Rounded(double precision, double recall)
    {
        var f1 = precision + recall == 0 ? 0 : 2 * precision * recall / (precision + recall);
        return new AuthorScore(Math.Round(precision, 4), Math.Round(recall, 4), Math.Round(f1, 4));
    }

    /// <param name="parts">How many mentions each person has in one cluster.</param>
    public void AddCluster(IReadOnlyList<int> parts)
    {
        Mentions += parts.Sum();
        precisionSum += Purity(parts);
    }

    /// <param name="parts">How many mentions of one person each cluster has.</param>
    public void AddPerson(IReadOnlyList<int> parts) => recallSum += Purity(parts);

    public AuthorScore Total() => Rounded(Share(precisionSum, Mentions), Share(recallSum, Mentions));

    private static double Purity(IReadOnlyList<int> parts) => parts.Sum(part => (double)part * part) / parts.Sum();
}
