using Mapper.Jobs;
using Mapper.Mapping.Joining;
using Mapper.Sorting;

namespace Mapper.Mapping.Cases;

/// <summary>Finds the records that do not pair off one to one, or whose link may be wrong, and opens a case for each.</summary>
internal sealed class CaseFinder(CaseDiagnosis diagnosis, Job job)
{
    private readonly List<CaseMember> members = [];

    public void OpenAll(LinkCursor links)
    {
        using var byTarget = new Sorter<Link>(job);
        while (links.MoveNext())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var role = links.Targets.Count == 1 ? CaseRole.Linked : CaseRole.Other;
            foreach (var target in links.Targets)
            {
                byTarget.Add(new Link(target.Key, target.Address, role, links.SourceKey, links.SourceAddress));
            }

            if (links.Targets.Count > 1)
            {
                OpenSeveralTargets(links);
            }
            else if (links.Targets.Count == 1)
            {
                OpenIfContradicted(links);
            }
        }

        OpenSharedTargets(byTarget.Read().Started());
    }

    private void OpenSeveralTargets(LinkCursor links)
    {
        Start(links.SourceAddress);
        int sameTitles = 0, otherTitles = 0;
        foreach (var target in links.Targets)
        {
            var rank = target.TitlesDiffer ? otherTitles++ : sameTitles++;
            members.Add(new CaseMember(rank < CaseLimits.ComparedTargets ? CaseRole.Linked : CaseRole.Uncompared, target.Address));
        }

        diagnosis.Open(CaseKind.Source, members);
    }

    private void OpenIfContradicted(LinkCursor links)
    {
        var target = links.Targets.First;
        if (!target.TitlesDiffer && links.Others.Count == 0)
        {
            return;
        }

        Start(links.SourceAddress);
        members.Add(new CaseMember(target.TitlesDiffer ? CaseRole.Retitled : CaseRole.Linked, target.Address));
        foreach (var other in links.Others)
        {
            members.Add(new CaseMember(CaseRole.Other, other.Address));
        }

        diagnosis.Open(CaseKind.Source, members);
    }

    private void OpenSharedTargets(Cursor<Link> links)
    {
        var target = new EntryWriter();
        while (links.HasEntry)
        {
            var first = links.Current;
            target.Clear().Raw(first.TargetKey);
            Start(first.TargetAddress);
            members.Add(first.Source);
            while (links.MoveNext() && links.IsAt(target.Span))
            {
                members.Add(links.Current.Source);
                if (members.Count > 2 * CaseLimits.ComparedSources)
                {
                    OpenIfShared(members.GetRange(0, 1 + CaseLimits.ComparedSources));
                    members.RemoveRange(1, CaseLimits.ComparedSources);
                }
            }

            OpenIfShared(members);
        }
    }

    /// <summary>Only a record with no other target gets a verdict from such a case, and those come first.</summary>
    private void OpenIfShared(List<CaseMember> group)
    {
        if (group.Count > 2 && group[1].Role == CaseRole.Linked)
        {
            diagnosis.Open(CaseKind.Target, group);
        }
    }

    private void Start(long subjectAddress)
    {
        members.Clear();
        members.Add(new CaseMember(CaseRole.Subject, subjectAddress));
    }
}
