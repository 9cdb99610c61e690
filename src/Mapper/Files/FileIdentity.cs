using System.IO.Hashing;
using Mapper.Files.Remote;

namespace Mapper.Files;

/// <summary>Tells apart two files of one size and time, as copies that keep their times and reproducible builds give.</summary>
internal static class FileIdentity
{
    private const int LoneEdge = 32 << 20;
    private const int EdgeInFolder = 16 << 10;

    /// <summary>
    /// The file, with a stamp that also stands for its first and last bytes, and for its place unless those hold a checksum.
    /// </summary>
    public static StoredFile Stamp(StoredFile file)
    {
        // A mirror of a snapshot may be moved without being read again: gzip ends with a checksum, and Parquet with its pages' sizes.
        var endsInSummary = file.Name.EndsWith(".gz", StringComparison.Ordinal) || file.Name.EndsWith(".parquet", StringComparison.Ordinal);
        if (RemoteFiles.IsAddress(file.Name))
        {
            return endsInSummary && file.Path.Length > 0 ? file : file with { Stamp = $"{file.Stamp} {Fingerprint.Of(file.Name.Split('?')[0])}" };
        }

        if (file.Length == 0)
        {
            return file;
        }

        var edge = file.Path.Length == 0 ? LoneEdge : EdgeInFolder;
        var place = endsInSummary || file.Length <= 2 * edge ? "" : StoredFile.RealPath(file.Name);
        return file with { Stamp = $"{file.Stamp} {Fingerprint.Of(place, Edges(file, edge))}" };
    }

    private static string Edges(StoredFile file, int edge)
    {
        var hash = new XxHash3();
        try
        {
            using var stream = file.Open();
            Append(stream, edge, hash);
            stream.Position = Math.Max(stream.Position, file.Length - edge);
            Append(stream, edge, hash);
        }
        catch (Exception error) when (error is MapperException or IOException)
        {
            // If the run needs the file, reading it fails again and says why.
            return "";
        }

        return $"{hash.GetCurrentHashAsUInt64()}";
    }

    private static void Append(Stream stream, int length, XxHash3 hash)
    {
        Span<byte> buffer = stackalloc byte[1 << 16];
        while (length > 0 && stream.Read(buffer[..Math.Min(length, buffer.Length)]) is > 0 and var read)
        {
            hash.Append(buffer[..read]);
            length -= read;
        }
    }
}
