using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Mapper.Files;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;

namespace Mapper.Graph.Embedding.Training;

/// <summary>One look at the validation triples.</summary>
internal readonly record struct Validation(double Loss, double Mrr, int Epoch, float Regularisation);

/// <summary>
/// The best state so far, with the validations that led to it. It is both the result of early stopping and the
/// place from which an interrupted run goes on. The file ends in a checksum.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="fingerprint">Stands for the graph and the settings; another run's checkpoint is not used.</param>
internal sealed class Checkpoint(string path, ulong fingerprint)
{
    private const byte Format = (byte)'1';

    public bool Exists => File.Exists(path);

    private static ReadOnlySpan<byte> Signature => "mapper checkpoint "u8;

    private byte[] Header => [.. Signature, Format, (byte)'\n', .. BitConverter.GetBytes(fingerprint)];

    /// <summary>When to stop does not change the way there, so it is left out: an interrupted run may be ended sooner or later.</summary>
    public static ulong Fingerprint(SplitGraph graph, TrainingSettings settings, float regularisation)
    {
        var negatives = Math.Min(settings.Negatives, graph.Entities);
        var hash = new XxHash3();
        hash.Append(Encoding.UTF8.GetBytes(settings.Model.Name));
        hash.Append(MemoryMarshal.AsBytes([settings.Dimensions, settings.BatchSize, negatives, settings.Seed, graph.Entities, graph.Relations]));
        hash.Append(MemoryMarshal.AsBytes([settings.LearningRate, regularisation]));
        foreach (var triple in graph.Train.All)
        {
            hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<Triple>(in triple)));
        }

        hash.Append(MemoryMarshal.AsBytes(graph.Valid.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(graph.Test.AsSpan()));
        return hash.GetCurrentHashAsUInt64();
    }

    public void Save(Parameters parameters, List<Validation> history) => OutputStream.Replace(path, stream =>
    {
        var hash = new XxHash3();
        stream.Write(Header);
        Transfer(parameters, hash, bytes => stream.Write(bytes));
        var validations = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(history));
        hash.Append(validations);
        stream.Write(validations);
        stream.Write(hash.GetCurrentHash());
    });

    /// <summary>
    /// Loads the state and returns its history, or null if the file is absent, damaged or another run's. A later format is refused.
    /// </summary>
    public List<Validation>? Restore(Parameters parameters)
    {
        if (!Exists)
        {
            return null;
        }

        using var stream = File.OpenRead(path);
        var header = new byte[Header.Length];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        if (!header.AsSpan().SequenceEqual(Header))
        {
            var format = header[Signature.Length];
            if (header.AsSpan().StartsWith(Signature) && format is > Format and <= (byte)'9')
            {
                throw new MapperException($"{path} is a checkpoint of format {(char)format}, "
                    + $"but this version of Mapper reads format {(char)Format}: upgrade Mapper, or delete it.");
            }

            return null;
        }

        var hash = new XxHash3();
        Transfer(parameters, hash, bytes => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        var rest = new MemoryStream();
        stream.CopyTo(rest);
        var validations = rest.ToArray().AsSpan(0, Math.Max(0, (int)rest.Length - hash.HashLengthInBytes));
        hash.Append(validations);
        return rest.ToArray().AsSpan().EndsWith(hash.GetCurrentHash()) ? [.. MemoryMarshal.Cast<byte, Validation>(validations)] : null;
    }

    public void Delete() => File.Delete(path);

    private static void Transfer(Parameters parameters, XxHash3 hash, Action<Span<byte>> move)
    {
        foreach (var state in new Matrix[] { parameters.Entities.State, parameters.Relations.State })
        {
            for (var row = 0; row < state.Rows; row++)
            {
                move(MemoryMarshal.AsBytes(state[row]));
                hash.Append(MemoryMarshal.AsBytes(state[row]));
            }
        }
    }
}
