namespace Mapper;

/// <summary>A source record and a target record that are one work, by their metadata.</summary>
public sealed class RecordLink
{
    internal RecordLink(string sourceId, string targetId, double score, string evidence)
    {
        SourceId = sourceId;
        TargetId = targetId;
        Score = score;
        Evidence = evidence;
    }

    /// <summary>The source record.</summary>
    public string SourceId { get; }

    /// <summary>The target record.</summary>
    public string TargetId { get; }

    /// <summary>From 0 to 1.</summary>
    public double Score { get; }

    /// <summary>What the comparison found, with the weight of each finding.</summary>
    public string Evidence { get; }
}

/// <summary>The records that are one work. A record with no duplicate is a cluster of its own.</summary>
public sealed class RecordCluster
{
    internal RecordCluster(string id, IReadOnlyList<string> recordIds)
    {
        Id = id;
        RecordIds = recordIds;
    }

    /// <summary>The ID of the most complete record, which is the one that is kept.</summary>
    public string Id { get; }

    /// <summary>All its records, in the order that they were read.</summary>
    public IReadOnlyList<string> RecordIds { get; }
}
