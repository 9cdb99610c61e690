using Mapper.Jobs;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Fields;

/// <summary>
/// Words and endings that are typical of up to 32 disciplines. Training learns what each list says about each label,
/// so a model can use a word that no training document has, whatever its labels are called.
/// </summary>
/// <param name="entries">For each stem, or ending after a hyphen, one bit for every list that has it.</param>
internal sealed class FieldVocabulary(Dictionary<string, uint> entries)
{
    private const int ShortestEnding = 3;
    private const int LongestEnding = 7;

    private readonly Dictionary<string, uint>.AlternateLookup<ReadOnlySpan<char>> endings = entries
        .Where(entry => entry.Key.StartsWith('-'))
        .ToDictionary(entry => entry.Key[1..], entry => entry.Value)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public IReadOnlyDictionary<string, uint> Entries => entries;

    /// <summary>The words of each list, by its discipline's name. A model file does not keep them.</summary>
    public IReadOnlyDictionary<string, List<Word>> Lists { get; private init; } = new Dictionary<string, List<Word>>();

    /// <summary>The user's lists, or the built-in ones where the path is null.</summary>
    public static FieldVocabulary Load(string? path, Job job)
    {
        var entries = new Dictionary<string, uint>();
        var lists = new Dictionary<string, List<Word>>(StringComparer.OrdinalIgnoreCase);
        foreach (var (list, (name, lines)) in SubjectRules.Load("field-words", path, job).Only("fields")["fields"].Members().Index())
        {
            var bit = list < 32 ? 1u << list : throw lines.Error("is one list too many; the limit is 32");
            var words = lines.Texts().SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
            lists[name] = [.. words.Where(word => !word.StartsWith('-')).Select(word => English.Find(word))];
            foreach (var word in words)
            {
                var key = word.StartsWith('-') ? word : English.Find(word).Stem;
                entries[key] = entries.GetValueOrDefault(key) | bit;
            }
        }

        return new FieldVocabulary(entries) { Lists = lists };
    }

    public uint FieldsOf(Word word)
    {
        var known = entries.TryGetValue(word.Stem, out var fields);
        for (var length = Math.Min(LongestEnding, word.Lemma.Length - 4); !known && length >= ShortestEnding; length--)
        {
            known = endings.TryGetValue(word.Lemma.AsSpan(word.Lemma.Length - length), out fields);
        }

        return fields;
    }
}
