namespace Mapper.Text.Names;

internal enum NameKind
{
    /// <summary>Empty, a placeholder such as "Anonymous", or initials alone.</summary>
    Unusable,
    Person,
    Organisation,
}

/// <summary>
/// An author's name, taken apart and folded to lower-case ASCII. Where the text can be read in several ways,
/// this is the likeliest reading and <see cref="Alternatives"/> holds the others.
/// </summary>
/// <param name="Kind">Whom it names.</param>
/// <param name="Surnames">Without particles, and with <c>Müller</c> and <c>Mueller</c> alike. An organisation's whole name is its one surname.</param>
/// <param name="Given">In order. An initial has one letter.</param>
internal sealed record PersonName(NameKind Kind, IReadOnlyList<string> Surnames, IReadOnlyList<string> Given)
{
    public static readonly PersonName Unusable = new(NameKind.Unusable, [], []);

    /// <summary>Joined, such as <c>vander</c>.</summary>
    public string Particles { get; init; } = "";

    /// <summary>What tells namesakes apart: <c>jr</c>, <c>iii</c> or DBLP's <c>0001</c>.</summary>
    public string Suffix { get; init; } = "";

    /// <summary>The other order, a middle name taken as a first surname, and the like.</summary>
    public IReadOnlyList<PersonName> Alternatives { get; init; } = [];

    public bool IsUsable => Kind != NameKind.Unusable;

    /// <summary>The first surname, or empty.</summary>
    public string Family => Surnames.Count > 0 ? Surnames[0] : "";

    /// <summary>The first surname and the first initial, such as <c>muller j</c>.</summary>
    public string Key => Given.Count > 0 ? $"{Family} {Given[0][0]}" : Family;

    public bool HasFullGivenName => Given.Count > 0 && Given[0].Length > 1;

    /// <summary>One form for the spellings of a first given name; empty for an initial.</summary>
    public string GivenKey => Given switch
    {
        [{ Length: > 1 } first, var second, ..] when Syllables.IsOne(first) && Syllables.IsOne(second) =>
            Spelling.OfGivenName(first + second),
        [{ Length: > 1 } first, ..] => Spelling.OfGivenName(NameLexicon.Formal(first).FirstOrDefault() ?? first),
        _ => "",
    };

    /// <summary>Reads any text, and never fails.</summary>
    public static PersonName Parse(string text) => NameParser.Parse(text);

    public NameAgreement Compare(PersonName other) => NameComparison.Compare(this, other);

    /// <summary>Whether one person could have written both names.</summary>
    public bool Matches(PersonName other) => Compare(other) != NameAgreement.Different;

    /// <summary>Every word, surnames first. Names with the same text here compare alike.</summary>
    public override string ToString() => $"{Particles} {string.Join(' ', Surnames)}, {string.Join(' ', Given)} {Suffix}".Trim(' ', ',');
}
