using Mapper.Pages;
using Mapper.Storage.Decisions;

namespace Mapper.Web.Review;

/// <summary>One thing to decide.</summary>
/// <param name="Subject">What its decision is kept under.</param>
/// <param name="Facets">A value for each of <see cref="QueueKind.Facets"/>.</param>
/// <param name="Ids">The other records in it. A search for one finds the case.</param>
/// <param name="Proposed">What accepting chooses; empty if there is nothing to accept.</param>
/// <param name="Evidence">Why it is a case.</param>
internal sealed record CaseRow(string Subject, string[] Facets, string[] Ids, string Proposed, string Evidence)
{
    /// <summary>Whatever else its source needs to show it.</summary>
    public string[] Data { get; init; } = [];
}

/// <summary>A record as a case shows it. The first of a case is the one that the others are compared with.</summary>
/// <param name="Role">Such as "Source".</param>
/// <param name="Id">Its id.</param>
/// <param name="Fields">Names and values, the same names for every record of the case.</param>
internal sealed record RecordCard(string Role, string Id, IReadOnlyList<(string Name, string Value)> Fields)
{
    public const string TypeField = "Type";

    /// <summary>Whether the reviewer may choose it.</summary>
    public bool IsCandidate { get; init; }
}

/// <summary>The words for one sort of case.</summary>
/// <param name="Name">The <see cref="Decision.Kind"/> of its decisions, and its address.</param>
/// <param name="Label">Its name in the menu.</param>
/// <param name="Facets">What its queue can be filtered by.</param>
internal sealed record QueueKind(string Name, string Label, string[] Facets)
{
    public string Accept { get; init; } = "Accept";

    public string Reject { get; init; } = "Reject";
}

/// <summary>Where a queue's cases come from. <see cref="QueueArea"/> does the rest.</summary>
internal interface ICaseSource
{
    QueueKind Kind { get; }

    /// <summary>Changes when a run replaces the cases. It is asked at every request.</summary>
    string Stamp { get; }

    /// <summary>A steady view of the cases, for one request or for loading the queue.</summary>
    ICaseReader Open();
}

internal interface ICaseReader : IDisposable
{
    /// <summary>In the order of the queue.</summary>
    IEnumerable<CaseRow> Rows();

    /// <summary>The case as it is now, given what the queue holds for it, if anything.</summary>
    CaseRow? Find(string subject, CaseRow? queued) => queued;

    string Title(CaseRow row);

    /// <summary>The first record, and after it those of the others that are asked for, the proposed one first.</summary>
    IReadOnlyList<RecordCard> Cards(CaseRow row, int skip, int take);

    /// <summary>What to do about it, beyond the evidence.</summary>
    Html Advice(CaseRow row) => Html.Empty;

    /// <summary>Whatever else helps to decide, below the records.</summary>
    Html Details(CaseRow row) => Html.Empty;

    /// <summary>Whether a candidate may be chosen instead of the proposed one.</summary>
    bool CanChoose(CaseRow row, string choice) => false;

    /// <summary>See <see cref="Decision.Basis"/>.</summary>
    string Basis(CaseRow row);

    /// <summary>Whether a decision still stands on today's evidence.</summary>
    bool Holds(Decision decision, CaseRow row) => decision.Basis.Length == 0 || decision.Basis == Basis(row);

    /// <summary>The subject that has taken this one's place, or itself.</summary>
    string Successor(string subject) => subject;

    /// <summary>The subjects that pasted text leads to, besides the cases that name it.</summary>
    IEnumerable<string> Search(string text) => [];
}
