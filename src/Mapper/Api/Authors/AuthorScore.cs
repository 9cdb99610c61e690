using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>How well clusters agree with labels. Each figure is from 0 to 1, rounded to four places.</summary>
public sealed class AuthorScore
{
    internal AuthorScore(double precision, double recall, double f1)
    {
        Precision = precision;
        Recall = recall;
        F1 = f1;
    }

    /// <summary>How far the mentions of one cluster are one person.</summary>
    public double Precision { get; }

    /// <summary>How far the mentions of one person are in one cluster.</summary>
    public double Recall { get; }

    /// <summary>The harmonic mean of both.</summary>
    public double F1 { get; }

    internal JsonObject ToJson() => new() { ["precision"] = Precision, ["recall"] = Recall, ["f1"] = F1 };
}
