using System.Buffers;

namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary>A zero, six characters of Crockford's base 32 and two digits, checked by ISO 7064 MOD 97-10.</summary>
    public static readonly PidScheme Ror = Register(new RorScheme());

    private sealed class RorScheme() : PidScheme(9, "ror", "ror.org/")
    {
        private static readonly SearchValues<byte> Base32 = SearchValues.Create(Alphabet);

        private static ReadOnlySpan<byte> Alphabet => "0123456789abcdefghjkmnpqrstvwxyz"u8;

        public override bool IsPidOfWorks => false;

        public override bool HasCheckDigit => true;

        public override bool HasValidCheckDigit(ReadOnlySpan<byte> normal)
        {
            var number = 0L;
            foreach (var character in normal[..7])
            {
                number = (number * 32) + Alphabet.IndexOf(character);
            }

            return int.Parse(normal[7..]) == 98 - (number * 100 % 97);
        }

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room)
        {
            var text = LastSegment(clean);
            return text.Length == 9 && text[0] == '0' && !text.ContainsAnyExcept(Base32) && IsDigits(text[7..]) ? text : default;
        }
    }
}
