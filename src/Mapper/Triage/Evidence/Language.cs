using Mapper.Text;

namespace Mapper.Triage.Evidence;

/// <summary>Tells a title's language just well enough to see that two titles may be translations of each other.</summary>
internal static class Language
{
    public const string English = "en";

    private const string Unknown = "";
    private const string OtherLatin = "other";
    private const int LongestEnding = 6;

    private static readonly (string Name, string[] Words, string[] Endings)[] Signs =
    [
        (
            English,
            Split("the of and for with from to on by its is are at between among using new"),
            Split("ing ity ics ogy phy ness ship ous ive ed ly ies ysis")),
        (
            "de",
            Split("der die das und fur von zur zum im mit bei eine einer eines ein uber auf nach aus dem den durch"),
            Split("ung ungen keit heit ische ischen ischer schaft")),
        ("fr", Split("le les des du et une dans sur pour chez au aux par de la en"), Split("ique iques eux aire aires ite")),
        ("es", Split("el los las del y una para con por sobre de la en"), Split("cion ciones idad miento")),
        ("pt", Split("do da dos em uma um para com na nas ao e de"), Split("cao coes idade")),
        ("it", Split("il di della delle dei degli nel nella sul sulla e la"), Split("zione zioni")),
        (
            OtherLatin,
            Split("het een van voor bij och av og til dan yang pada dalam terhadap untuk ve bir ile w z na dla oraz u za ja es"),
            Split("ych nych owej lari leri")),
    ];

    // A bit for each language, by its place among the signs.
    private static readonly Dictionary<string, int> CommonIn = Tabulate(language => Signs[language].Words);
    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Endings =
        Tabulate(language => Signs[language].Endings).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>A code for the language or the script; empty where the title gives no sign.</summary>
    public static string Of(string title, string[] words)
    {
        // An accent may be part of its letter, or a combining mark after it.
        var text = Markup.Strip(title);
        int latin = 0, accented = 0, other = 0, script = 0;
        foreach (var letter in text)
        {
            if (!char.IsLetter(letter))
            {
                accented += letter is >= '\u0300' and <= '\u036F' ? 1 : 0;
            }
            else if (letter is < '\u0370' or (>= '\u1E00' and <= '\u1EFF'))
            {
                latin++;
                accented += char.IsAscii(letter) ? 0 : 1;
            }
            else
            {
                // One such character says as much as a few letters. Kana and Han count as one script.
                other += 2;
                script = letter is >= '\u3000' and <= '\u9FFF' ? 0x30 : letter >> 8;
            }
        }

        if (other > latin)
        {
            return $"script {script}";
        }

        Span<int> scores = stackalloc int[Signs.Length];
        foreach (var word in words)
        {
            var common = CommonIn.GetValueOrDefault(word);
            var ending = word.Length > 5 ? EndingIn(word) : 0;
            for (var language = 0; (common | ending) >> language != 0; language++)
            {
                scores[language] += Math.Max(2 * ((common >> language) & 1), (ending >> language) & 1);
            }
        }

        var best = Unknown;
        var most = 0;
        for (var language = 0; language < scores.Length; language++)
        {
            (best, most) = scores[language] > most ? (Signs[language].Name, scores[language]) : (best, most);
        }

        return most < 2 && accented > 1 ? OtherLatin : best;
    }

    /// <summary>A title that gives no sign is taken for English, as most are.</summary>
    public static bool Differ(string first, string second) => (first == Unknown ? English : first) != (second == Unknown ? English : second);

    private static int EndingIn(string word)
    {
        var languages = 0;
        for (var length = 2; length <= LongestEnding; length++)
        {
            languages |= Endings.TryGetValue(word.AsSpan(^length), out var found) ? found : 0;
        }

        return languages;
    }

    private static Dictionary<string, int> Tabulate(Func<int, string[]> signsOf)
    {
        var languages = new Dictionary<string, int>();
        for (var language = 0; language < Signs.Length; language++)
        {
            foreach (var sign in signsOf(language))
            {
                languages[sign] = languages.GetValueOrDefault(sign) | (1 << language);
            }
        }

        return languages;
    }

    private static string[] Split(string words) => words.Split(' ');
}
