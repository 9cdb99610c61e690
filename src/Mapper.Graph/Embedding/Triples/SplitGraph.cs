namespace Mapper.Graph.Embedding.Triples;

/// <summary>A numbered graph, split into triples to train on, to stop by and to report on.</summary>
/// <param name="Entities">How many there are.</param>
/// <param name="Relations">How many there are, inverses included.</param>
/// <param name="Train">The triples to learn from.</param>
/// <param name="Valid">The triples that decide when to stop, in a seeded random order.</param>
/// <param name="Test">The triples that are ranked once, at the end.</param>
internal sealed record SplitGraph(int Entities, int Relations, TripleSet Train, Triple[] Valid, Triple[] Test)
{
    /// <summary>The most triples held out for each purpose. More would only make ranking slow.</summary>
    public const int MostHeldOut = 5000;

    /// <summary>Validation and test triples together, which ranking filters out as it does those of training.</summary>
    public TripleSet HeldOut { get; } = new([.. Valid, .. Test]);

    /// <summary>Keeps the given splits, and draws any that is missing from the training triples, as far as they can spare it.</summary>
    public static SplitGraph From(Triple[][] splits, int entities, int relations, int seed)
    {
        var random = new Random(seed);
        var train = splits[(int)Split.Train].AsSpan();
        train = train[..TripleSet.SortDistinct(train)];
        random.Shuffle(train);

        var wanted = Math.Clamp(train.Length / 20, 1, MostHeldOut);
        var test = splits[(int)Split.Test] is [_, ..] givenTest ? givenTest : HoldOut(ref train, wanted, entities, relations);
        var valid = splits[(int)Split.Valid] is [_, ..] givenValid ? givenValid : HoldOut(ref train, wanted, entities, relations);
        test.AsSpan().Sort();
        valid.AsSpan().Sort();
        random.Shuffle(valid);
        return new SplitGraph(entities, relations, new TripleSet(train), valid, test);
    }

    /// <summary>Takes out triples whose entities and relation stay in training, since nothing can be learnt about others.</summary>
    private static Triple[] HoldOut(ref Span<Triple> train, int wanted, int entities, int relations)
    {
        var degrees = new int[entities];
        var uses = new int[relations];
        foreach (var triple in train)
        {
            Count(triple, 1);
        }

        var held = 0;
        for (var i = 0; i < train.Length && held < wanted; i++)
        {
            var triple = train[i];
            Count(triple, -1);
            if (degrees[triple.Head] > 0 && degrees[triple.Tail] > 0 && uses[triple.Relation] > 0)
            {
                (train[i], train[held]) = (train[held], triple);
                held++;
            }
            else
            {
                Count(triple, 1);
            }
        }

        var taken = train[..held].ToArray();
        train = train[held..];
        return taken;

        void Count(Triple triple, int change)
        {
            degrees[triple.Head] += change;
            degrees[triple.Tail] += change;
            uses[triple.Relation] += change;
        }
    }
}
