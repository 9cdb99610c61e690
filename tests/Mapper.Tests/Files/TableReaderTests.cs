using System.Text;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Tests.Files;

public sealed class TableReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("r3,Plain,2020")]
    [InlineData("r3,\"Tides\",2020")]
    [InlineData("r3,Flow in pipes of 12\",2020")]
    [InlineData("r3,Flow in 12\" pipes,2020")]
    [InlineData("r3,\"Tides, ebbs\",2020")]
    [InlineData("r3,\"Tides\nand ebbs\",2020")]
    [InlineData("r3,\"\",2020")]
    [InlineData("\"r3\",\"Tides\",\"2020\"")]
    public void A_stray_quote_costs_its_own_row_whatever_quote_comes_later(string later)
    {
        foreach (var between in (int[])[0, 1, 890, 30_000])
        {
            var plain = string.Concat(Enumerable.Repeat("p,Plain,2020\n", between));
            var table = Read($"id,title,year\nr1,First,2020\nr2,\"Alpha,2020\n{plain}{later}\nr4,Last,2020\n");
            table.Rows.Select(row => row[0]).Should().Equal(["r1", .. Enumerable.Repeat("p", between), "r3", "r4"]);
            table.RejectedLines.Should().Equal(3);
        }
    }

    [Theory]
    [InlineData("id,title,year\nr1,\"Alpha, beta,2020\nr2,B,2020\nr3,12\",2020\n", 2)]
    [InlineData("id,title,year\nr1,\"Alpha\nr2,B,2020\nr3,12\",2020\n", 2)]
    [InlineData("id,title,year\nr1, \"Alpha, 2020\nr2, B, 2020\nr3, 12\", 2020\n", 2)]
    [InlineData("id;title\r\nr1;\"Alpha\r\n\r\nr2;B\r\nr3;12\"\r\n", 2)]
    [InlineData("id,title\rr1,\"Alpha\rr2,B\rr3,C", 2)]
    [InlineData("title,id\n\"Alpha,r1\n12\",r2\n", 1)]
    [InlineData("\"id\",\"title\"\n\"r1\",\"Alpha\n\"r2\",\"B\"\n", 1)]
    [InlineData("id\n\"10.1/a\n10.1/b\n10.1/c\"\n", 2)]
    [InlineData("id,title\nr1,\"Alpha\n", 0)]
    public void A_stray_quote_is_found_in_every_kind_of_table(string text, int rows)
    {
        var table = Read(text);
        table.Rows.Should().HaveCount(rows);
        table.RejectedLines.Should().Equal(2);
    }

    [Fact]
    public void A_stray_quote_is_found_among_spaced_rows_under_a_header_that_is_not()
    {
        var table = Read("id,title\nr1, A\nr2,\"Alpha\nr3, B\nr4, C\nr5, Pipes of 12\"\n");
        table.Rows.Select(row => row[0]).Should().Equal("r1", "r3", "r4", "r5");
        table.RejectedLines.Should().Equal(3);
    }

    [Theory]
    [InlineData("id,title,year", "r1,\"{0}\",2020", "Tides, ebbs\nand floods, again")]
    [InlineData("id,title,year", "r1,\"{0}\",2020", "1,2-dichloroethane\r\nin wells")]
    [InlineData("id,abstract", "r1,\"{0}\"", "Bees fly.\nWasps, too.\n\nSome 1,000 were seen.\nAnts, never.")]
    [InlineData("id,abstract", "r1,\"{0}\"", "One\rtwo \"\"quoted\"\"\nthree")]
    [InlineData("id,title", "r1,\"{0}\",,", "Tides\nand ebbs")]
    [InlineData("id\ttitle\tyear", "r1\t\"{0}\"\t2020", "Tides\nand\tebbs")]
    [InlineData("id", "\"{0}\"", "Tides of\nthe fjords")]
    public void A_cell_with_line_breaks_is_one_cell(string header, string row, string cell)
    {
        var table = Read($"{header}\n{row.Replace("{0}", cell)}\n{row.Replace("{0}", "Next")}");
        table.RejectedLines.Should().BeEmpty();
        table.Rows.Should().HaveCount(2);
        table.Rows[0].Should().Contain(cell.Replace("\"\"", "\""));
    }

    [Fact]
    public void Between_tabs_a_quote_that_does_not_close_is_a_letter()
    {
        var table = Read("id\ttitle\tyear\nr1\t\"Living shores\t2019\nr2\tPipes of 12\"\t2020\n");
        table.Rows.Select(row => row[1]).Should().Equal("\"Living shores", "Pipes of 12\"");
        table.RejectedLines.Should().BeEmpty();
    }

    [Theory]
    [InlineData("id,title\nr1,A\nr2,\"Cut\noff in the mid", "*line 3*cut off*")]
    [InlineData("id,\"title\nr1,A\nr2,12\"\nr3,C\n", "*line 1*header*")]
    public void A_quote_that_leaves_the_table_in_doubt_is_fatal(string text, string message) =>
        FluentActions.Invoking(() => Read(text)).Should().Throw<MapperException>().WithMessage(message);

    [Fact]
    public void A_header_may_have_line_breaks() => Read("id,\"Title,\nin full\"\nr1,A\n").Rows.Should().ContainSingle();

    [Fact]
    public void Under_strict_a_stray_quote_is_fatal()
    {
        var path = scratch.Write("meta.csv", "id,title,type\nomid:br/0601,\"Alpha,book\nomid:br/0602,12\",book\n");
        FluentActions.Invoking(() => Mapped.Run(new(path, Repository.Fixture("openalex"), scratch["out"]), strict: true))
            .Should().Throw<MapperException>().WithMessage("*line 2: a quote opens*");
    }

    [Fact]
    public void Lines_that_each_close_one_quote_and_open_another_are_each_listed() =>
        Read("id,title,year\n" + string.Concat(Enumerable.Repeat("r\",x,\"y\n", 50_000))).RejectedLines.Should().HaveCount(50_000);

    [Fact]
    public void Every_row_of_a_random_table_is_read_exactly_or_listed_for_its_stray_quote()
    {
        string[] texts = ["Tides", "", "Bees, wasps", "Said \"so\"", "One\ntwo", "One, two\r\nthree, four", "A\n\nb; c", "Pipes of 12\"", "Étude"];
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var (delimiter, newLine, width) = (",;|"[random.Next(3)], random.Next(2) == 0 ? "\n" : "\r\n", random.Next(2, 7));
            var (quotesAll, variety) = (random.Next(4) == 0, random.Next(1, texts.Length + 1));
            string Written(string cell) => quotesAll || cell.AsSpan().ContainsAny(delimiter, '\n') || cell.Contains("so")
                ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

            var text = new StringBuilder(string.Join(delimiter, Enumerable.Range(0, width).Select(n => n == 0 ? "id" : $"c{n}")) + newLine);
            var (expected, line) = (new Table([], []), 2L);
            for (var row = seed % 100 == 0 ? 20_000 : random.Next(1, 40); row > 0; row--)
            {
                var isStray = random.Next(8) == 0;
                string[] cells = [$"r{row}", .. Enumerable.Range(1, width - 1).Select(_ => isStray ? "Plain" : texts[random.Next(variety)])];
                if (isStray)
                {
                    cells[random.Next(width)] = "\"Alpha";
                    expected.RejectedLines.Add(line);
                }
                else
                {
                    cells[^1] = random.Next(10) == 0 ? "Pipes of 12\"" : cells[^1];
                    expected.Rows.Add(cells);
                }

                var written = string.Join(delimiter, isStray ? cells : cells.Select(Written)) + newLine;
                text.Append(written);
                line += written.Count('\n');
            }

            var table = Read(text.ToString());
            table.RejectedLines.Should().Equal(expected.RejectedLines, $"seed {seed}");
            table.Rows.Should().Equal(expected.Rows, (found, wanted) => found.SequenceEqual(wanted), $"seed {seed}");
        }
    }

    private Table Read(string text)
    {
        using var job = new Job();
        var table = new Table([], []);
        foreach (var file in Inputs.Unpack(StoredFile.List(scratch.Write("table.csv", text), job)[0], job, table))
        {
            using var reader = TableReader.Open(file, "id");
            while (reader.Read())
            {
                table.Rows.Add([.. reader.Columns.Select((_, column) => reader[column])]);
            }
        }

        return table;
    }

    private sealed record Table(List<string[]> Rows, List<long> RejectedLines) : IRowTally
    {
        public void Count(long rows)
        {
        }

        public void Reject(string file, long line, string reason) => RejectedLines.Add(line);
    }
}
