using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Subjects.Fields;

/// <summary>
/// A <see cref="FieldModel"/> on disk: a line that states the format, the model as plain numbers, and a checksum.
/// It holds no code, so a model from anywhere is safe to open.
/// </summary>
internal static class ModelFile
{
    private const int Format = 1;
    private const int Largest = 512 << 20;

    private static ReadOnlySpan<byte> Signature => "Mapper field model, format "u8;

    /// <summary>Refuses to train onto anything but an earlier model, which would most likely be the user's data.</summary>
    public static void CheckReplaceable(string path)
    {
        if (Directory.Exists(path))
        {
            throw new MapperException($"{path} is a folder: give --model a file.");
        }

        if (File.Exists(path))
        {
            using var file = File.OpenRead(path);
            var head = new byte[Signature.Length];
            if (!Signature.StartsWith(head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false))))
            {
                throw new MapperException($"{path} is not a field model, and is left as it is: give --model another file.");
            }
        }
    }

    public static void Write(FieldModel model, Stream stream)
    {
        var entry = new EntryWriter().Raw(Signature).Raw(Encoding.ASCII.GetBytes($"{Format}\n")).Number(model.Labels.Length);
        Array.ForEach(model.Labels, label => entry.Text(label));
        entry.Number(model.Space.Vocabulary.Entries.Count);
        foreach (var (word, fields) in model.Space.Vocabulary.Entries.OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            entry.Text(word).Number(fields);
        }

        entry.Block(MemoryMarshal.AsBytes(model.Space.Keys.AsSpan()));
        foreach (var numbers in (float[][])[model.Space.Rarities, model.Weights, model.Biases, [model.Sharpness]])
        {
            entry.Block(MemoryMarshal.AsBytes(numbers.AsSpan()));
        }

        stream.Write(entry.Fixed64(XxHash3.HashToUInt64(entry.Span)).Span);
    }

    public static FieldModel Read(string path, Job job)
    {
        var models = Inputs.Read(path, job).Select(Read).Take(2).ToList();
        return models is [var model] ? model : throw new MapperException($"{path} should be one model file.");
    }

    private static FieldModel Read(InputFile file)
    {
        var head = file.Head.Span;
        var bodyStart = head.IndexOf((byte)'\n') + 1;
        if (!head.StartsWith(Signature) || bodyStart == 0 || !int.TryParse(head[Signature.Length..(bodyStart - 1)], out var format))
        {
            throw new MapperException($"{file.Name} is not a field model: make one with 'mapper subjects train'.");
        }

        if (format != Format)
        {
            throw new MapperException($"{file.Name} is a model of format {format}, "
                + $"but this version of Mapper reads format {Format}: upgrade Mapper, or train again.");
        }

        var content = new EntryWriter(1 << 20);
        for (int read; (read = file.Stream.Read(content.Reserve(1 << 16))) > 0 && content.Length <= Largest;)
        {
            content.Length += read;
        }

        var bytes = content.Span;
        var isWhole = bytes.Length >= bodyStart + 8 && new EntryReader(bytes[^8..]).Fixed64() == XxHash3.HashToUInt64(bytes[..^8]);
        var model = isWhole ? Parse(bytes[bodyStart..^8]) : null;
        return model ?? throw new MapperException($"{file.Name} is damaged or cut off: copy it again, or train again.");
    }

    private static FieldModel? Parse(ReadOnlySpan<byte> body)
    {
        try
        {
            var entry = new EntryReader(body);
            var labels = new List<string>();
            var words = new Dictionary<string, uint>();
            for (var left = entry.Number(); left > 0; left--)
            {
                labels.Add(entry.Text());
            }

            for (var left = entry.Number(); left > 0; left--)
            {
                words[entry.Text()] = (uint)entry.Number();
            }

            var space = new FeatureSpace(Numbers<uint>(ref entry), Numbers<float>(ref entry), new FieldVocabulary(words));
            var weights = Numbers<float>(ref entry);
            var biases = Numbers<float>(ref entry);
            var model = new FieldModel([.. labels], space, weights, biases) { Sharpness = Numbers<float>(ref entry)[0] };
            var fits = labels.Count > 1 && model.Biases.Length == labels.Count && space.Rarities.Length == space.Keys.Length;
            return fits && model.Weights.Length == (long)labels.Count * space.Keys.Length ? model : null;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    private static T[] Numbers<T>(ref EntryReader entry)
        where T : struct => MemoryMarshal.Cast<byte, T>(entry.Block()).ToArray();
}
