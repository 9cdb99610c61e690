using System.Text;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Shelving.Marc;

namespace Mapper.Subjects.Tests.Shelving;

public sealed class MarcTests : IDisposable
{
    private readonly Job job = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    /// <summary>A binary record from fields such as <c>24510$aTitle</c>, whose characters stand for bytes.</summary>
    internal static byte[] Binary(char coding, params string[] fields)
    {
        var (directory, data) = ("", "");
        foreach (var field in fields)
        {
            directory += $"{field[..3]}{field.Length - 2:0000}{data.Length:00000}";
            data += field[3..].Replace('$', '\x1F') + '\x1E';
        }

        return Encoding.Latin1.GetBytes($"{directory.Length + data.Length + 26:00000}nam {coding}22{directory.Length + 25:00000} a 4500{directory}\x1E{data}\x1D");
    }

    [Theory]
    [InlineData("Caf\u00E2e M\u00E8uller \u00A1\u00E2od\u00E2z", "Cafe\u0301 Mu\u0308ller Ło\u0301dz\u0301")]
    [InlineData("H\eb2\esO, x\ep2\es, \ega\es", "H₂O, x², α")]
    [InlineData("\e(NmOSKWA\e(B 1980", "Москва 1980")]
    [InlineData("\e)N\u00CD\u00C9\u00D2\e)!E \u00B2", "мир ø")]
    [InlineData("\u0088The \u0089price &#x20AC;5", "The price €5")]
    [InlineData("\e$1!0!\e(B end", "\uFFFD end")]
    public void MARC_8_is_decoded(string bytes, string text) => Marc8.Decode(Encoding.Latin1.GetBytes(bytes), job).Should().Be(text);

    [Theory]
    [InlineData('a', "M\u00C3\u00BCller", "Müller")]
    [InlineData(' ', "M\u00C3\u00BCller", "Müller")]
    [InlineData(' ', "M\u00E8uller", "Mu\u0308ller")]
    public void The_encoding_is_told_by_the_leader_and_the_bytes(char coding, string bytes, string title) =>
        Read(Binary(coding, $"24510$a{bytes}")).Single()["245"].Single().Values("a").Should().Equal(title);

    [Theory]
    [InlineData(0, "x", "does not start with a leader")]
    [InlineData(2, "9", "where its leader says")]
    [InlineData(31, "9", "field '001' that is not where its directory says")]
    [InlineData(56, "\u00FF", "marked as UTF-8")]
    public void A_damaged_record_is_rejected_and_its_neighbours_are_kept(int place, string damage, string reason)
    {
        var (sound, damaged) = (Binary('a', "001c1", "24510$aTitle"), Binary('a', "001c2", "24510$aTitle"));
        damaged[place] = (byte)damage[0];
        Read([.. sound, .. "\r\n"u8, .. damaged, .. sound, .. "\n"u8]).Should().HaveCount(2);
        Rejects.Of(job).Read().Should().ContainSingle().Which.Should().Match<(string File, long Line, string Reason)>(row => row.Line == 2 && row.Reason.Contains(reason));
    }

    [Fact]
    public void A_cut_off_or_endless_file_is_fatal()
    {
        var record = Binary('a', "24510$aTitle");
        FluentActions.Invoking(() => Read([.. record, .. record[..^5]])).Should().Throw<MapperException>().WithMessage("*cut off within MARC record 2*");
        FluentActions.Invoking(() => Read([.. record[..^1], .. new byte[2 << 20]])).Should().Throw<MapperException>().WithMessage("*limit of 1 MiB*");
        FluentActions.Invoking(() => Read(File.ReadAllBytes(Repository.Fixture("subjects/catalogue.xml"))[..900])).Should().Throw<MapperException>().WithMessage("*line*cut off*");
    }

    [Fact]
    public void MARCXML_is_read_within_an_OAI_answer_and_a_bad_record_is_rejected()
    {
        var records = Read(Encoding.Latin1.GetBytes("""
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <OAI-PMH xmlns:m="http://www.loc.gov/MARC21/slim">
            <record><header/><metadata><m:record><m:datafield tag="245"><m:subfield code="b"/><m:subfield code="a">Café <![CDATA[&]]> co</m:subfield></m:datafield></m:record></metadata></record>
            <record><metadata><m:record><m:datafield><m:subfield code="a">No tag</m:subfield></m:datafield></m:record></metadata></record>
            </OAI-PMH>
            """));
        records.Single()["245"].Single().Values("a").Should().Equal("Café & co");
        Rejects.Of(job).Read().Select(row => (row.Line, row.Reason)).Should().Equal((4, "the MARC record has a datafield without a valid tag"));
    }

    [Fact]
    public void An_entity_never_reads_another_file()
    {
        var xml = $"<!DOCTYPE record [<!ENTITY x SYSTEM '{new Uri(scratch.Write("other.txt", "other"))}'>]><record><controlfield tag='001'>&x;</controlfield></record>";
        FluentActions.Invoking(() => Read(Encoding.UTF8.GetBytes(xml))).Should().Throw<MapperException>().WithMessage("*undeclared entity*");
    }

    [Fact]
    public void An_entry_has_whole_DDC_numbers_and_FAST_subjects_but_no_genres()
    {
        var record = Binary('a', "001c1", "08200$a551.7/83/097863$a[Fic]$220", "650 7$aLungs$xCancer.$2fast$0(OCoLC)fst1", "61027$aAcme, Inc.$2fast", "650 0$aOther.", "655 7$aMaps.$2fast");
        var holding = CatalogueEntry.From(Read(record).Single()).Holding;
        holding.Classes.Should().Equal("551.783097863");
        holding.Headings.Should().Equal("Lungs--Cancer", "Acme, Inc.");
    }

    [Theory]
    [InlineData("FAST", 1)]
    [InlineData("fast.", 1)]
    [InlineData("fast/NIC", 1)]
    [InlineData("fastener", 0)]
    public void The_code_for_FAST_may_be_dressed_up(string source, int headings) =>
        CatalogueEntry.From(Read(Binary('a', $"650 7$aLungs.$2{source}")).Single()).Holding.Headings.Should().HaveCount(headings);

    [Fact]
    public void Mutated_catalogues_give_records_rejects_or_a_clear_error()
    {
        var random = new Random(1);
        var record = Binary(' ', "001c1", "08200$a551.7", "24510$aCaf\u00E2e \e(NmOS\e(B", "650 7$aLungs$xCancer.$2fast");
        byte[][] samples = [[.. record, .. record], File.ReadAllBytes(Repository.Fixture("subjects/catalogue.xml"))];
        for (var round = 0; round < 800; round++)
        {
            var bytes = samples[round % 8 == 0 ? 1 : 0].ToArray();
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : "\e\x1D\x1E\x1F$(09<\""u8[random.Next(10)];
            }

            var error = Record.Exception(() => Read(bytes).ConvertAll(CatalogueEntry.From));
            (error is null or MapperException).Should().BeTrue($"round {round} threw {error}");
        }
    }

    private List<MarcRecord> Read(byte[] bytes) =>
        [.. Inputs.Unpack(new StoredFile("catalogue", "", bytes.Length, "", () => new MemoryStream(bytes)), job, Rejects.Of(job).Track("catalogue")).SelectMany(MarcFiles.Read)];
}
