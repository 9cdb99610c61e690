namespace Mapper.Mapping.Cases;

internal enum CaseKind
{
    /// <summary>A source record with several targets, or with one that other evidence may contradict.</summary>
    Source,

    /// <summary>A target that several source records find.</summary>
    Target,
}

/// <summary>What a record is to a case.</summary>
internal enum CaseRole
{
    /// <summary>The record that the case is about.</summary>
    Subject,

    /// <summary>A record on the other side that is linked to it.</summary>
    Linked,

    /// <summary>As <see cref="Linked"/>, with a title that is spelt differently.</summary>
    Retitled,

    /// <summary>For a source record, a target that an uncounted PID leads to. For a target, a source record that has further targets.</summary>
    Other,

    /// <summary>A target past <see cref="CaseLimits.ComparedTargets"/>. It counts for the category alone.</summary>
    Uncompared,
}

internal readonly record struct CaseMember(CaseRole Role, long Address);

/// <summary>The bounds on one case. Real cases lie far within them; a PID that a faulty export gave to every record does not.</summary>
internal static class CaseLimits
{
    /// <summary>Of a record's targets, this many with its title are compared, and this many with another.</summary>
    public const int ComparedTargets = 250;

    /// <summary>The source records that find one target are compared in groups of this many, or up to twice that for the last.</summary>
    public const int ComparedSources = 1000;

    /// <summary>A record that may stand in many cases brings this many of its own PIDs to each, and as many of its locations'.</summary>
    public const int Pids = 50;
}
