using System.Runtime.InteropServices;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>Tokens that spell a label.</summary>
/// <param name="Start">The first token.</param>
/// <param name="Length">The number of tokens.</param>
/// <param name="Senses">The entries that have this label; several if it is ambiguous.</param>
/// <param name="IsNested">Whether it lies within a longer mention.</param>
/// <param name="IsBare">Whether every such label has a qualifier that the text lacks, as "Locks (fasteners)" has.</param>
internal readonly record struct Occurrence(int Start, int Length, int[] Senses, bool IsNested, bool IsBare);

/// <summary>A label, and the number of the topic or heading that has it.</summary>
internal readonly record struct IndexedLabel(string Label, int Entry);

/// <summary>
/// Finds labels in text whatever their number, case, accents, hyphens and spaces, in British or American spelling, or with a slip.
/// </summary>
internal sealed class LabelIndex
{
    private const int LongestKey = 160;

    // Up to this many tokens are tried blindly, since "data base" does not start with a word of "database".
    private const int BlindTokens = 2;
    private const int ShortestCorrected = 12;

    private readonly Dictionary<string, List<Form>> forms = [];
    private readonly HashSet<string> prefixes = [];
    private readonly Speller speller = new();

    public LabelIndex(IEnumerable<IndexedLabel> labels)
    {
        foreach (var (label, entry) in labels)
        {
            Add(label, entry, isQualified: false);
            if (Labels.Split(label) is (var bare, not ""))
            {
                Add(bare, entry, isQualified: true);
            }
        }
    }

    public static LabelIndex Of(IEnumerable<Topic> topics, Func<Topic, IEnumerable<string>> labelsOf) =>
        new(topics.SelectMany(topic => labelsOf(topic).Select(label => new IndexedLabel(label, topic.Index))));

    /// <summary>Every mention by its start, the longer first.</summary>
    public List<Occurrence> Find(Passage passage)
    {
        var tokens = passage.Tokens;
        var mentions = new List<Occurrence>();
        var lemmas = tokens.ConvertAll(token => token.Word.IsStop ? token.Word.Lemma : speller.Correct(token.Word.Lemma));
        var whole = forms.GetAlternateLookup<ReadOnlySpan<char>>();
        var partial = prefixes.GetAlternateLookup<ReadOnlySpan<char>>();
        var hasCapitals = passage.Text.AsSpan().ContainsAnyInRange('A', 'Z');
        Span<char> key = stackalloc char[LongestKey];
        for (int start = 0, covered = 0; start < tokens.Count; start++)
        {
            var length = 0;
            var first = mentions.Count;
            var isCorrected = false;
            for (var last = start; last < tokens.Count && (last == start || tokens[last].Continues); last++)
            {
                if (!lemmas[last].TryCopyTo(key[length..]))
                {
                    break;
                }

                length += lemmas[last].Length;
                isCorrected |= !ReferenceEquals(lemmas[last], tokens[last].Word.Lemma);
                if ((!isCorrected || length >= ShortestCorrected) && whole.TryGetValue(key[..length], out var found)
                    && Fitting(found, passage, start, last, hasCapitals) is { Count: > 0 } fitting)
                {
                    int[] senses = [.. fitting.OrderBy(form => form.IsQualified).Select(form => form.Entry).Distinct()];
                    var isBare = fitting.TrueForAll(form => form.IsQualified);
                    mentions.Insert(first, new Occurrence(start, last - start + 1, senses, IsNested: true, isBare));
                }

                if (last - start + 1 >= BlindTokens && !partial.Contains(key[..length]))
                {
                    break;
                }
            }

            if (mentions.Count > first && start + mentions[first].Length > covered)
            {
                mentions[first] = mentions[first] with { IsNested = false };
                covered = start + mentions[first].Length;
            }
        }

        return mentions;
    }

    private static List<Form> Fitting(List<Form> found, Passage passage, int start, int last, bool hasCapitals)
    {
        var tokens = passage.Tokens;

        // "in formation" is not "information", but "on-line" is "online".
        var canJoin = last == start || tokens[last].Gap == Gap.Hyphen || (tokens[start].Word.IsContent && tokens[last].Word.IsContent);
        var isAcronym = last == start && passage.IsAcronym(start);
        var fitting = found.FindAll(form => (form.Words == last - start + 1 || canJoin)
            && (last > start || isAcronym || (tokens[start].Word.IsContent && !(form.IsAcronym && hasCapitals))));
        if (fitting.Count > 1)
        {
            // "Windows" is not "window" where the scheme has both.
            var ending = tokens[last].Word.Text;
            if (fitting.Exists(form => form.Ending == ending))
            {
                return fitting.FindAll(form => form.Ending == ending || form.IsQualified);
            }
        }

        return fitting;
    }

    private void Add(string label, int entry, bool isQualified)
    {
        var tokens = Tokenizer.Split(label);
        var key = "";
        if (tokens.TrueForAll(token => token.Word.Class == WordClass.Number) || tokens.Sum(token => token.Word.Lemma.Length) > LongestKey)
        {
            return;
        }

        foreach (var token in tokens)
        {
            prefixes.Add(key);
            speller.Add(token.Word.Lemma);
            key += token.Word.Lemma;
        }

        var isAcronym = tokens.Count == 1 && !label.Any(char.IsLower) && label.Length <= 5;
        var form = new Form(entry, tokens.Count, tokens[^1].Word.Text, isAcronym, isQualified);
        (CollectionsMarshal.GetValueRefOrAddDefault(forms, key, out _) ??= new(1)).Add(form);
    }

    private readonly record struct Form(int Entry, int Words, string Ending, bool IsAcronym, bool IsQualified);
}
