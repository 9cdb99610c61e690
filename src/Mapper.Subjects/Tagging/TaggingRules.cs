using Mapper.Jobs;

namespace Mapper.Subjects.Tagging;

/// <summary>The weight of each <see cref="Sign"/>, and the score that a topic needs.</summary>
internal sealed record TaggingRules(double[] Weights, double Least)
{
    /// <summary>The user's rules, or the built-in ones where the path is null.</summary>
    public static TaggingRules Load(string? path, Job job)
    {
        var rules = SubjectRules.Load("tagging", path, job).Only("least", "weights");
        var signs = SubjectRules.KeysOf<Sign>();
        var weights = rules["weights"].Only(signs);
        return new TaggingRules([.. signs.Select(sign => weights[sign].Number())], rules["least"].Share());
    }
}
