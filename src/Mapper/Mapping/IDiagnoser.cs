using Mapper.Collections;

namespace Mapper.Mapping;

/// <summary>
/// Explains the cases that mapping finds. Its answers depend on the records alone, which come in the order
/// of their IDs, so a night asks only about records that changed. Several threads call it at once.
/// </summary>
internal interface IDiagnoser
{
    /// <summary>Changes whenever an answer might.</summary>
    string Fingerprint { get; }

    /// <summary>The paper's category, A to F or <c>unclassified</c>.</summary>
    string Category(IReadOnlyList<BibRecord> targets);

    Diagnosis OneToMany(BibRecord source, IReadOnlyList<BibRecord> targets);

    /// <summary>One diagnosis for each of the source records that find the target.</summary>
    IReadOnlyList<Diagnosis> ManyToOne(BibRecord target, IReadOnlyList<BibRecord> sources);

    /// <summary>The evidence that two linked records have plainly different titles, or null if they do not.</summary>
    string? TitleConflict(BibRecord source, BibRecord target);

    /// <summary>Describes a link whose source has another PID, which leads to <paramref name="others"/>.</summary>
    string OtherPidEvidence(BibRecord source, BibRecord target, IReadOnlyList<BibRecord> others);
}
