namespace Mapper.Graph.Embedding.Triples;

/// <summary>
/// A link between numbered entities. Relations have even numbers, and the next odd number is the same relation read
/// backwards, so that predicting a head is predicting the tail of the inverse.
/// </summary>
internal record struct Triple(int Head, int Relation, int Tail) : IComparable<Triple>
{
    public const int Bytes = 3 * sizeof(int);

    public readonly Triple Inverse => new(Tail, Relation ^ 1, Head);

    public readonly int CompareTo(Triple other)
    {
        if (Head != other.Head)
        {
            return Head.CompareTo(other.Head);
        }

        return Relation != other.Relation ? Relation.CompareTo(other.Relation) : Tail.CompareTo(other.Tail);
    }
}
