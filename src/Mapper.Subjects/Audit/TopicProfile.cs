using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>Where a topic stands beneath the roots.</summary>
/// <param name="Topic">The topic.</param>
/// <param name="Roots">Its root ancestors: those that the file lists, or else those that its parents lead to.</param>
/// <param name="Paths">The paths that its parents give, from each root.</param>
/// <param name="Convergence">The number of topics in the longest tail that all those paths share.</param>
/// <param name="RootsAreRelated">Null if the rules do not say.</param>
internal sealed record TopicProfile(
    Topic Topic, IReadOnlyList<Topic> Roots, IReadOnlyList<RootPaths> Paths, int Convergence, bool? RootsAreRelated)
{
    public const string Balanced = "balanced";
    public const string SlightlyImbalanced = "slightly_imbalanced";
    public const string Imbalanced = "imbalanced";

    /// <summary>The population standard deviation of the path counts.</summary>
    public double Deviation { get; } = DeviationOf(Paths);

    /// <summary>Empty where no path leads to the topic.</summary>
    public string Balance => Paths.Count == 0 ? "" : Deviation switch { <= 0.5 => Balanced, <= 1 => SlightlyImbalanced, _ => Imbalanced };

    public static TopicProfile Of(Topic topic, Scheme scheme, PathCounts paths, RootGroups groups)
    {
        var listed = topic.Facts.Ancestors?.Select(scheme.Find).OfType<Topic>().Where(scheme.IsRoot).OrderBy(root => root.Index);
        var roots = (listed ?? paths.RootsOf(topic)).Where(root => root != topic).ToList();
        return new TopicProfile(topic, roots, paths.To(topic), paths.Convergence(topic), groups.AreRelated(roots));
    }

    private static double DeviationOf(IReadOnlyList<RootPaths> paths)
    {
        if (paths.Count < 2)
        {
            return 0;
        }

        var mean = paths.Average(from => from.Count);
        return Math.Sqrt(paths.Average(from => (from.Count - mean) * (from.Count - mean)));
    }
}
