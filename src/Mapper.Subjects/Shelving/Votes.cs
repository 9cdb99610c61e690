using System.Numerics.Tensors;
using Mapper.Subjects.Storage;

namespace Mapper.Subjects.Shelving;

/// <summary>
/// Shares the vote among related records by how much each is needed to explain the document (ridge regression without
/// negative weights). Twenty volumes of one series then count as one, and do not outvote a single record that fits better.
/// </summary>
internal static class Votes
{
    private const float Ridge = 1;
    private const int Rounds = 10;

    public static float[] Share(Component[][] records, float[] relatedness)
    {
        var likeness = Likeness(records);
        var votes = new float[records.Length];
        for (var round = 0; round < Rounds; round++)
        {
            for (var one = 0; one < votes.Length; one++)
            {
                var unexplained = relatedness[one] - TensorPrimitives.Dot(likeness[one], votes) - (Ridge * votes[one]);
                votes[one] = Math.Max(0, votes[one] + (unexplained / (1 + Ridge)));
            }
        }

        return votes;
    }

    /// <summary>The cosine of every pair of records.</summary>
    private static float[][] Likeness(Component[][] records)
    {
        var likeness = Array.ConvertAll(records, _ => new float[records.Length]);
        var terms = records.SelectMany(record => record.Select(component => component.Term)).ToArray();
        var uses = records.SelectMany((record, index) => record.Select(component => (Record: index, component.Weight))).ToArray();
        Array.Sort(terms, uses);
        for (int at = 0, first = 0; at < terms.Length; at++)
        {
            first = terms[at] == terms[first] ? first : at;
            foreach (var (other, weight) in uses.AsSpan(first..at))
            {
                likeness[other][uses[at].Record] = likeness[uses[at].Record][other] += uses[at].Weight * weight;
            }

            likeness[uses[at].Record][uses[at].Record] = 1;
        }

        return likeness;
    }
}
