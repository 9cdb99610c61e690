namespace Mapper.Authors.Clustering;

/// <summary>The mentions that may be one another, in the order of their ids. Clustering knows a mention by its position here.</summary>
internal sealed record NameBlock(string Key, IReadOnlyList<Mention> Mentions)
{
    /// <summary>Starts the key of the block that a mention without a usable name has to itself.</summary>
    public const char Nameless = '\u0001';

    /// <summary>Which piece it is, from 1, of a block that a cap has cut; otherwise 0.</summary>
    public int Piece { get; init; }

    /// <summary>As results show it; empty for a mention without a usable name.</summary>
    public string Label => Key.StartsWith(Nameless) ? "" : Key + PieceSuffix;

    private string PieceSuffix => Piece > 0 ? $" #{Piece}" : "";

    public int IndexOf(string id)
    {
        for (var at = 0; at < Mentions.Count; at++)
        {
            if (Mentions[at].Id == id)
            {
                return at;
            }
        }

        return -1;
    }
}
