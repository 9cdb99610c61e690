using System.Text.Json;
using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>A JSON document of any size: a list of records, one record, or either inside an API's envelope. Only one record is in memory at a time.</summary>
internal sealed class JsonDocumentFormat() : JsonFormat("JSON", "json")
{
    protected override int Rank => 2;

    public override bool Recognises(InputFile file, ReadOptions options) => TextFile.Peek(file) is var head && (JsonEnvelope.OpensAList(head) || JsonEnvelope.OpensAnObject(head));

    public override void Write(Stream output, IEnumerable<(string Original, string Origins)> entries)
    {
        using var text = TextTo(output);
        text.Write('[');
        foreach (var (index, (original, origins)) in entries.Index())
        {
            text.Write($"{(index == 0 ? "" : ",")}\n{WithOrigins(original, origins)}");
        }

        text.WriteLine("\n]");
    }

    protected override IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Values(InputFile file)
    {
        var head = TextFile.Peek(file);
        var walk = new Walk(file, JsonEnvelope.OpensAList(head) ? new JsonEnvelope(null, 0, 1) : JsonEnvelope.Find(head) ?? new JsonEnvelope(null, 0, 0));
        while (walk.Next() is { } value)
        {
            file.Tally.Count(1);
            yield return value;
        }
    }

    private sealed class Walk(InputFile file, JsonEnvelope envelope)
    {
        private readonly Stream stream = TextFile.OpenUtf8(file);
        private JsonReaderState state = new(new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, MaxDepth = Limits.JsonDepth });
        private byte[] buffer = new byte[1 << 18];
        private int start;
        private int end;
        private long line = 1;
        private bool isLastBlock;
        private bool isAmongRecords = envelope.Key is null;

        public (ReadOnlyMemory<byte>, long)? Next()
        {
            try
            {
                while (true)
                {
                    if (NextInBuffer() is { } value)
                    {
                        return value;
                    }

                    if (isLastBlock)
                    {
                        return null;
                    }

                    Refill();
                }
            }
            catch (JsonException error)
            {
                throw file.Error((error.LineNumber ?? 0) + 1, $"not valid JSON, so the file is damaged or cut off ({JsonErrors.Describe(error)})");
            }
        }

        private (ReadOnlyMemory<byte>, long)? NextInBuffer()
        {
            while (true)
            {
                var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isLastBlock, state);
                if (!reader.Read())
                {
                    return null;
                }

                var (from, token) = (start + (int)reader.TokenStartIndex, reader.TokenType);
                var isRecord = isAmongRecords && reader.CurrentDepth == envelope.RecordDepth && token is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);
                if (isRecord && !reader.TrySkip())
                {
                    return null;
                }

                if (token == JsonTokenType.PropertyName && envelope.Key is not null && reader.CurrentDepth <= envelope.KeyDepth)
                {
                    isAmongRecords = reader.CurrentDepth == envelope.KeyDepth && reader.ValueTextEquals(envelope.Key);
                }

                var (firstLine, to) = (line + buffer.AsSpan(start..from).Count((byte)'\n'), start + (int)reader.BytesConsumed);
                (line, start, state) = (firstLine + buffer.AsSpan(from..to).Count((byte)'\n'), to, reader.CurrentState);
                if (isRecord)
                {
                    return (buffer.AsMemory(from..to), firstLine);
                }
            }
        }

        private void Refill()
        {
            TextLines.CheckEntrySize(end - start, file, line);
            var next = 2 * (end - start) > buffer.Length ? new byte[2 * buffer.Length] : buffer;
            buffer.AsSpan(start..end).CopyTo(next);
            (buffer, end, start) = (next, end - start, 0);
            end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
            isLastBlock = end < buffer.Length;
        }
    }
}
