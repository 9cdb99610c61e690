using Mapper.Linking.Comparing;

namespace Mapper.Linking;

/// <summary>Two records by their numbers, with what their comparison found.</summary>
/// <param name="First">The source record; within one collection, the earlier.</param>
/// <param name="Second">The target record; within one collection, the later.</param>
/// <param name="Findings">What the comparison found.</param>
/// <param name="Doubt">Why a person should decide; <see cref="Doubt.None"/> for a match.</param>
internal readonly record struct ComparedPair(int First, int Second, Findings Findings, Doubt Doubt = Doubt.None);

internal enum Doubt
{
    None,

    /// <summary>The score is near a match's, but short of it.</summary>
    LowScore,

    /// <summary>One of the two fits a different work just as well.</summary>
    Ambiguous,

    /// <summary>Merging them would join records that contradict each other.</summary>
    ClusterConflict,
}
