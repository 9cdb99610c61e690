using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>One JSON object on each line.</summary>
internal sealed class JsonLinesFormat() : JsonFormat("JSON Lines", "jsonl")
{
    protected override int Rank => 1;

    public override bool Recognises(InputFile file, ReadOptions options)
    {
        if (Origins.IsSnapshotContent(file))
        {
            return true;
        }

        var head = TextFile.Peek(file).TrimStart();
        if (!JsonEnvelope.OpensAnObject(head) || JsonEnvelope.Find(head) is not null)
        {
            return false;
        }

        // An object that runs over several lines is a document.
        var lines = head.Split(["\r\n", "\n", "\r"], 3, StringSplitOptions.None);
        return lines.Length < 2 || lines[0].TrimEnd().EndsWith('}') || lines[1].StartsWith('{');
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        using var text = TextTo(output);
        foreach (var (original, origins) in entries)
        {
            text.WriteLine(WithOrigins(original, origins));
        }
    }

    protected override IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Values(InputFile file) =>
        LineBlocks.Lines(CarriageReturns.AsLineFeeds(file));
}
