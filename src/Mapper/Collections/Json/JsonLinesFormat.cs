using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>One JSON object on each line.</summary>
internal sealed class JsonLinesFormat() : JsonFormat("JSON Lines", "jsonl")
{
    protected override int Rank => 1;

    public override bool Recognises(InputFile file, ReadOptions options)
    {
        var head = TextFile.Peek(file).TrimStart();
        return Origins.IsSnapshotContent(file) || (JsonEnvelope.OpensAnObject(head) && JsonEnvelope.Find(head) is null && head.Split(["\r\n", "\n", "\r"], 3, StringSplitOptions.None) switch
        {
            [var first, var second, ..] => first.TrimEnd().EndsWith('}') || second.StartsWith('{'),
            _ => true,
        });
    }

    public override void Write(Stream output, IEnumerable<(string Original, string Origins)> entries)
    {
        using var text = TextTo(output);
        foreach (var (original, origins) in entries)
        {
            text.WriteLine(WithOrigins(original, origins));
        }
    }

    protected override IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Values(InputFile file) => LineBlocks.Lines(CarriageReturns.AsLineFeeds(file));
}
