using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Training;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Jobs;

namespace Mapper.Graph.Tests.Embedding;

/// <summary>Holds the vectorised code to the models' textbook formulas, worked out here one number at a time.</summary>
public class ArithmeticTests
{
    private const int Size = 6;

    public static TheoryData<EmbeddingModel> Models => [.. Enum.GetValues<EmbeddingModel>()];

    [Fact]
    public void A_product_of_any_shape_equals_its_elements_to_the_bit()
    {
        var random = new Random(1);
        for (var round = 0; round < 60; round++)
        {
            var (left, right) = (Filled(random.Next(1, 20), round + 1), Filled(random.Next(1, 50), round + 1));
            var product = Matrix.Zeros(left.Rows, right.Rows);
            MatrixProduct.Multiply(left, right.Transposed, product);
            for (var row = 0; row < left.Rows; row++)
            {
                var columns = Enumerable.Range(0, right.Rows).ToList();
                product[row].ToArray().Should().Equal(columns.Select(column => MatrixProduct.Element(left[row], right[column])));
                product[row][^1].Should().BeApproximately(left[row].ToArray().Zip(right[right.Rows - 1].ToArray(), (a, b) => a * b).Sum(), 1e-4f);
            }
        }

        Matrix Filled(int rows, int columns)
        {
            var matrix = Matrix.Zeros(rows, columns);
            for (var i = 0; i < rows * columns; i++)
            {
                matrix[i / columns][i % columns] = random.NextSingle() - 0.5f;
            }

            return matrix;
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_gradient_equals_finite_differences(EmbeddingModel name)
    {
        using var parameters = Random(name, entities: 12);
        var other = parameters.Model is IProjectsTails ? 1 : 2;

        // Heads and tails inside and outside the sampled run, a repeated head and a loop.
        Triple[] batch = [new(0, 1, 4), new(0, other, 11), new(5, 1, 5), new(6, other, 0)];
        var loss = new BatchLoss(parameters, batchSize: 6, negatives: 7, new Job());
        double Loss() => loss.Compute(batch, firstNegative: 3, negativeCount: 6, regularisation: 0.1f);
        foreach (var (values, gradient) in new[] { (parameters.Entities.Values, loss.EntityGradient), (parameters.Relations.Values, loss.RelationGradient) })
        {
            for (var row = 0; row < values.Rows; row++)
            {
                Loss();
                foreach (var (column, claimed) in gradient[row].ToArray().Index())
                {
                    const float Step = 0.005f;
                    values[row][column] += Step;
                    var above = Loss();
                    values[row][column] -= 2 * Step;
                    var below = Loss();
                    values[row][column] += Step;
                    claimed.Should().BeApproximately((float)((above - below) / (2 * Step)), 0.002f, $"of row {row}, column {column}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Against_all_entities_the_loss_is_the_cross_entropy(EmbeddingModel name)
    {
        using var parameters = Random(name, entities: 12);
        var triple = new Triple(2, 1, 7);
        var expected = Math.Log(Enumerable.Range(0, 12).Sum(tail => Math.Exp(Score(parameters, triple with { Tail = tail })))) - Score(parameters, triple);

        new BatchLoss(parameters, 1, 12, new Job()).Compute(new[] { triple }, 0, 12, regularisation: 0).Should().BeApproximately(expected, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Ranks_equal_brute_force(EmbeddingModel name)
    {
        const int Entities = 600;
        var random = new Random(2);
        using var parameters = Random(name, Entities);

        // Quarters keep the arithmetic exact, and give many ties.
        foreach (var values in new[] { parameters.Entities.Values, parameters.Relations.Values })
        {
            for (var i = 0; i < values.Rows * values.Columns; i++)
            {
                values[i / values.Columns][i % values.Columns] = random.Next(-2, 3) / 4f;
            }
        }

        Triple[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => new Triple(random.Next(20), 2 * random.Next(2), random.Next(Entities)))];
        var (train, valid, test) = (Draw(2000), Draw(200), Draw(200));
        var known = TripleSet.WithInverses([.. train, .. valid, .. test]).ToHashSet();
        var expected = test.SelectMany(triple => new[] { triple, triple.Inverse }).Select(query =>
        {
            var truth = Score(parameters, query);
            var rivals = Enumerable.Range(0, Entities).Select(tail => query with { Tail = tail }).Where(rival => !known.Contains(rival)).Select(rival => Score(parameters, rival)).ToList();
            return new Rank(rivals.Count(score => score > truth), rivals.Count(score => score == truth));
        }).ToList();

        new Ranking(parameters, new SplitGraph(Entities, 4, new TripleSet(train), valid, test), new Job { Threads = 3 }).Of(test).Should().Equal(expected);
        expected.Should().Contain(rank => rank.Tied > 0);
    }

    [Theory]
    [InlineData(0f, 5.5)]
    [InlineData(float.NaN, 11)]
    public void A_model_that_says_nothing_earns_no_hits(float value, double place)
    {
        using var parameters = new Parameters(new DistMult(), 10, 2, Size);
        parameters.Relations.Values[0].Fill(value);
        Triple[] test = [new(0, 0, 1)];

        var ranks = new Ranking(parameters, new SplitGraph(10, 2, new TripleSet([]), [], test), new Job()).Of(test);

        ranks[0].Place.Should().Be(place);
        RankFigures.Of(ranks).HitsAt3.Should().Be(0);
    }

    [Fact]
    public void The_figures_follow_from_the_places()
    {
        RankFigures.Of([new(0, 0), new(0, 2), new(3, 0), new(19, 0)])
            .Should().Be(new RankFigures(MeanRank: 6.75, Mrr: 0.45, HitsAt1: 0.25, HitsAt3: 0.5, HitsAt10: 0.75));
    }

    private static Parameters Random(EmbeddingModel name, int entities)
    {
        var parameters = new Parameters(new EmbedGraphOptions("", "") { Model = name }.ToSettings().Model, entities, relations: 4, Size);
        parameters.Randomise(seed: 1, scale: 0.7f);
        return parameters;
    }

    private static double Score(Parameters parameters, Triple triple)
    {
        var (h, r, t) = (parameters.Entities.Values[triple.Head].ToArray(), parameters.Relations.Values[triple.Relation].ToArray(), parameters.Entities.Values[triple.Tail].ToArray());
        static double Sum(Func<int, double> term, int count = Size) => Enumerable.Range(0, count).Sum(term);
        static System.Numerics.Complex Pair(float[] vector, int i) => new(vector[i], vector[i + (Size / 2)]);
        double Projected(float[] vector, int j) => Sum(i => vector[i] * r[(i * Size) + j]);
        return parameters.Model.Name switch
        {
            "distmult" => Sum(i => h[i] * r[i] * t[i]),
            "complex" => Sum(i => (Pair(h, i) * Pair(r, i) * System.Numerics.Complex.Conjugate(Pair(t, i))).Real, Size / 2),
            "rescal" => Sum(j => Projected(h, j) * t[j]),
            "transe" => -0.5 * Sum(i => Math.Pow(h[i] + r[i] - t[i], 2)),
            _ => -0.5 * Sum(j => Math.Pow(Projected(h, j) + r[(Size * Size) + j] - Projected(t, j), 2)),
        };
    }
}
