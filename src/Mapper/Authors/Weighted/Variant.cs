using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>One way in which a block's mentions write their name.</summary>
/// <param name="Name">As parsed.</param>
/// <param name="Written">As one mention has it.</param>
/// <param name="Given">The form of its first given name, or empty.</param>
internal sealed record Variant(PersonName Name, string Written, string Given)
{
    /// <summary>The mentions that have this given name or only an initial; for an initial, all of the block.</summary>
    public int Namesakes { get; set; }

    /// <summary>The clusters of several papers among those mentions, when the round began.</summary>
    public int Bearers { get; set; }

    public double SurnameRarity { get; set; }

    public double GivenRarity { get; set; }

    public bool HasMiddleName { get; } = Name.Given.Count > 1;

    public bool HasCommonSurname { get; } = NameLexicon.IsCommonSurname(Name.Family);

    /// <summary>"Wei Wang" has far more bearers than "Weiping Wang".</summary>
    public bool IsTwoSyllables { get; } = Name.Given is [var only] && Syllables.IsOne(only) && Syllables.IsOne(Name.Family);
}
