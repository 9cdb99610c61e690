using Mapper.Jobs;

namespace Mapper.Subjects.Learning.Klink;

/// <summary>Klink-2's H and T before the factor for the names. T is NaN without years.</summary>
internal readonly record struct Inclusion(double Hierarchical, double Temporal);

/// <summary>
/// One of Klink-2's relations R: which papers, authors or venues go with each term, and the measures that follow from that.
/// </summary>
internal sealed class Cooccurrence
{
    // A term's context is itself and its commonest companions. The rest add next to nothing to a cosine.
    private const int ContextSize = 200;

    // What a giant venue or a very common name links says nothing, and costs the square of its size.
    private const int MostTerms = 2000;

    /// <summary>For each term its entities in order, each weighted by how early in the term's life it took the term up.</summary>
    private readonly Weighted[][] entities;
    private readonly double[] totalWeights;

    /// <summary>For each term its context in order, each term weighted by the entities that the two share.</summary>
    private readonly Weighted[][] contexts;

    private Cooccurrence(Weighted[][] entities, Weighted[][] contexts)
    {
        this.entities = entities;
        this.contexts = contexts;
        totalWeights = [.. entities.Select(own => own.Sum(use => use.Weight))];
    }

    /// <summary>Whether the documents say too little of this kind of entity to tell terms apart.</summary>
    public bool IsEmpty { get; private init; }

    public static Cooccurrence Of(Corpus corpus, List<int> topics, Func<int, IEnumerable<ulong>> entitiesOf, double decay, Job job)
    {
        var numbers = new Dictionary<ulong, int>();
        int[][] ofPaper = [.. corpus.Papers.Select((_, paper) => entitiesOf(paper).Select(Number).ToArray())];
        Weighted[][] entities = [.. corpus.Terms.Select(_ => Array.Empty<Weighted>())];
        Weighted[][] contexts = [.. entities];
        Parallel.ForEach(topics, job.Parallelism, term => entities[term] = EntitiesOf(term, corpus, ofPaper, decay));

        var termsOf = new List<int>[numbers.Count];
        foreach (var term in topics)
        {
            foreach (var entity in entities[term])
            {
                (termsOf[entity.Number] ??= []).Add(term);
            }
        }

        Parallel.ForEach(topics, job.Parallelism, term => contexts[term] = Context(entities[term].Select(entity => termsOf[entity.Number])));
        return new Cooccurrence(entities, contexts) { IsEmpty = numbers.Count < 2 };

        int Number(ulong entity)
        {
            numbers.TryAdd(entity, numbers.Count);
            return numbers[entity];
        }
    }

    /// <summary>The first year in which a term is used, or 0 if none is known.</summary>
    public static int Debut(Corpus corpus, int term) =>
        corpus.Postings(term).Select(posting => corpus.Papers[posting.Paper].Year).Where(year => year > 0).DefaultIfEmpty().Min();

    /// <summary>The terms that share most entities with this one, most first.</summary>
    public IEnumerable<int> Closest(int term, int count) =>
        contexts[term].Where(other => other.Number != term).OrderByDescending(other => other.Weight).Take(count).Select(other => other.Number);

    /// <summary>
    /// How alike the company is that two terms keep, apart from each other. The commonest
    /// terms would make all contexts look alike, so each is damped by the root of its frequency.
    /// </summary>
    public double Likeness(int x, int y) => Cosine(x, y, term => term == x || term == y ? 0 : 1.0 / entities[term].Length);

    /// <summary>How close two terms are, by meeting each other or the same company, apart from one term that both go with.</summary>
    public double Closeness(int x, int y, int without) => Cosine(x, y, term => term == without ? 0 : 1.0 / entities[term].Length);

    /// <summary>How far <paramref name="x"/> lies under <paramref name="y"/>.</summary>
    public Inclusion Subsumption(int x, int y)
    {
        var own = entities[x];
        var other = entities[y];
        double shared = 0, ownWeight = 0, otherWeight = 0;
        for (int i = 0, j = 0; i < own.Length && j < other.Length; i++)
        {
            // The broader term has far more entities, so they are searched rather than walked.
            var found = other.AsSpan(j).BinarySearch(own[i]);
            j += found < 0 ? ~found : found;
            if (found >= 0)
            {
                shared++;
                ownWeight += own[i].Weight;
                otherWeight += other[j].Weight;
            }
        }

        var cosine = Cosine(x, y, _ => 1);
        var hierarchical = shared == 0 ? 0 : ((shared / own.Length) - (shared / other.Length)) * cosine;
        return new Inclusion(hierarchical, ((ownWeight / totalWeights[x]) - (otherWeight / totalWeights[y])) * cosine);
    }

    private static Weighted[] EntitiesOf(int term, Corpus corpus, int[][] ofPaper, double decay)
    {
        var debut = Debut(corpus, term);
        var uses = from posting in corpus.Postings(term)
                   let year = corpus.Papers[posting.Paper].Year
                   from entity in ofPaper[posting.Paper]
                   select new Weighted(entity, year == 0 ? 0 : Math.Pow(year - debut + 1, -decay));
        return [.. uses.OrderBy(use => use.Number).ThenByDescending(use => use.Weight).DistinctBy(use => use.Number)];
    }

    private static Weighted[] Context(IEnumerable<List<int>> termsOfEntities)
    {
        var shared = termsOfEntities.Where(terms => terms.Count <= MostTerms).SelectMany(terms => terms).CountBy(other => other);
        var commonest = shared.OrderByDescending(other => other.Value).ThenBy(other => other.Key).Take(ContextSize);
        return [.. commonest.Select(other => new Weighted(other.Key, other.Value)).Order()];
    }

    private double Cosine(int x, int y, Func<int, double> weigh)
    {
        var first = contexts[x];
        var second = contexts[y];
        double product = 0, left = 0, right = 0;
        for (int i = 0, j = 0; i < first.Length || j < second.Length;)
        {
            var term = Math.Min(i < first.Length ? first[i].Number : int.MaxValue, j < second.Length ? second[j].Number : int.MaxValue);
            var a = i < first.Length && first[i].Number == term ? first[i++].Weight : 0;
            var b = j < second.Length && second[j].Number == term ? second[j++].Weight : 0;
            var weight = weigh(term);
            product += weight * a * b;
            left += weight * a * a;
            right += weight * b * b;
        }

        return product == 0 ? 0 : product / Math.Sqrt(left * right);
    }

    /// <summary>An entity or a term by its number, in whose order they sort.</summary>
    private readonly record struct Weighted(int Number, double Weight) : IComparable<Weighted>
    {
        public int CompareTo(Weighted other) => Number - other.Number;
    }
}
