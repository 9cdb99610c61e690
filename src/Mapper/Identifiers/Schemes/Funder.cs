namespace Mapper.Identifiers;

internal abstract partial class PidScheme
{
    /// <summary>The number in Crossref's funder registry, which is also written as a DOI under 10.13039.</summary>
    public static readonly PidScheme Funder = Register(new FunderScheme());

    private sealed class FunderScheme() : PidScheme(11, "funder", "crossref.org/funders/")
    {
        public override bool IsPidOfWorks => false;

        public override bool FitsBareText(string clean) => false;

        protected override ReadOnlySpan<byte> Extract(Span<byte> clean, Span<byte> room) =>
            Doi.Extract(clean, room) is { IsEmpty: false } doi && !doi.StartsWith("10.13039/"u8) ? default : Number(LastSegment(clean));
    }
}
