using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Exports.OpenCitations;

/// <summary>An OpenAlex ID that Meta or a reviewer gives a source record. It starts with the record's key, by which a cursor finds it.</summary>
internal readonly record struct RecordedId(string SourceId, string TargetId) : IEntry<RecordedId>
{
    public static RecordedId Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new RecordedId(fields.Id(), fields.Text());
    }

    public void Write(EntryWriter entry) => entry.Id(SourceId).Text(TargetId);
}
