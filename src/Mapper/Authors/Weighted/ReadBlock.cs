using Mapper.Authors.Clustering;

namespace Mapper.Authors.Weighted;

/// <summary>A block with its names parsed and its clues weighed. It serves one clusterer after another, but only one at a time.</summary>
internal sealed record ReadBlock(NameBlock Block, BlockNames Names, BlockClues Clues)
{
    public static ReadBlock Of(NameBlock block, Rarity rarity)
    {
        var names = new BlockNames(block, rarity);
        return new ReadBlock(block, names, new BlockClues(block, names, rarity));
    }
}
