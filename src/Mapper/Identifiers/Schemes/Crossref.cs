namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary>The number of a Crossref member, which is a publisher.</summary>
    public static readonly PidScheme Crossref = Register(new CrossrefScheme());

    private sealed class CrossrefScheme() : PidScheme(10, "crossref", "crossref.org/members/")
    {
        public override bool IsPidOfWorks => false;

        public override bool FitsBareText(string clean) => false;

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room) => Number(LastSegment(clean));
    }
}
