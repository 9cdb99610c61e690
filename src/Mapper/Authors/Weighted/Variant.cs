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

    /// <summary>Of the surname among the input's co-authors, leaving out those of this very name.</summary>
    public double RarityAmongOthers { get; set; }

    /// <summary>The mentions that write the name in this way.</summary>
    public int Mentions { get; set; }

    public double GivenRarity { get; set; }

    public bool HasMiddleName { get; } = Name.Given.Count > 1;

    /// <summary>A middle name, or a given name of two syllables, which "Y.F. Wang" abbreviates.</summary>
    public bool HasTwoGivenParts { get; } = Name.Given.Count > 1 || GivenNames.SplitSyllables(Name) is not null;

    /// <summary>Whether many people bear it: a common surname with one syllable or one initial.</summary>
    public bool IsCrowded => HasCommonSurname && !HasTwoGivenParts && (IsTwoSyllables || Given.Length == 0);

    public bool HasCommonSurname { get; } = NameLexicon.IsCommonSurname(Name.Family);

    /// <summary>"Wei Wang" has far more bearers than "Weiping Wang".</summary>
    public bool IsTwoSyllables { get; } = Name.Given is [var only] && Syllables.IsOne(only) && Syllables.IsOne(Name.Family);
}
