using Mapper.Jobs;

namespace Mapper.Subjects.Keywords;

/// <summary>The weight of each of <see cref="PhraseFeatures.Names"/>, and the score below which a phrase is filler.</summary>
internal sealed record KeywordRules(double[] Weights, double Least)
{
    /// <summary>The user's rules, or the built-in ones where the path is null.</summary>
    public static KeywordRules Load(string? path, Job job)
    {
        var rules = SubjectRules.Load("keywords", path, job).Only("least", "weights");
        var features = PhraseFeatures.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        var weights = new double[features.Count];
        foreach (var (group, members) in rules["weights"].Members())
        {
            foreach (var (name, weight) in members.Members())
            {
                if (!features.TryGetValue($"{group}.{name}", out var feature))
                {
                    throw weight.Error("is not a feature of phrases");
                }

                weights[feature] = weight.Number();
            }
        }

        return new KeywordRules(weights, rules["least"].Share());
    }
}
