using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Text;

namespace Mapper.Subjects.Learning;

/// <summary>
/// Takes a corpus from a stream of any length. Past a size it keeps the works whose ids hash highest:
/// a fair sample, and the same one every time.
/// </summary>
internal sealed class CorpusSample(int size)
{
    public const int DefaultSize = 250_000;

    /// <summary>The tags kept of one work, best first. Pairs of tags are counted, so the cost grows with the square of this.</summary>
    public const int MostTags = 200;

    private readonly PriorityQueue<Paper, ulong> kept = new();
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<Term> spellings = [];

    public long Read { get; private set; }

    public long Untagged { get; private set; }

    public static CorpusSample Of(string location, IEnumerable<TaggedWork> works, int size, Job job)
    {
        var sample = new CorpusSample(size);
        foreach (var work in works)
        {
            sample.Add(work);
            if (work.Tags.Count > MostTags)
            {
                job.Warn($"Some documents in {location} have over {MostTags} subjects. Of each, only that many are used.");
            }
        }

        if (sample.Read == 0)
        {
            throw new MapperException($"{location} holds no documents to learn from. With --from concepts, only OpenAlex Works are read.");
        }

        if (sample.Read == sample.Untagged)
        {
            throw new MapperException($"{location} has {Plural.Of(sample.Read, "document")}, but no subjects to learn from: "
                + "name their column with --column keywords=NAME or, for OpenAlex Works, try another --from.");
        }

        return sample;
    }

    public void Add(TaggedWork work)
    {
        Read++;
        var tags = work.Tags.Where(tag => tag.Id.Length > 0).ToList();
        Untagged += tags.Count == 0 ? 1 : 0;
        var rank = Hash(work.Id);
        if (tags.Count == 0 || (kept.Count == size && kept.TryPeek(out _, out var last) && rank <= last))
        {
            return;
        }

        Mark[] marks = [.. tags.OrderByDescending(tag => tag.Score).Take(MostTags).Select(tag => new Mark(Number(tag), tag.Score))];
        ulong[] venues = work.Venue.Length > 0 ? [Hash(Titles.Fold(work.Venue))] : [];
        kept.Enqueue(new Paper(work.Year, venues, [.. work.Authors.Select(Hash).Distinct()], marks), rank);
        if (kept.Count > size)
        {
            kept.Dequeue();
        }
    }

    /// <summary>Keywords that differ only in spelling become one term, under the commonest.</summary>
    public Corpus Build()
    {
        var papers = kept.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element).ToList();
        var uses = papers.SelectMany(paper => paper.Marks).CountBy(mark => mark.Term).ToDictionary();
        var commonestFirst = uses.Keys.OrderByDescending(spelling => uses[spelling]).ThenBy(IdOf, StringComparer.Ordinal);
        var groups = commonestFirst.GroupBy(spelling => KeyOf(spellings[spelling])).OrderBy(group => IdOf(group.First()), StringComparer.Ordinal);

        var terms = new List<Term>();
        var termOf = new Dictionary<int, int>();
        var variants = new List<Relation>();
        foreach (var group in groups)
        {
            foreach (var spelling in group)
            {
                termOf[spelling] = terms.Count;
            }

            var term = spellings[group.First()];
            terms.Add(term);
            var others = group.Select(IdOf).Distinct(StringComparer.OrdinalIgnoreCase).Skip(1);
            variants.AddRange(others.Select(variant => new Relation(variant, RelationKind.Equivalent, term.Id)));
        }

        return new Corpus(terms, papers.ConvertAll(Renumbered)) { Spellings = variants };

        string IdOf(int spelling) => spellings[spelling].Id;

        Paper Renumbered(Paper paper) =>
            paper with { Marks = Corpus.Distinct(paper.Marks.Select(mark => mark with { Term = termOf[mark.Term] })) };
    }

    /// <summary>What a term's spellings have in common. A concept is known by its id alone.</summary>
    public static string KeyOf(Term term) => term.Id == term.Label && Labels.Key(term.Label) is { Length: > 0 } key ? key : term.Id;

    private static ulong Hash(string text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    private int Number(Tag tag)
    {
        if (numbers.TryAdd(tag.Id, spellings.Count))
        {
            spellings.Add(new Term(tag.Id, tag.Label));
        }

        return numbers[tag.Id];
    }
}
