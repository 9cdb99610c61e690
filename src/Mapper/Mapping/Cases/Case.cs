using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Mapping.Cases;

/// <summary>The records of one case, and the verdicts that they lead to.</summary>
/// <param name="fetched">Its <see cref="FetchedRecord"/>s, the subject first.</param>
internal sealed class Case(byte[] fetched)
{
    public int Size => fetched.Length;

    /// <summary>Returns its <see cref="RecordVerdict"/>s as bytes, which can pass between threads.</summary>
    public byte[] Diagnose(IDiagnoser diagnoser, IReadOnlySet<Pid> placeholders)
    {
        var records = new EntrySpan<FetchedRecord>(fetched);
        List<Member> members = [];
        foreach (var each in records)
        {
            var record = new PackedRecord(each.Packed).Unpack();
            members.Add(new Member(each.Role, record, Without(placeholders, record)));
        }

        var key = records.First.Case;
        var subject = members[0].Record;
        members.RemoveAt(0);
        var verdicts = new EntryList<RecordVerdict>();
        var room = new EntryWriter();
        foreach (var judged in key.Kind == CaseKind.Source ? OfSource(subject, members, diagnoser) : OfTarget(subject, members, diagnoser))
        {
            verdicts.Add(new RecordVerdict(RecordId.Key(judged.SourceId), key.Kind, judged.Verdict.Write(room.Clear()).Span));
        }

        return verdicts.Span.Bytes.ToArray();
    }

    private static BibRecord Without(IReadOnlySet<Pid> placeholders, BibRecord record) => placeholders.Count == 0 ? record : record with
    {
        Pids = [.. record.Pids.Where(pid => !placeholders.Contains(pid))],
        LocationPids = [.. record.LocationPids.Where(pid => !placeholders.Contains(pid))],
    };

    private static List<Judged> OfSource(BibRecord source, List<Member> members, IDiagnoser diagnoser) =>
        members is [_, { Role: not CaseRole.Other }, ..] ? [OfSeveralTargets(source, members, diagnoser)] : OfOneTarget(source, members, diagnoser);

    private static Judged OfSeveralTargets(BibRecord source, List<Member> targets, IDiagnoser diagnoser)
    {
        var compared = targets.FindAll(target => target.Role != CaseRole.Uncompared).ConvertAll(target => target.Record);
        var diagnosis = diagnoser.OneToMany(source, compared);
        if (compared.Count < targets.Count)
        {
            diagnosis = diagnosis with { Evidence = $"{diagnosis.Evidence} Only {compared.Count:N0} of the {targets.Count:N0} targets were compared." };
        }

        // The category is the paper's, which knows no placeholders.
        return About(source, diagnoser.Category(targets.ConvertAll(target => target.AsStored)), diagnosis, []);
    }

    private static List<Judged> OfOneTarget(BibRecord source, List<Member> members, IDiagnoser diagnoser)
    {
        var target = members[0].Record;
        var others = members[1..].ConvertAll(other => other.Record);
        List<Conflict> conflicts = [];
        if (others.Count > 0)
        {
            var ids = string.Join(' ', others.Select(other => other.Id).Order(RowNumber.Order));
            conflicts.Add(new Conflict("other_pid", ids, diagnoser.OtherPidEvidence(source, target, others)));
        }

        if (members[0].Role == CaseRole.Retitled && diagnoser.TitleConflict(source, target) is { } evidence)
        {
            conflicts.Add(new Conflict("title", "", evidence));
        }

        return conflicts.Count == 0 ? [] : [About(source, "", Verdict.NoDiagnosis, conflicts)];
    }

    private static List<Judged> OfTarget(BibRecord target, List<Member> sources, IDiagnoser diagnoser)
    {
        var diagnoses = diagnoser.ManyToOne(target, sources.ConvertAll(source => source.Record));
        List<Judged> judged = [];
        for (var i = 0; i < sources.Count && sources[i].Role == CaseRole.Linked; i++)
        {
            judged.Add(About(sources[i].Record, "", diagnoses[i], []));
        }

        return judged;
    }

    private static Judged About(BibRecord source, string category, Diagnosis diagnosis, IReadOnlyList<Conflict> conflicts)
    {
        var prefix = source.PidsOf(PidScheme.Doi).FirstOrDefault()?.Split('/', 2)[0] ?? "";
        return new Judged(source.Id, new Verdict(category, diagnosis, conflicts, prefix, source.Venue));
    }

    /// <param name="Role">What it is to the case.</param>
    /// <param name="AsStored">With all its PIDs.</param>
    /// <param name="Record">Without placeholders, which are no evidence.</param>
    private sealed record Member(CaseRole Role, BibRecord AsStored, BibRecord Record);

    private sealed record Judged(string SourceId, Verdict Verdict);
}
