using Mapper.Subjects.Learning;

namespace Mapper;

/// <summary>A way to infer relations from the terms that documents share.</summary>
public enum HierarchyMethod
{
    /// <summary>A term that scores weakly on a document is there because a narrower one implies it.</summary>
    Implied,

    /// <summary>A term lies under a commoner one that is on most of its documents.</summary>
    Subsumption,

    /// <summary>Relative weighted coverage, by which the Microsoft Academic Graph was built.</summary>
    Coverage,

    /// <summary>Klink-2, which also merges synonyms and splits homonyms.</summary>
    Klink,
}

/// <summary>Which subjects of OpenAlex's Works are read.</summary>
public enum TagSource
{
    /// <summary>Their concepts.</summary>
    Concepts,

    /// <summary>Their keywords.</summary>
    Keywords,
}

/// <summary>The options of <c>mapper subjects learn</c>.</summary>
/// <param name="Documents">OpenAlex Works, or any collection with keywords.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record LearnSchemeOptions(string Documents, string Out) : DocumentOptions
{
    /// <summary>How to infer relations. By default, <see cref="HierarchyMethod.Implied"/>.</summary>
    public HierarchyMethod Method { get; init; }

    /// <summary>Which subjects to use. By default, the concepts of OpenAlex's Works and the keywords of anything else.</summary>
    public TagSource? From { get; init; }

    /// <summary>A term on fewer documents is no topic. By default 1% of them, from 3 to 10.</summary>
    public int? MinDocuments { get; init; }

    /// <summary>The least score of a relation, from 0 to 1. By default, the method's own.</summary>
    public double? Threshold { get; init; }

    /// <summary>If any terms are given, only the branches under them are kept.</summary>
    public IReadOnlyList<string> Under { get; init; } = [];

    /// <summary>A table of relations that hold, or do not, whatever the documents say.</summary>
    public string? Relations { get; init; }

    /// <summary>A file of reviewers' decisions on a scheme, taken as fixed too.</summary>
    public string? Decisions { get; init; }

    /// <summary>A rule file with Klink-2's thresholds and generic terms, in place of the built-in one.</summary>
    public string? Rules { get; init; }

    /// <summary>The most documents to learn from. By default, 250,000.</summary>
    public int Sample { get; init; } = CorpusSample.DefaultSize;
}
