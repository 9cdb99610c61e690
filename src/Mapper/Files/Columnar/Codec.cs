using System.IO.Compression;

namespace Mapper.Files.Columnar;

/// <summary>How Parquet's pages are compressed.</summary>
internal enum Codec
{
    None, Snappy, Gzip, Lzo, Brotli, HadoopLz4, Zstd, Lz4,
}

internal static class Codecs
{
    public static bool IsReadable(this Codec codec) =>
        codec is Codec.None or Codec.Snappy or Codec.Gzip or Codec.Brotli or Codec.Zstd or Codec.Lz4;

    /// <summary>Fills <paramref name="plain"/> exactly, or fails.</summary>
    public static void Decompress(this Codec codec, ArraySegment<byte> packed, Span<byte> plain)
    {
        var length = plain.IsEmpty ? 0 : codec switch
        {
            Codec.Snappy => Snappy(packed, plain),
            Codec.Gzip => Gzip(packed, plain),
            Codec.Brotli => BrotliDecoder.TryDecompress(packed, plain, out var written) ? written : -1,
            Codec.Zstd => Zstd(packed, plain),
            Codec.Lz4 => Lz4(packed, plain),
            _ => packed.AsSpan().TryCopyTo(plain) ? packed.Count : -1,
        };
        if (length != plain.Length)
        {
            throw new InvalidDataException("a page does not unpack to its stated size");
        }
    }

    // Methods of their own, so that a library is loaded only when its format turns up.
    private static int Snappy(ReadOnlySpan<byte> packed, Span<byte> plain) =>
        Snappier.Snappy.GetUncompressedLength(packed) == plain.Length ? Snappier.Snappy.Decompress(packed, plain) : -1;

    private static int Lz4(ReadOnlySpan<byte> packed, Span<byte> plain) => K4os.Compression.LZ4.LZ4Codec.Decode(packed, plain);

    private static int Zstd(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed, plain);
    }

    private static int Gzip(ArraySegment<byte> packed, Span<byte> plain)
    {
        using var gzip = new GZipStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        var length = gzip.ReadAtLeast(plain, plain.Length, throwOnEndOfStream: false);
        return gzip.ReadByte() < 0 ? length : -1;
    }
}
