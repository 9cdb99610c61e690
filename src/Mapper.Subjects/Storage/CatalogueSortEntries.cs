using Mapper.Sorting;
using Mapper.Subjects.Shelving;

namespace Mapper.Subjects.Storage;

/// <summary>A record's search terms, sorted by the record's number.</summary>
internal readonly record struct RecordTermsEntry(int Record, List<WeightedTerm> Terms) : IEntry<RecordTermsEntry>
{
    public static RecordTermsEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        var entry = new RecordTermsEntry(fields.Int32(), []);
        while (!fields.AtEnd)
        {
            entry.Terms.Add(new WeightedTerm(fields.Key(), BitConverter.UInt32BitsToSingle(fields.Fixed32())));
        }

        return entry;
    }

    public void Write(EntryWriter entry)
    {
        entry.Number(Record);
        foreach (var (term, weight) in Terms)
        {
            entry.Key(term).Fixed32(BitConverter.SingleToUInt32Bits(weight));
        }
    }
}

/// <summary>A term in one record, sorted by the term and then with the heaviest first.</summary>
internal readonly record struct PostingEntry(string Term, Posting Posting) : IEntry<PostingEntry>
{
    public static PostingEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        var term = fields.Key();
        var weight = BitConverter.UInt32BitsToSingle(~fields.Fixed32());
        return new PostingEntry(term, new Posting(fields.Int32(), weight));
    }

    // The bits of positive numbers sort as the numbers do, so their complement puts the heaviest first.
    public void Write(EntryWriter entry) => entry.Key(Term).Fixed32(~BitConverter.SingleToUInt32Bits(Posting.Weight)).Number(Posting.Record);
}

/// <summary>One use of a heading, sorted by its folded form so that its spellings lie together.</summary>
internal readonly record struct ConceptEntry(string Folded, string Label) : IEntry<ConceptEntry>
{
    public static ConceptEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new ConceptEntry(fields.Key(), fields.Key());
    }

    public void Write(EntryWriter entry) => entry.Key(Folded).Key(Label);
}
