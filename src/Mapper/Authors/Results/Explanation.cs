using System.Text;
using System.Text.Json.Nodes;
using Mapper.Authors.Clustering;

namespace Mapper.Authors.Results;

/// <summary>A judgement, with words for what it compares.</summary>
internal sealed record ExplainedStep(string Between, Judgement Judgement);

/// <summary>Why two mentions were or were not joined.</summary>
internal sealed record Explanation(Mention A, Mention B, AuthorRules Rules, string Reason)
{
    /// <summary>The joins that lead from one to the other; null if they are apart.</summary>
    public IReadOnlyList<ExplainedStep>? Joins { get; init; }

    /// <summary>How their whole clusters compare, if they are apart.</summary>
    public ExplainedStep? Clusters { get; init; }

    /// <summary>How the two compare on their own, unless a join shows that already.</summary>
    public ExplainedStep? Pair { get; init; }

    /// <summary>What settled it: the join that brought their clusters together, or else how their clusters compare.</summary>
    public ExplainedStep? Deciding { get; init; }

    /// <summary>Null if no score settled it.</summary>
    public double? Score => Deciding?.Judgement is { Points.Count: > 0 } judgement ? Rounding.To(judgement.Score, 2) : null;

    public bool Joined => Joins is not null;

    public string ToText()
    {
        var text = new StringBuilder($"{Line(A)}\n{Line(B)}\n\n{Reason}\n");
        if (Deciding is { } step)
        {
            var judgement = step.Judgement;
            var sizes = judgement.SizeA + judgement.SizeB > 2 ? $" (clusters of {judgement.SizeA:N0} and {judgement.SizeB:N0})" : "";
            var basis = judgement.Points.Count > 0 ? $"score {judgement.Score:0.##}, threshold {Rules.Threshold}" : $"by {judgement.Basis}";
            text.Append($"\n{step.Between}{sizes}: {basis}\n");
            foreach (var line in new[] { Rules.Breakdown(judgement), judgement.Evidence }.Where(line => line.Length > 0))
            {
                text.Append($"  {line}\n");
            }
        }

        foreach (var earlier in (Joins ?? []).Where(join => join != Deciding))
        {
            var shared = earlier.Judgement.Evidence.Length > 0 ? $" ({earlier.Judgement.Evidence})" : "";
            text.Append($"\nBefore that, {earlier.Between} were joined{shared}.\n");
        }

        return text.ToString();
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["mention_a"] = A.Id,
            ["mention_b"] = B.Id,
            ["joined"] = Joined,
            ["score"] = Score,
            ["threshold"] = Rules.Threshold,
            ["reason"] = Reason,
        };
        if (Joins is not null)
        {
            json["joins"] = new JsonArray([.. Joins.Select(ToJson)]);
        }

        if (Clusters is not null)
        {
            json["clusters"] = ToJson(Clusters);
        }

        if (Pair is not null)
        {
            json["pair"] = ToJson(Pair);
        }

        return json;
    }

    private static string Line(Mention mention)
    {
        string[] parts = [mention.Name, $"{mention.Year}", mention.Title, mention.AnyVenue];
        return $"{mention.Id}: {string.Join(" | ", parts.Where(part => part.Length > 0))}";
    }

    private JsonObject ToJson(ExplainedStep step)
    {
        var judgement = step.Judgement;
        var points = new JsonObject();
        for (var rule = 0; rule < judgement.Points.Count; rule++)
        {
            points[Rules.RuleNames[rule]] = Math.Round(judgement.Points[rule], 2);
        }

        return new JsonObject
        {
            ["between"] = step.Between,
            ["sizes"] = new JsonArray(judgement.SizeA, judgement.SizeB),
            ["basis"] = judgement.Basis,
            ["score"] = judgement.Points.Count > 0 ? Math.Round(judgement.Score, 2) : null,
            ["points"] = points,
            ["evidence"] = judgement.Evidence,
        };
    }
}
