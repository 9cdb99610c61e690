namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary>A capital that tells the kind of entity, and a number.</summary>
    public static readonly PidScheme OpenAlex = Register(new OpenAlexScheme());

    private sealed class OpenAlexScheme() : PidScheme(13, "openalex", "openalex.org/")
    {
        public override bool IsPidOfWorks => false;

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room)
        {
            var text = LastSegment(clean);
            if (text.IsEmpty || !"wsaipfctvg"u8.Contains(text[0]) || !IsDigits(text[1..]))
            {
                return default;
            }

            text[0] -= 'a' - 'A';
            return text;
        }
    }
}
