using System.Text;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

/// <summary>Every file in fixtures/linking/formats holds the same two articles, so a new format needs only its file there.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string[] Articles =
    [
        "Salt marsh retreat after storm surges|Müller, Anna;Okafor, Chidi|2019|Coastal Ecology Letters|12|3|101-118|10.5555/cel.2019.101|Marshes retreat in steps.",
        "Counting eelgrass from the air|Lindqvist, Per|2021|Estuary Methods|4|1|7-15|10.5555/em.2021.7|",
    ];

    private readonly Scratch scratch = new();
    private readonly Job job = new() { Strict = true };

    public static TheoryData<string> Files => [.. Directory.GetFiles(Repository.Fixture("linking/formats")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_format_gives_the_same_records(string name) => Describe(Fixture(name)).Should().Equal(Expected(name));

    [Theory]
    [MemberData(nameof(Files))]
    public void Encoding_line_ends_and_packing_make_no_difference(string name)
    {
        var text = File.ReadAllText(Fixture(name)).ReplaceLineEndings("\r\n");
        Describe(scratch.Write("utf16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)])).Should().Equal(Expected(name));
        Describe(scratch.Write("latin1", Scratch.Gzip(Encoding.Latin1.GetBytes("\r\n" + text)))).Should().Equal(Expected(name));
        Describe(scratch.Write("mac", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r"))])).Should().Equal(Expected(name));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void What_a_format_writes_it_reads_again(string name)
    {
        var entries = Collection.Entries(Fixture(name), job, new ReadOptions { KeepOriginals = true }).ToList();
        using (var output = File.Create(scratch["again"]))
        {
            entries[0].Format.Write(output, entries.Select(entry => new KeptEntry(entry.Original, "whence} --> \"x\"\nER  - ")));
        }

        Describe(scratch["again"]).Should().Equal(Expected(name));
        scratch.Read("again").Should().Contain("whence");
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_mutated_file_is_read_or_refused_with_its_name(string name)
    {
        var (random, sound) = (new Random(7), File.ReadAllBytes(Fixture(name)));
        var marks = "{}[]()<>\"\\@#=,;-\n\r &%0\0"u8.ToArray().Append((byte)0xFF).ToArray();
        for (var round = 0; round < 100; round++)
        {
            var bytes = sound.ToList();
            for (var edit = random.Next(1, 5); edit > 0; edit--)
            {
                var at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(10) == 0 ? 300 : random.Next(3), bytes.Count - at));
                bytes.Insert(at, marks[random.Next(marks.Length)]);
            }

            using var lenient = new Job();
            var path = scratch.Write("mutant", [.. bytes]);
            var error = Record.Exception(() => Collection.Read(path, lenient, new ReadOptions { KeepOriginals = true }).Count());
            error?.Should().BeOfType<MapperException>().Which.Message.Should().Contain("mutant");
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void One_wrong_byte_loses_no_record_unnoticed(string name)
    {
        var (random, sound) = (new Random(11), File.ReadAllBytes(Fixture(name)));
        for (var round = 0; round < 100; round++)
        {
            var bytes = sound.ToArray();
            var at = random.Next(bytes.Length);

            // Without its @ an entry is a comment, and a quote may rightly hold the next line.
            bytes[at] = bytes[at] is (byte)'@' or (byte)'"' ? bytes[at] : "{}[]<>\\@=,-\n x"u8[random.Next(14)];
            using var lenient = new Job();
            var read = 0;
            if (Record.Exception(() => read = Collection.Read(scratch.Write("mutant", bytes), lenient).Count()) is not MapperException)
            {
                (read >= Articles.Length || Rejects.Of(lenient).Count > 0).Should().BeTrue(Encoding.UTF8.GetString(bytes));
            }
        }
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    /// <summary>Meta has no abstracts.</summary>
    private static string[] Expected(string name) => name == "meta.csv" ? [.. Articles.Select(article => article[..(article.LastIndexOf('|') + 1)])] : Articles;

    private static string Fixture(string name) => Repository.Fixture($"linking/formats/{name}");

    private List<string> Describe(string path) =>
    [
        .. Collection.Read(path, job).Select(record => string.Join(
            '|',
            record.Title,
            string.Join(';', record.Authors),
            record.Year,
            record.Venue,
            record.Volume,
            record.Issue,
            record.Pages,
            string.Join(' ', record.PidsOf(PidScheme.Doi).Concat(record.PidsOf(PidScheme.Issn))),
            record.Abstract)),
    ];
}
