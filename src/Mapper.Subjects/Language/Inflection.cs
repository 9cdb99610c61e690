namespace Mapper.Subjects.Language;

/// <summary>English endings. The forms serve to compare words, so they need to be consistent rather than correct.</summary>
internal static class Inflection
{
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["analyses"] = "analysis",
        ["hypotheses"] = "hypothesis",
        ["theses"] = "thesis",
        ["diagnoses"] = "diagnosis",
        ["crises"] = "crisis",
        ["matrices"] = "matrix",
        ["indices"] = "index",
        ["vertices"] = "vertex",
        ["criteria"] = "criterion",
        ["phenomena"] = "phenomenon",
        ["automata"] = "automaton",
        ["corpora"] = "corpus",
        ["spectra"] = "spectrum",
        ["bacteria"] = "bacterium",
        ["nuclei"] = "nucleus",
        ["fungi"] = "fungus",
        ["stimuli"] = "stimulus",
        ["children"] = "child",
        ["women"] = "woman",
        ["men"] = "man",
        ["mice"] = "mouse",
        ["teeth"] = "tooth",
        ["feet"] = "foot",
        ["viruses"] = "virus",
        ["buses"] = "bus",
        ["gases"] = "gas",
        ["biases"] = "bias",
        ["lenses"] = "lens",
        ["caches"] = "cache",
        ["niches"] = "niche",
        ["movies"] = "movie",
        ["cookies"] = "cookie",
        ["series"] = "series",
        ["species"] = "species",
        ["news"] = "news",
        ["bias"] = "bias",
        ["lens"] = "lens",
    };

    // Each applies only after at least three letters, which spares "four", "rise" and "hour".
    private static readonly (string British, string American)[] Endings =
    [
        ("isation", "ization"), ("isational", "izational"), ("ised", "ized"), ("ising", "izing"), ("iser", "izer"), ("ise", "ize"),
        ("lyse", "lyze"), ("lysed", "lyzed"), ("lysing", "lyzing"), ("lyser", "lyzer"), ("our", "or"), ("oural", "oral"), ("ourhood", "orhood"),
        ("elling", "eling"), ("elled", "eled"), ("tre", "ter"), ("logue", "log"), ("gramme", "gram"),
    ];

    public static string Singular(string word) => Irregular.GetValueOrDefault(word) ?? word switch
    {
        { Length: <= 3 } or [.., not 's'] or [.., 's' or 'u' or 'i', 's'] => word,
        [_, _, .., 'i', 'e', 's'] => word[..^3] + "y",
        [.., 's', 's', 'e', 's'] or [.., 'x', 'e', 's'] or [.., 'c' or 's', 'h', 'e', 's'] => word[..^2],
        _ => word[..^1],
    };

    public static string American(string word)
    {
        foreach (var (british, american) in Endings)
        {
            if (word.Length >= british.Length + 3 && word.EndsWith(british, StringComparison.Ordinal))
            {
                return word[..^british.Length] + american;
            }
        }

        return word switch
        {
            "fibre" => "fiber",
            "defence" => "defense",
            "licence" => "license",
            "grey" => "gray",
            "ageing" => "aging",
            _ => word.Replace("haem", "hem").Replace("aemi", "emi").Replace("paed", "ped").Replace("sulph", "sulf"),
        };
    }

    /// <summary>A plural, or a verb's third person.</summary>
    public static string WithS(string word) => word switch
    {
        [.., not ('a' or 'e' or 'o'), 'y'] => word[..^1] + "ies",
        [.., 's' or 'x' or 'o'] or [.., 'c' or 's', 'h'] => word + "es",
        _ => word + "s",
    };

    /// <summary>
    /// A regular verb's participles, with its last letter both single and doubled, since only the true ones will ever be met.
    /// </summary>
    public static string[] Participles(string verb) => verb switch
    {
        [.., 'e'] => [verb + "d", verb[..^1] + "ing"],
        [.., not ('a' or 'e' or 'o'), 'y'] => [verb[..^1] + "ied", verb + "ing"],
        _ => [verb + "ed", verb + "ing", verb + verb[^1] + "ed", verb + verb[^1] + "ing"],
    };
}
