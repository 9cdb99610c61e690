using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Jobs;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Fields;

/// <summary>
/// The documents to train on: for each label, those whose words hash lowest. That is a fair sample of any size of
/// collection, already shuffled, and the same whatever the order of the input.
/// </summary>
internal sealed class TrainingSet
{
    public const int MostLabels = 300;

    private readonly SortedDictionary<string, SortedDictionary<ulong, Word[]>> byLabel = new(StringComparer.Ordinal);

    public long Documents { get; private set; }

    public long WithoutLabel { get; private set; }

    public long WithoutText { get; private set; }

    public IReadOnlyCollection<string> Labels => byLabel.Keys;

    /// <summary>Takes labels from the journals' names where <paramref name="journals"/> is given, and else each document's first.</summary>
    public static TrainingSet Sample(IEnumerable<Document> documents, JournalFields? journals, int perLabel, Job job)
    {
        var set = new TrainingSet();
        foreach (var (document, words) in Passages.Analyse(set.Labelled(documents, journals), passage => FieldFeatures.Words(passage.Tokens), job))
        {
            if (words is null)
            {
                set.WithoutText++;
                continue;
            }

            var kept = set.KeptWithLabelOf(document);
            var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(string.Join(' ', words.Select(word => word.Text)).AsSpan()));

            // Keying by the hash drops copies, which would otherwise be tested on after being trained on.
            if (kept.TryAdd(~hash, words) && kept.Count > perLabel)
            {
                kept.Remove(kept.Keys.First());
            }
        }

        return set;
    }

    /// <summary>Every example, with the labels mixed evenly. A fifth of each label's are marked as held out.</summary>
    public List<Example> Examples() =>
    [
        .. from label in byLabel
           from words in label.Value.Values.Index()
           orderby (words.Index + 0.5) / label.Value.Count
           select new Example(words.Item, label.Key, IsHeldOut: words.Index % 5 == 1),
    ];

    private IEnumerable<Document> Labelled(IEnumerable<Document> documents, JournalFields? journals)
    {
        foreach (var document in documents)
        {
            Documents++;
            var field = journals is null ? document.Labels.FirstOrDefault(label => label.Length > 0) : journals.FieldOf(document.Venue);
            if (field is not null)
            {
                yield return document with { Labels = [field] };
            }
            else
            {
                WithoutLabel++;
            }
        }
    }

    private SortedDictionary<ulong, Word[]> KeptWithLabelOf(Document document)
    {
        var label = document.Labels[0];
        if (byLabel.TryGetValue(label, out var kept))
        {
            return kept;
        }

        if (byLabel.Count == MostLabels)
        {
            throw new MapperException($"The label {MapperException.Quote(label)} of {MapperException.Quote(document.Id)} "
                + $"is past the limit of {MostLabels} different labels. "
                + "Label each document with one top-level field; for finer subjects use 'mapper subjects tag'.");
        }

        return byLabel[label] = [];
    }
}
