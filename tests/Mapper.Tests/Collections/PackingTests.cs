using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Kernels;
using Mapper.Sorting;

namespace Mapper.Tests.Collections;

public class PackingTests
{
    [Fact]
    public void Any_text_reads_back_as_it_was_packed()
    {
        var random = new Random(1);
        string[] pieces = ["in", "ter", "national ", "e", " ", "The ", "z", "~", "é", "語", "\n", "\0", "\u007F", "😀", "ininininininininininininininininininin"];
        for (var i = 0; i < 5_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(40)));
            var reader = new EntryReader(new EntryWriter().Packed(text).Span);
            Assert.Equal(text, reader.Packed());
        }
    }

    [Fact]
    public void A_pair_takes_one_byte_wherever_it_stands()
    {
        for (var before = 0; before < 20; before++)
        {
            byte[] text = [.. Enumerable.Repeat((byte)'#', before), .. "in#iné"u8], room = new byte[LetterPairs.RoomToPack(text.Length)];
            room[..LetterPairs.Pack(text, room)].Should().Equal([.. text[..before], 1, (byte)'#', 1, 0xFF, 0xC3, 0xFF, 0xA9]);
        }
    }

    [Theory]
    [InlineData("W7104668092")]
    [InlineData("omid:br/06302830185")]
    [InlineData("omid:ra/0601")]
    [InlineData("omid:br/601")]
    [InlineData("W007")]
    [InlineData("W12345678901234567890")]
    [InlineData("smith–2020")]
    public void Any_id_reads_back_from_its_key(string id)
    {
        var reader = new EntryReader(new EntryWriter().Id(id).Byte(7).Span);
        reader.Id().Should().Be(id);
        reader.Byte().Should().Be(7);
    }

    [Fact]
    public void A_record_reads_back_with_all_that_the_store_keeps()
    {
        var record = new BibRecord("W1")
        {
            Pids = [new Pid(PidScheme.Doi, "10.5555/a"), new Pid(PidScheme.Pmid, "7")],
            LocationPids = [new Pid(PidScheme.Pmcid, "PMC9")],
            UnusablePids = ["issn:12", "jid:x"],
            Type = "an unusual type",
            Title = "Tides",
            Authors = ["Solheim, Ingrid"],
            Year = 2019,
            Venue = "Coasts",
            Version = "acceptedVersion",
            Updated = new DateTime(2026, 2, 9, 16, 10, 6),
            StoredFacts = new PublicationFacts("12", "Suppl 1", "e1007", 9, "Coastal Press", IsXpac: true),
        };
        new PackedRecord(new RecordBuilder().Build(record, line: 1)).Unpack().Should().BeEquivalentTo(record);
    }
}
