using System.Text;
using Mapper.Files;
using Mapper.Graph.Embedding.Triples;
using Mapper.Jobs;

namespace Mapper.Graph.Tests.Embedding;

public sealed class TripleTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("gull\teats\tcrab\n")]
    [InlineData("gull eats crab\r\n\x1A")]
    [InlineData("gull|eats|crab\0\n")]
    [InlineData("\"gull\";\"eats\";\"crab\";;\n")]
    [InlineData("\thead\trelation\ttail\n0\tgull\teats\tcrab\n")]
    [InlineData("Who eats whom\n\nSubject,Object,Predicate,Note\ngull,crab,eats,\n")]
    [InlineData("h\tt\tr\ngull\tcrab\teats\nh\tt\tr\n")]
    public void Every_way_of_saving_gives_the_same_triple(string text)
    {
        var (triples, rejected) = Read(Encoding.UTF8.GetBytes(text));

        triples.Should().Equal("gull|eats|crab");
        rejected.Should().Be(0);
    }

    [Fact]
    public void A_later_row_that_reads_like_a_header_is_a_triple_and_a_stray_quote_is_a_letter()
    {
        var filler = string.Concat(Enumerable.Range(0, 40).Select(number => $"a{number}\tb\tc\n"));

        Read(Encoding.UTF8.GetBytes($"{filler}object\trel\tsubject\n\"gull\teats\tcrab\n")).Triples.Skip(40).Should().Equal("object|rel|subject", "\"gull|eats|crab");
    }

    [Fact]
    public void Each_line_of_a_mutated_table_is_rejected_or_gives_its_own_cells()
    {
        var (random, refused) = (new Random(1), 0L);
        for (var round = 0; round < 300; round++)
        {
            var bytes = "gull\teats\tcrab\ncrab\teats\tkelp\r\nkelp\tfeeds\turchin\notter\teats\turchin\n"u8.ToArray();
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                bytes[random.Next(4, bytes.Length)] = "\t\t\n\r ,;x'"u8[random.Next(9)];
            }

            // Enough whole rows follow for the broken ones to stay under half.
            bytes = [.. bytes, .. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 8).Select(n => $"\nseal\teats\tfish{n}")))];
            var rows = Encoding.UTF8.GetString(bytes).Split('\r', '\n').Where(line => line.Trim().Length > 0)
                .Select(line => line.Trim().Split('\t', StringSplitOptions.TrimEntries)).ToList();

            var (triples, rejected) = Read(bytes);

            triples.Should().Equal(rows.Where(cells => cells.Length == 3 && !cells.Contains("")).Select(cells => string.Join('|', cells)), $"round {round}");
            (triples.Count + rejected).Should().Be(rows.Count);
            refused += rejected;
        }

        refused.Should().BePositive();
    }

    [Fact]
    public void A_relation_in_the_last_column_gets_a_warning()
    {
        var rows = File.ReadLines(Repository.Fixture("graph/citations/train.tsv")).Select(line => line.Split('\t')).Select(cells => $"{cells[0]}\t{cells[2]}\t{cells[1]}\n");
        var log = new RecordingLog();

        new Engine { Log = log }.EmbedGraph(Brief(scratch.Write("swapped.tsv", string.Concat(rows))));

        log.Messages[0].Should().Contain("not its second column");
    }

    [Fact]
    public void A_graph_left_too_small_by_its_rejects_names_the_first()
    {
        FluentActions.Invoking(() => new Engine().EmbedGraph(Brief(scratch.Write("wide.tsv", "a\tb\tc\nd\te\tf\t1\n"))))
            .Should().Throw<MapperException>().WithMessage("*too few links*line 2: the row has 4 cells; without a header*");
    }

    private EmbedGraphOptions Brief(string triples) =>
        new(triples, scratch["out"]) { Model = EmbeddingModel.DistMult, Dimensions = 2, Epochs = 1, Regularisation = 0.1f };

    private (List<string> Triples, long Rejected) Read(byte[] bytes)
    {
        using var job = new Job();
        using var named = new NamedTriples(job);
        TripleFiles.Read(scratch.Write("table", bytes), named, job);
        var ids = named.Entities().Select(entity => entity.Id).ToList();
        return ([.. named.Numbered()[0].Select(triple => $"{ids[triple.Head]}|{named.Relations[triple.Relation / 2]}|{ids[triple.Tail]}")], Rejects.Of(job).Count);
    }
}
