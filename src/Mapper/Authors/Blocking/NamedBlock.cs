using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Authors.Blocking;

/// <summary>A mention's name as it is written, and its block.</summary>
internal readonly record struct PlacedName(string Name, string Key);

/// <summary>Finds the block that a user means by a name.</summary>
internal static class NamedBlock
{
    // Each outranks every NameAgreement.
    private const int WrittenJustSo = (int)NameAgreement.Full + 1;
    private const int IsTheKey = WrittenJustSo + 1;

    /// <summary>The block with this key; or else the one where the name is written just so, or fits best, or fits most often.</summary>
    public static string? Find(string text, IEnumerable<PlacedName> names)
    {
        var wanted = PersonName.Parse(text);
        var folded = Titles.Fold(text);
        return names.Select(placed => new BlockFit(placed.Key, FitOf(placed)))
            .Where(found => found.Fit > 0)
            .CountBy(found => found)
            .OrderByDescending(found => found.Key.Fit)
            .ThenByDescending(found => found.Value)
            .Select(found => found.Key.Block)
            .FirstOrDefault();

        int FitOf(PlacedName placed)
        {
            if (placed.Key == text)
            {
                return IsTheKey;
            }

            if (!wanted.IsUsable)
            {
                return 0;
            }

            return Titles.Fold(placed.Name) == folded ? WrittenJustSo : (int)PersonName.Parse(placed.Name).Compare(wanted);
        }
    }

    private readonly record struct BlockFit(string Block, int Fit);
}
