using System.Text.Json;
using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>
/// A JSON document of any size: a list of records, one record, or either inside an API's envelope.
/// Only one record is in memory at a time.
/// </summary>
internal sealed class JsonDocumentFormat() : JsonFormat("JSON", "json")
{
    protected override int Rank => 2;

    public override bool Recognises(InputFile file, ReadOptions options)
    {
        var head = TextFile.Peek(file);
        return JsonEnvelope.OpensAList(head) || JsonEnvelope.OpensAnObject(head);
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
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
        var envelope = JsonEnvelope.OpensAList(head) ? JsonEnvelope.BareList : JsonEnvelope.Find(head) ?? JsonEnvelope.None;
        var walk = new Walk(file, envelope);
        while (walk.Next() is { } value)
        {
            file.Tally.Count(1);
            yield return value;
        }
    }

    private sealed class Walk(InputFile file, JsonEnvelope envelope)
    {
        private readonly Stream stream = TextFile.OpenUtf8(file);
        private JsonReaderState state =
            new(new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, MaxDepth = Limits.JsonDepth });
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
                var faultyLine = (error.LineNumber ?? 0) + 1;
                throw file.Error(faultyLine, $"not valid JSON, so the file is damaged or cut off ({JsonErrors.Describe(error)})");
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

                var from = start + (int)reader.TokenStartIndex;
                var token = reader.TokenType;
                var startsAValue = token is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);
                var isRecord = isAmongRecords && reader.CurrentDepth == envelope.RecordDepth && startsAValue;
                if (isRecord && !reader.TrySkip())
                {
                    return null;
                }

                if (token == JsonTokenType.PropertyName && envelope.Key is not null && reader.CurrentDepth <= envelope.KeyDepth)
                {
                    isAmongRecords = reader.CurrentDepth == envelope.KeyDepth && reader.ValueTextEquals(envelope.Key);
                }

                var to = start + (int)reader.BytesConsumed;
                var firstLine = line + buffer.AsSpan(start..from).Count((byte)'\n');
                line = firstLine + buffer.AsSpan(from..to).Count((byte)'\n');
                start = to;
                state = reader.CurrentState;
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
            buffer = next;
            end -= start;
            start = 0;
            end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
            isLastBlock = end < buffer.Length;
        }
    }
}
