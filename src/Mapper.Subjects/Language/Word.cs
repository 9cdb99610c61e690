namespace Mapper.Subjects.Language;

/// <summary>
/// What a word most likely is, judged by word lists and endings alone. Everything before <see cref="Number"/> is a stop word.
/// </summary>
internal enum WordClass : byte
{
    Determiner,
    Of,
    To,
    Preposition,
    Conjunction,
    Auxiliary,
    Pronoun,
    Adverb,
    Number,

    /// <summary>Seldom anything but a verb: <c>propose</c>, <c>describes</c>.</summary>
    Verb,

    /// <summary>A past or present participle of such a verb: <c>proposed</c>, <c>using</c>.</summary>
    VerbParticiple,

    /// <summary>As often a verb as a noun: <c>offer</c>, <c>supports</c>.</summary>
    VerbOrNoun,
    EndsInEd,
    EndsInIng,
    EndsInLy,

    /// <summary>Says nothing of a subject: <c>novel</c>, <c>various</c>.</summary>
    VagueAdjective,
    Adjective,

    /// <summary>Says nothing of a subject: <c>paper</c>, <c>results</c>.</summary>
    VagueNoun,
    Plural,
    Noun,
}

/// <summary>An English word in the forms by which it is compared.</summary>
/// <param name="Text">In lower case and ASCII.</param>
/// <param name="Lemma">Singular, in American spelling.</param>
/// <param name="Stem">The Snowball stem of the lemma.</param>
/// <param name="Class">Its likely part in a sentence.</param>
internal sealed record Word(string Text, string Lemma, string Stem, WordClass Class)
{
    public bool IsStop => Class < WordClass.Number;

    /// <summary>Whether it can say something about a subject: neither a stop word, a number nor a lone letter.</summary>
    public bool IsContent => Class > WordClass.Number && Text.Length > 1;
}
