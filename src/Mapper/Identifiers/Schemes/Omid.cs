namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary><c>br/0601</c>: a kind of entity and a number, whose leading zero matters. Early dumps wrote <c>meta:</c>.</summary>
    public static readonly PidScheme Omid = Register(new OmidScheme());

    private sealed class OmidScheme() : PidScheme(12, "omid", "w3id.org/oc/meta/", "meta:")
    {
        public override bool IsPidOfWorks => false;

        public override bool FitsBareText(string clean) => clean.IndexOf('/') == 2;

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room)
        {
            var text = clean.TrimEnd((byte)'/');
            var start = text.LastIndexOf((byte)'/') - 2;
            if (start < 0 || (start > 0 && text[start - 1] is not ((byte)'/' or (byte)':')) || !IsDigits(text[(start + 3)..]))
            {
                return default;
            }

            return ((char)text[start], (char)text[start + 1]) is ('b', 'r') or ('r', 'a') or ('a', 'r') or ('r', 'e') or ('i', 'd') ? text[start..] : default;
        }
    }
}
