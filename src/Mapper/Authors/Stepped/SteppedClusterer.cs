using Mapper.Authors.Clustering;
using Mapper.Text.Names;

namespace Mapper.Authors.Stepped;

/// <summary>
/// Joins every pair of entities that reaches the threshold, transitively.
/// An index finds the pairs that share an item, with the same result as scoring them all.
/// </summary>
internal sealed class SteppedClusterer(NameBlock block, SteppedRules rules) : Clusterer(block)
{
    private const int Features = (int)SteppedFeature.SelfReferences + 1;

    /// <summary>The entity of each mention. Joins by score do not change it.</summary>
    private AuthorEntity[] Entities => field ??= FindEntities();

    public override Judgement Judge(int a, int b)
    {
        var left = Entities[a];
        var right = Entities[b];
        var shared = left.Sought()
            .Where(sought => right.Items.Contains(sought.Item))
            .ToLookup(sought => sought.CountsFor, sought => sought.Item.Value);
        var points = new double[Features];
        foreach (var feature in Enum.GetValues<SteppedFeature>())
        {
            points[(int)feature] = rules.Points(feature, feature == SteppedFeature.Years ? Years(a, b) : shared[feature].Count());
        }

        var evidence = shared.OrderBy(items => items.Key)
            .Select(items => $"{rules.RuleNames[(int)items.Key]}: {string.Join(", ", items.Order(StringComparer.Ordinal).Take(3))}");
        return new Judgement(a, b, Judgement.Scored, points, string.Join("; ", evidence));
    }

    protected override void Absorb(int root, int other)
    {
    }

    public override ClusteredBlock Run() => new(Block, Joins, Cluster());

    /// <summary>Returns the near misses.</summary>
    private List<Judgement> Cluster()
    {
        var named = Block.Mentions.Select(mention => mention.Name).Distinct().Where(name => PersonName.Parse(name).IsUsable).ToHashSet();
        var heads = Enumerable.Range(0, Entities.Length)
            .Where(at => named.Contains(Block.Mentions[at].Name))
            .DistinctBy(at => Entities[at])
            .ToList();
        var yearsSuffice = rules.Points(SteppedFeature.Years, 1) >= rules.Threshold;
        var holders = new Dictionary<FeatureValue, List<int>>();
        var shared = new int[Entities.Length * Features];
        var lastMet = new int[Entities.Length];
        var met = new List<int>();
        var misses = new List<PositionPair>();
        foreach (var (rank, head) in heads.Index())
        {
            met.Clear();
            foreach (var (item, feature) in Entities[head].Sought())
            {
                foreach (var earlier in holders.GetValueOrDefault(item) ?? [])
                {
                    shared[(earlier * Features) + (int)feature]++;
                    if (lastMet[earlier] != head + 1)
                    {
                        lastMet[earlier] = head + 1;
                        met.Add(earlier);
                    }
                }
            }

            var nearest = JoinMatches(head, yearsSuffice ? heads[..rank] : met, shared);
            if (nearest >= 0)
            {
                misses.Add(new PositionPair(nearest, head));
            }

            foreach (var item in Entities[head].Items)
            {
                if (!holders.TryGetValue(item, out var heldBy))
                {
                    heldBy = [];
                    holders[item] = heldBy;
                }

                heldBy.Add(head);
            }
        }

        return [.. misses.Where(miss => Sets.Find(miss.A) != Sets.Find(miss.B) && Obstacle(miss.A, miss.B) is null)
            .DistinctBy(miss => PositionPair.Ordered(Sets.Find(miss.A), Sets.Find(miss.B)))
            .Select(miss => Sized(Judge(miss.A, miss.B)))];
    }

    /// <summary>Joins an entity to those of the others that it matches, clears their counts, and returns the nearest miss or -1.</summary>
    private int JoinMatches(int head, List<int> others, int[] shared)
    {
        var nearest = -1;
        var nearestScore = rules.Threshold - rules.Doubt;
        foreach (var other in others)
        {
            var counts = shared.AsSpan(other * Features, Features);
            if (Sets.Find(other) != Sets.Find(head))
            {
                counts[(int)SteppedFeature.Years] = Years(other, head);
                var score = 0.0;
                for (var feature = 0; feature < Features; feature++)
                {
                    score += rules.Points((SteppedFeature)feature, counts[feature]);
                }

                if (score >= rules.Threshold && Obstacle(other, head) is null)
                {
                    Join(Judge(other, head));
                }
                else if (score < rules.Threshold && score > nearestScore)
                {
                    nearest = other;
                    nearestScore = score;
                }
            }

            counts.Clear();
        }

        return nearest;
    }

    private int Years(int a, int b) => Entities[a].IsActiveWithin(rules.YearGap, Entities[b]) ? 1 : 0;

    private AuthorEntity[] FindEntities()
    {
        var entities = new AuthorEntity[Block.Mentions.Count];
        foreach (var group in Sets.Groups())
        {
            var entity = new AuthorEntity([.. group.Select(at => Block.Mentions[at])], rules.TitleWords);
            Array.ForEach(group, at => entities[at] = entity);
        }

        return entities;
    }
}
