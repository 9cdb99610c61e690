using System.Text.Encodings.Web;
using System.Text.Json;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper;

/// <summary>Turns a program's records into JSON Lines, so that they are cleaned, checked and counted as those of a file are.</summary>
internal static class RecordsInMemory
{
    /// <summary>The location to read: that of the records if there are any, under this name, and otherwise the name itself.</summary>
    public static string Mount(this Job job, string name, IEnumerable<BibliographicRecord>? records) =>
        records is null ? name : MountedFiles.Of(job).Add(name, output => Write(records, output, name, job));

    private static void Write(IEnumerable<BibliographicRecord> records, Stream output, string name, Job job)
    {
        using var stage = job.Progress.Start($"Taking {name}");
        var line = new MemoryStream();
        using var json = new Utf8JsonWriter(line, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

        // The mark keeps the engine's Encoding, which is meant for files, from applying.
        output.Write("\uFEFF"u8);
        foreach (var record in records)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            Write(record ?? throw new MapperException($"Record {stage.Done + 1} of {name} is null."), json);
            json.Flush();
            line.WriteByte((byte)'\n');
            line.WriteTo(output);
            line.SetLength(0);
            json.Reset();
            stage.Advance();
        }

        if (stage.Done == 0)
        {
            throw new MapperException($"{name} holds no records.");
        }
    }

    private static void Write(BibliographicRecord record, Utf8JsonWriter json)
    {
        json.WriteStartObject();

        // Under the key "id", an OpenAlex address would make the file pass for a snapshot.
        json.WriteString("record_id", record.Id);
        json.WriteString("title", record.Title);
        WriteList(json, "authors", record.Authors ?? []);
        json.WriteString("year", $"{record.Year}");
        WriteUnlessEmpty(json, "type", record.Type);
        WriteUnlessEmpty(json, "venue", record.Venue);
        WriteUnlessEmpty(json, "volume", record.Volume);
        WriteUnlessEmpty(json, "issue", record.Issue);
        WriteUnlessEmpty(json, "pages", record.Pages);
        WriteUnlessEmpty(json, "abstract", record.Abstract);
        WriteUnlessEmpty(json, "keywords", record.Keywords);
        WriteUnlessEmpty(json, "labels", record.Labels);
        foreach (var pids in (record.Pids ?? []).Select(text => ReadPid(text, record)).GroupBy(pid => pid.Scheme))
        {
            WriteList(json, pids.Key.Name, pids.Select(pid => pid.Value));
        }

        json.WriteEndObject();
    }

    /// <summary>A malformed value of a known scheme stays as it is, for the reader to report as it does a table's.</summary>
    private static Pid ReadPid(string text, BibliographicRecord record)
    {
        if (text.Split(':', 2) is [var prefix, var value] && PidScheme.FromName(prefix) is { IsPidOfWorks: true } scheme)
        {
            return new Pid(scheme, value);
        }

        if (Pid.Recognise(text) is [{ Scheme.IsPidOfWorks: true } recognised])
        {
            return recognised;
        }

        throw new MapperException(
            $"The record {MapperException.Quote(record.Id)} has the identifier {MapperException.Quote(text)}: "
            + $"write it as SCHEME:VALUE, where SCHEME is one of {string.Join(", ", PidScheme.OfWorks)}.");
    }

    private static void WriteUnlessEmpty(Utf8JsonWriter json, string key, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(key, text);
        }
    }

    private static void WriteUnlessEmpty(Utf8JsonWriter json, string key, IReadOnlyList<string>? items)
    {
        if (items is { Count: > 0 })
        {
            WriteList(json, key, items);
        }
    }

    private static void WriteList(Utf8JsonWriter json, string key, IEnumerable<string> items)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }
}
