using Mapper.Text;

namespace Mapper.Authors.Stepped;

/// <summary>One value of a feature, such as a co-author's name.</summary>
internal readonly record struct FeatureValue(SteppedFeature Feature, string Value);

/// <summary>A value to look for in another entity, and the feature that finding it counts for.</summary>
internal readonly record struct SoughtValue(FeatureValue Item, SteppedFeature CountsFor);

/// <summary>The paper's unit: all that is known of the mentions with one author id.</summary>
internal sealed class AuthorEntity
{
    private readonly int firstYear;
    private readonly int lastYear;

    public AuthorEntity(IReadOnlyList<Mention> mentions, int titleWords)
    {
        foreach (var mention in mentions)
        {
            var own = Titles.Fold(mention.Name);
            Add(SteppedFeature.Affiliation, Mention.SplitList(mention.Affiliation).Select(Titles.Fold));
            Add(SteppedFeature.Coauthors, mention.Coauthors.Select(Titles.Fold).Where(coauthor => coauthor != own));

            // A venue of unstated kind counts as a journal.
            var journal = mention.Journal.Length + mention.Conference.Length > 0 ? mention.Journal : mention.Venue;
            Add(SteppedFeature.Journals, [Titles.Fold(journal)]);
            Add(SteppedFeature.Conferences, [Titles.Fold(mention.Conference)]);
            Add(SteppedFeature.References, mention.References);
            Add(SteppedFeature.SelfReferences, [mention.PaperId]);
        }

        Add(SteppedFeature.Titles, TitleWords(mentions).Take(titleWords));
        firstYear = mentions.Min(mention => mention.Year) ?? 0;
        lastYear = mentions.Max(mention => mention.Year) ?? 0;
    }

    /// <summary>Its values. Under <see cref="SteppedFeature.SelfReferences"/> stand its own papers.</summary>
    public HashSet<FeatureValue> Items { get; } = [];

    /// <summary>What another entity must hold to share each item.</summary>
    public IEnumerable<SoughtValue> Sought()
    {
        foreach (var item in Items)
        {
            // An entity's own paper is sought among the other's references, and a reference also among the other's papers.
            var wanted = item.Feature == SteppedFeature.SelfReferences ? item with { Feature = SteppedFeature.References } : item;
            yield return new SoughtValue(wanted, item.Feature);
            if (item.Feature == SteppedFeature.References)
            {
                yield return new SoughtValue(item with { Feature = SteppedFeature.SelfReferences }, SteppedFeature.SelfReferences);
            }
        }
    }

    public bool IsActiveWithin(int years, AuthorEntity other) =>
        firstYear > 0 && other.firstYear > 0 && firstYear - years <= other.lastYear && other.firstYear - years <= lastYear;

    /// <summary>The commonest first; of equally common words, the earliest.</summary>
    private static IEnumerable<string> TitleWords(IReadOnlyList<Mention> mentions) => mentions
        .SelectMany(mention => Titles.Words(mention.Title))
        .Where(word => word.Length > 1 && !Titles.IsFunctionWord(word))
        .CountBy(Singular)
        .OrderByDescending(word => word.Value)
        .Select(word => word.Key);

    private static string Singular(string word) => word switch
    {
        [_, _, .., 'i', 'e', 's'] => word[..^3] + "y",
        [_, _, .., not ('s' or 'u' or 'i'), 's'] => word[..^1],
        _ => word,
    };

    private void Add(SteppedFeature feature, IEnumerable<string> values) =>
        Items.UnionWith(values.Where(value => value.Length > 0).Select(value => new FeatureValue(feature, value)));
}
