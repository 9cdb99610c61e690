namespace Mapper.Subjects.Shelving;

/// <summary>A DDC class or FAST heading with its weight, the records that have it, and the broader ones whose weight it took.</summary>
internal sealed class Choice(string label, List<RelatedRecord> records, double weight)
{
    public string Label => label;

    public List<RelatedRecord> Records => records;

    public double Weight { get; set; } = weight;

    public List<string> Absorbed { get; } = [];
}

/// <summary>Weighs the classes and headings of related records, aggregates them and picks the outliers (the paper's 2.6 to 2.8).</summary>
internal static class Ballot
{
    /// <summary>The share of the best weight below which a choice takes no part in aggregation.</summary>
    public const double LeastShare = 0.1;

    private const double ParentShare = 0.3;

    /// <summary>Each label's share of the votes.</summary>
    public static List<Choice> Weigh(List<RelatedRecord> records, Func<Holding, string[]> labelsOf)
    {
        var all = records.Where(record => labelsOf(record.Holding).Length > 0).Sum(record => record.Vote);
        var choices = from record in records
                      from label in labelsOf(record.Holding)
                      group record by label into votes
                      select new Choice(votes.Key, [.. votes], votes.Sum(record => record.Vote) / all);
        return [.. choices];
    }

    /// <summary>
    /// A class takes the weight of its parents and replaces them, unless it is too weak, when it goes itself.
    /// A local catalogue seldom repeats a long number, so each section's best class also takes what is left in its section.
    /// </summary>
    public static List<Choice> AggregateClasses(List<Choice> classes)
    {
        var least = LeastShare * classes.Select(one => one.Weight).DefaultIfEmpty().Max();
        var sections = classes.GroupBy(one => Dewey.Section(one.Label))
            .ToDictionary(section => section.Key, section => section.Sum(one => one.Weight));
        var own = classes.ToDictionary(one => one.Label, one => one.Weight);
        var left = classes.ToHashSet();
        foreach (var child in classes.OrderByDescending(one => one.Label.Length).ThenByDescending(one => one.Weight).Where(left.Contains))
        {
            foreach (var parent in classes.Where(parent => left.Contains(parent) && Dewey.IsWithin(child.Label, parent.Label)))
            {
                if (child.Weight <= least || (Dewey.Section(parent.Label) != Dewey.Section(child.Label) && child.Weight < parent.Weight))
                {
                    left.Remove(child);
                    break;
                }

                child.Weight += parent.Weight;
                child.Absorbed.Add(parent.Label);
                left.Remove(parent);
            }
        }

        foreach (var section in classes.Where(left.Contains).GroupBy(one => Dewey.Section(one.Label)))
        {
            var best = section.MaxBy(one => one.Weight)!;
            var counted = best.Absorbed.Append(best.Label).Where(label => Dewey.Section(label) == section.Key);
            best.Weight += sections[section.Key] - counted.Sum(label => own[label]);
        }

        return classes.FindAll(left.Contains);
    }

    /// <summary>A subdivided heading gains from the headings that it subdivides, which stay.</summary>
    public static List<Choice> AggregateHeadings(List<Choice> headings)
    {
        var least = LeastShare * headings.Select(one => one.Weight).DefaultIfEmpty().Max();
        var strong = headings.Where(one => one.Weight > least).OrderByDescending(one => one.Label.Length).ToList();
        foreach (var child in strong)
        {
            foreach (var parent in strong.Where(parent => child.Label.StartsWith(parent.Label + "--", StringComparison.Ordinal)))
            {
                child.Weight += ParentShare * parent.Weight;
                child.Absorbed.Add(parent.Label);
            }
        }

        return headings;
    }

    /// <summary>
    /// The upper outliers of a box plot and the next best, without any that has less than a share of the best one's weight.
    /// </summary>
    public static List<Choice> Outliers(List<Choice> choices, double leastShare)
    {
        var ranked = choices.OrderByDescending(one => one.Weight).ThenBy(one => one.Label, StringComparer.Ordinal).ToList();
        double Quantile(double share)
        {
            var place = (1 - share) * (ranked.Count - 1);
            return double.Lerp(ranked[(int)place].Weight, ranked[(int)Math.Ceiling(place)].Weight, place % 1);
        }

        var fence = ranked.Count == 0 ? 0 : Quantile(0.75) + (1.5 * (Quantile(0.75) - Quantile(0.25)));
        return [.. ranked.Take(ranked.Count(one => one.Weight > fence) + 1).Where(one => one.Weight > leastShare * ranked[0].Weight)];
    }
}
