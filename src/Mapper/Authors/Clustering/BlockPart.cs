using Mapper.Authors.Mentions;
using Mapper.Sorting;

namespace Mapper.Authors.Clustering;

/// <summary>
/// The mentions of a block that are clustered together. Repeated rows are left out, and the rest are ordered by content,
/// so that neither a repeat nor the choice of ids can break a tie in another way.
/// </summary>
/// <param name="Block">Those mentions.</param>
/// <param name="Positions">Where each stands in the whole block.</param>
/// <param name="Places">For each mention of the whole block that is here or is a repeat of one that is, its position here.</param>
internal sealed record BlockPart(NameBlock Block, int[] Positions, Dictionary<int, int> Places)
{
    /// <summary>One part for each of the blocks that must-links have put together, and so nearly always one.</summary>
    public static List<BlockPart> Of(NameBlock block, AuthorRules rules)
    {
        var homes = Enumerable.Range(0, block.Mentions.Count).GroupBy(at => block.Mentions[at].Home);
        return rules.HasTwoPasses ? [.. homes.Select(home => Distinct(block, home.Key, home))] : [Whole(block)];
    }

    /// <summary>Every mention, as it stands.</summary>
    public static BlockPart Whole(NameBlock block)
    {
        var all = Enumerable.Range(0, block.Mentions.Count);
        return new BlockPart(block, [.. all], all.ToDictionary(at => at));
    }

    /// <summary>The repeated rows, each as the original's position in the whole block and then its own.</summary>
    public IEnumerable<PositionPair> RepeatedRows() =>
        Places.Select(place => new PositionPair(Positions[place.Value], place.Key)).Where(pair => pair.A != pair.B);

    public List<BlockPair> Within(IEnumerable<BlockPair> pairs) => [.. pairs
        .Where(pair => Places.ContainsKey(pair.A) && Places.ContainsKey(pair.B) && Places[pair.A] != Places[pair.B])
        .Select(pair => pair with { A = Places[pair.A], B = Places[pair.B] })];

    public IEnumerable<Judgement> Within(IEnumerable<Judgement> joins) => joins
        .Where(join => Places.ContainsKey(join.A) && Places.ContainsKey(join.B))
        .Select(join => join with { A = Places[join.A], B = Places[join.B] });

    public Judgement InWholeBlock(Judgement judgement) => judgement with { A = Positions[judgement.A], B = Positions[judgement.B] };

    private static BlockPart Distinct(NameBlock block, string home, IEnumerable<int> members)
    {
        var room = new EntryWriter();
        var positions = new List<int>();
        var places = new Dictionary<int, int>();
        foreach (var alike in members.GroupBy(at => Repeats.ContentOf(block.Mentions[at], room)).OrderBy(alike => alike.Key))
        {
            var areRepeats = Repeats.CanRepeat(block.Mentions[alike.First()]);
            foreach (var (rank, at) in alike.Index())
            {
                if (rank == 0 || !areRepeats)
                {
                    positions.Add(at);
                }

                places[at] = positions.Count - 1;
            }
        }

        var part = new NameBlock(home.Length > 0 ? home : block.Key, positions.ConvertAll(at => block.Mentions[at]));
        return new BlockPart(part, [.. positions], places);
    }
}
