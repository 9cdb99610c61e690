using System.Text.RegularExpressions;
using Mapper.Files.Json;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>Reads the ID of a record in a snapshot.</summary>
internal static partial class OpenAlexId
{
    public const string Missing = "the record has no OpenAlex ID under \"id\"";

    private static ReadOnlySpan<byte> UsualStart => "https://openalex.org/W"u8;

    /// <summary>Whether a line starts as a record of OpenAlex's does, however it goes on.</summary>
    public static bool OpensARecord(string line) => line.StartsWith('{') && OwnMember().IsMatch(line);

    /// <summary>The short form, such as <c>W123</c>, within the text or in <paramref name="room"/>; empty if the value is no ID.</summary>
    public static ReadOnlySpan<byte> Read(JsonNode id, string fileName, EntryWriter room) => Read(id.Utf8, fileName, room);

    public static ReadOnlySpan<byte> Read(ReadOnlySpan<byte> text, string fileName, EntryWriter room)
    {
        if (text.StartsWith(UsualStart) && IsDigits(text[UsualStart.Length..]))
        {
            return text[(UsualStart.Length - 1)..];
        }

        if (IsDigits(text))
        {
            // Some exports of sources and institutions wrote bare numbers; the entity folder tells the letter.
            var folders = fileName.Split('/');
            return folders is [.., var entity and ("sources" or "institutions"), _, _]
                ? room.Clear().Byte(char.ToUpperInvariant(entity[0])).Raw(text).Span
                : default;
        }

        return PidScheme.OpenAlex.Normalise(text, room.Clear().Reserve(PidScheme.RoomFor(text.Length)));
    }

    private static bool IsDigits(ReadOnlySpan<byte> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    [GeneratedRegex("""["]id"\s*:\s*"https?:[\\/]+openalex\.org|"authorships"\s*:|"ids"\s*:\s*\{[^{}]*"openalex["]""")]
    private static partial Regex OwnMember();
}
