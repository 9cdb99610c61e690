using System.Text;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>How many rows of one kind went into the graph, and how many were about nothing in it.</summary>
internal sealed record AnnotationUse(AnnotationKind Kind, long Used, long Unused)
{
    public string Name => Kind.ToString().ToLowerInvariant();
}

/// <summary>What Mapper's other commands found, sorted by the OpenAlex ID that it is about.</summary>
internal sealed class Annotations(Job job) : IDisposable
{
    private static readonly int Kinds = Enum.GetValues<AnnotationKind>().Length;

    private readonly Sorter<AnnotationEntry> entries = new(job, memoryShare: 0.06);
    private readonly long[] given = new long[Kinds];
    private readonly long[] used = new long[Kinds];

    public bool HasClusters => given[(int)AnnotationKind.Mentions] > 0;

    public bool HasFields { get; set; }

    public void AddFacts(AnnotationKind kind, string id, ReadOnlySpan<byte> packedFacts) =>
        entries.Add(AnnotationEntry.OfFacts(id, kind, CountRow(kind), packedFacts));

    public void AddMention(string work, int authorPlace, string cluster) =>
        entries.Add(AnnotationEntry.OfMention(work, CountRow(AnnotationKind.Mentions), authorPlace, cluster));

    /// <summary>Counts a row that is about nothing that a graph of OpenAlex could hold.</summary>
    public void AddUnusable(AnnotationKind kind) => CountRow(kind);

    /// <summary>The nodes with their annotations, and with clusters in place of their mentions.</summary>
    public EntryCursor AddedTo(EntryCursor nodes) => entries.Count == 0 ? nodes : new Annotated(nodes, entries.Read().Started(), used);

    /// <summary>Says how many rows were used, and warns of the others.</summary>
    public List<AnnotationUse> Account(params AnnotationKind[] kinds)
    {
        var uses = new List<AnnotationUse>();
        foreach (var kind in kinds)
        {
            var use = new AnnotationUse(kind, used[(int)kind], given[(int)kind] - used[(int)kind]);
            uses.Add(use);
            if (use.Unused > 0)
            {
                job.Warn($"Of the {use.Name:@Kind} in --results, {Plural.Of(use.Unused, "is", "are"):@Unused} left out "
                    + $"for an ID that names no record of this snapshot or has no IRI.");
            }
        }

        return uses;
    }

    public void Dispose() => entries.Dispose();

    /// <summary>Returns the row's number among those of its kind.</summary>
    private long CountRow(AnnotationKind kind) => given[(int)kind]++;

    private sealed class Annotated(EntryCursor nodes, Cursor<AnnotationEntry> annotations, long[] used) : EntryCursor
    {
        private readonly EntryWriter node = new();
        private readonly EntryWriter person = new();
        private readonly Dictionary<int, string> clusterByPlace = [];

        protected override bool Advance()
        {
            if (!nodes.MoveNext())
            {
                return false;
            }

            var plain = new Node(nodes.Current);
            if (!annotations.SkipTo(plain.Key))
            {
                return Show(nodes);
            }

            node.Clear().Raw(plain.Bytes);
            clusterByPlace.Clear();
            for (; annotations.IsAt(plain.Key); annotations.MoveNext())
            {
                var annotation = annotations.Current;
                if (annotation.Kind == AnnotationKind.Mentions)
                {
                    clusterByPlace.TryAdd(annotation.AuthorPlace, annotation.Cluster);
                }
                else
                {
                    node.Raw(annotation.PackedFacts);
                    used[(int)annotation.Kind]++;
                }
            }

            if (clusterByPlace.Count > 0)
            {
                ReplaceAuthors(new Node(node.Span.ToArray()));
            }

            return Show(node);
        }

        private void ReplaceAuthors(Node work)
        {
            var place = 0;
            node.Clear().Raw(work.Key);
            foreach (var fact in work.Facts)
            {
                if (fact.Kind == Fact.Author && clusterByPlace.TryGetValue(++place, out var cluster))
                {
                    person.Clear().Coin(Nodes.Person, Encoding.UTF8.GetBytes(cluster)).Raw(fact.Node.PackedFacts);
                    node.Add(Fact.ReplacedAuthor, fact.Value).Add(Fact.Author, person.Span);
                    used[(int)AnnotationKind.Mentions]++;
                }
                else
                {
                    node.Add(fact.Kind, fact.Value);
                }
            }
        }
    }
}
