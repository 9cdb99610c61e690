namespace Mapper.Authors.Clustering;

/// <summary>How two clusters compare.</summary>
/// <param name="A">The mention of one cluster that carries the strongest shared evidence.</param>
/// <param name="B">Its counterpart in the other.</param>
/// <param name="Basis"><c>score</c>, or what settles the matter without one, such as <c>orcid</c>.</param>
/// <param name="Points">For each of <see cref="AuthorRules.RuleNames"/>; empty if nothing was scored.</param>
/// <param name="Evidence">What they share, in words.</param>
internal sealed record Judgement(int A, int B, string Basis, IReadOnlyList<double> Points, string Evidence)
{
    public const string Scored = "score";
    public const string MustLink = "must-link";
    public const string RepeatedRow = "repeated_row";

    public int SizeA { get; init; } = 1;

    public int SizeB { get; init; } = 1;

    public double Score => Points.Sum();

    public int OtherThan(int mention) => mention == A ? B : A;
}
