namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary><c>0000-0002-1825-0097</c>, checked by ISO 7064 MOD 11-2.</summary>
    public static readonly PidScheme Orcid = Register(new OrcidScheme());

    private sealed class OrcidScheme() : PidScheme(8, "orcid", "orcid")
    {
        public override bool IsPidOfWorks => false;

        public override bool HasCheckDigit => true;

        public override bool HasValidCheckDigit(ReadOnlySpan<byte> normal)
        {
            var total = 0;
            foreach (var character in normal[..^1])
            {
                total = character == '-' ? total : (total + character - '0') * 2 % 11;
            }

            return normal[^1] == "0123456789X"u8[(12 - total) % 11];
        }

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room)
        {
            var text = LastSegment(clean);
            return InFours(CheckedDigits(text.StartsWith("orcid"u8) ? text[5..] : text, 16), room);
        }
    }
}
