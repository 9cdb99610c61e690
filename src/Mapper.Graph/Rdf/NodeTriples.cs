using Mapper.Collections;
using Mapper.Graph.Records;

namespace Mapper.Graph.Rdf;

/// <summary>States a node's facts as triples, each once, and counts them. One thread uses it.</summary>
/// <param name="ownBase">Where the IRIs that Mapper coins start.</param>
internal sealed class NodeTriples(byte[] ownBase)
{
    private readonly DistinctFacts distinct = new();
    private readonly byte[] room = new byte[32];

    public TripleWriter Triples { get; } = new();

    /// <summary>The nodes written, by <see cref="NodeKind"/>.</summary>
    public long[] NodesByKind { get; } = new long[Enum.GetValues<NodeKind>().Length];

    public long Citations { get; private set; }

    public long Links { get; private set; }

    public void Write(Node node)
    {
        var kind = node.Kind;
        NodesByKind[(int)kind]++;
        Triples.About(Spell(node, out var path), path);
        Triples.Link(Vocabulary.IsA, Classes.Of(kind));
        distinct.StartNode();
        foreach (var fact in node.Facts)
        {
            // The nodes within a subject are the levels above it, which are written in their own turn.
            if (fact.Kind == Fact.Subject && kind != NodeKind.Work)
            {
                continue;
            }

            if (Vocabulary.PropertyOf(fact.Kind) is { } property && (!MayRepeat(fact) || distinct.IsFirst(fact)))
            {
                Write(property, fact);
            }
        }
    }

    // An author's institutions have lost their repeats by sorting.
    private static bool MayRepeat(PackedFact fact) =>
        fact.Kind is Fact.Keyword or Fact.SameAs || (fact.LeadsToNode && fact.Kind != Fact.MemberOf);

    private static bool IsDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static bool IsYear(ReadOnlySpan<byte> text) => text.Length == 4 && text[0] != '0' && IsDigits(text);

    private static bool IsDate(ReadOnlySpan<byte> text)
    {
        if (text.Length != 10 || text[4] != '-' || text[7] != '-' || !IsYear(text[..4]) || !IsDigits(text[5..7]) || !IsDigits(text[8..]))
        {
            return false;
        }

        var month = int.Parse(text[5..7]);
        var day = int.Parse(text[8..]);
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(int.Parse(text[..4]), month);
    }

    private void Write(Term property, PackedFact fact)
    {
        if (fact.LeadsToNode)
        {
            Citations += fact.Kind == Fact.Cites ? 1 : 0;
            Triples.Link(property, Spell(fact.Node, out var path), path);
            return;
        }

        var value = fact.Value;
        switch (fact.Kind)
        {
            case Fact.SameAs:
                Links++;
                Triples.Link(property, value);
                break;
            case Fact.Orcid:
                Triples.Link(property, "https://orcid.org/"u8, value);
                break;
            case Fact.Ror:
                Triples.Link(property, "https://ror.org/"u8, value);
                break;
            case Fact.Wikidata:
                Triples.Link(property, "http://www.wikidata.org/entity/"u8, value);
                break;
            case Fact.Doi:
                Triples.Literal(property, value);
                Triples.Link(Vocabulary.SeeAlso, "https://doi.org/"u8, value);
                break;
            case Fact.Type when Classes.Of(value) is { } narrower:
                Triples.Link(Vocabulary.IsA, narrower);
                break;
            case Fact.Year when IsYear(value):
                Triples.Literal(property, value, Vocabulary.Year);
                break;
            case Fact.Date when IsDate(value):
                Triples.Literal(property, value, Vocabulary.Date);
                break;
            default:
                // An impossible date stays as text: with a datatype, strict stores would refuse the whole file.
                Triples.Literal(property, value);
                break;
        }
    }

    /// <summary>Returns how the node's IRI starts, and gives the rest as <paramref name="path"/>.</summary>
    private ReadOnlySpan<byte> Spell(Node node, out ReadOnlySpan<byte> path)
    {
        var id = RecordId.Spell(node.Key, room);
        var isCoined = id[0] == '/';
        path = isCoined ? id[1..] : id;
        return isCoined ? ownBase : "https://openalex.org/"u8;
    }
}
