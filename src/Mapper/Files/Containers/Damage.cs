namespace Mapper.Files.Containers;

/// <summary>Turns whatever a decoder throws at bad bytes into one message that names the file.</summary>
internal static class Damage
{
    // Decoders throw anything from InvalidDataException to IndexOutOfRangeException.
    public static bool Explains(Exception error) => error is not (MapperException or OperationCanceledException or OutOfMemoryException);

    public static MapperException In(string name, Exception error) => new(
        error switch
        {
            IOException and not EndOfStreamException => $"Cannot read {name}: {error.Message}",
            SharpCompress.Common.CryptographicException => $"{name} is encrypted: unpack it first.",
            _ => $"{name} is damaged or cut off ({Cause(error)}): fetch it again.",
        },
        cause: error);

    public static IEnumerable<T> Guard<T>(IEnumerable<T> items, string name)
    {
        using var each = items.GetEnumerator();
        while (MoveNext())
        {
            yield return each.Current;
        }

        bool MoveNext()
        {
            try
            {
                return each.MoveNext();
            }
            catch (Exception error) when (Explains(error))
            {
                throw In(name, error);
            }
        }
    }

    private static string Cause(Exception error) => error switch
    {
        EndOfStreamException => "it ends too early",
        InvalidDataException when error.Message.Contains("Central Directory", StringComparison.Ordinal) => "its table of contents is missing or wrong",

        // The runtime blames the compression method for any bad data, a wrong checksum included.
        InvalidDataException when !error.Message.Contains("compression method", StringComparison.Ordinal) => error.Message.TrimEnd('.'),
        _ => "its packed data does not decode, or fails its checksum",
    };
}
