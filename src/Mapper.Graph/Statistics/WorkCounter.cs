using System.Runtime.InteropServices;
using Mapper.Graph.Records;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Statistics;

/// <summary>Counts works as they pass, and sorts on disk what only the whole can tell: citations and careers.</summary>
internal sealed class WorkCounter(Annotations annotations, Job job) : IDisposable
{
    private const string NoType = "none";

    // Types and fields come from short lists. This bounds the memory if a file's do not.
    private const int MostNames = 1000;

    private readonly Sorter<CitationEntry> citations = new(job, memoryShare: 0.08);
    private readonly OrderedDictionary<CohortKey, Cohort> cohorts = [];
    private readonly HashSet<string> types = [];
    private readonly DistinctFacts distinct = new();
    private readonly List<ulong> teamBefore = [];
    private readonly List<ulong> teamAfter = [];

    public long Abstracts { get; private set; }

    public FieldCounter Fields { get; } = new();

    /// <summary>The authors as OpenAlex has them. It stays empty unless there are clusters.</summary>
    public Careers Before { get; } = new(job);

    /// <summary>The authors with clusters in place of their mentions.</summary>
    public Careers After { get; } = new(job);

    public static void CheckLimit(int names, string what, string example)
    {
        if (names > MostNames)
        {
            throw new MapperException(
                $"The works have more than {MostNames:N0} different {what}, such as {MapperException.Quote(example)}, which is past the limit.");
        }
    }

    public void Add(Node node)
    {
        var work = Read(node);
        var number = NumberOf(new CohortKey(work.Type, work.Year));
        var cohort = cohorts.GetAt(number).Value;
        cohort.Authors.Add(teamAfter.Count);
        cohort.References.Add(work.References);
        cohort.ReportedCitations.Add(work.ReportedCitations);
        citations.Add(new CitationEntry(node.Key, number));

        var field = Fields.Named(work.Field);
        var assigned = Fields.Named(work.AssignedField);
        field?.OpenAlex += 1;
        assigned?.Mapper += 1;
        if (annotations.HasClusters)
        {
            Before.Add(Distinct(teamBefore), field?.Number);
        }

        After.Add(Distinct(teamAfter), annotations.HasFields ? assigned?.Number : field?.Number);
    }

    /// <summary>The cohorts, now with their citations. Ask once, after the last work.</summary>
    public IReadOnlyDictionary<CohortKey, Cohort> Cohorts()
    {
        using var stage = job.Progress.Start("Counting citations", citations.Count, "citations");
        var work = new EntryWriter();
        for (var cursor = citations.Read().Started(); cursor.HasEntry;)
        {
            work.Clear().Raw(cursor.Current.Work);
            var count = 0;
            for (; cursor.IsAt(work.Span); cursor.MoveNext())
            {
                if (cursor.Current.Cohort is { } number)
                {
                    cohorts.GetAt(number).Value.Citations.Add(count);
                }

                count++;
            }

            stage.Advance(count);
        }

        citations.Dispose();
        return cohorts;
    }

    public void Dispose()
    {
        citations.Dispose();
        Before.Dispose();
        After.Dispose();
    }

    private static ReadOnlySpan<ulong> Distinct(List<ulong> team)
    {
        team.Sort();
        var kept = 0;
        for (var i = 0; i < team.Count; i++)
        {
            if (kept == 0 || team[i] != team[kept - 1])
            {
                team[kept++] = team[i];
            }
        }

        return CollectionsMarshal.AsSpan(team)[..kept];
    }

    /// <summary>Also notes the work's citations and its teams.</summary>
    private CountedWork Read(Node node)
    {
        var work = new CountedWork(NoType, Year: null, Field: "", AssignedField: "", References: 0, ReportedCitations: 0);
        distinct.StartNode();
        teamBefore.Clear();
        teamAfter.Clear();
        foreach (var fact in node.Facts)
        {
            switch (fact.Kind)
            {
                case Fact.Type:
                    work.Type = fact.Text;
                    break;
                case Fact.Year when int.TryParse(fact.Value, out var year) && year is >= 1000 and < 2200:
                    work.Year = year;
                    break;
                case Fact.Field:
                    work.Field = fact.Text;
                    break;
                case Fact.AssignedField when work.AssignedField.Length == 0:
                    work.AssignedField = fact.Text;
                    break;
                case Fact.CitedByCount when int.TryParse(fact.Value, out var count) && count > 0:
                    work.ReportedCitations = count;
                    break;
                case Fact.HasAbstract:
                    Abstracts++;
                    break;
                case Fact.Cites when distinct.IsFirst(fact):
                    work.References++;
                    citations.Add(new CitationEntry(fact.Node.Key));
                    break;
                case Fact.ReplacedAuthor:
                    teamBefore.Add(Careers.Number(fact.Node));
                    break;
                case Fact.Author:
                    teamAfter.Add(Careers.Number(fact.Node));
                    if (!fact.Node.IsCluster)
                    {
                        teamBefore.Add(teamAfter[^1]);
                    }

                    break;
            }
        }

        return work;
    }

    private int NumberOf(CohortKey key)
    {
        if (!cohorts.TryGetValue(key, out _, out var number))
        {
            types.Add(key.Type);
            CheckLimit(types.Count, "types", key.Type);
            number = cohorts.Count;
            cohorts.Add(key, new Cohort());
        }

        return number;
    }

    private record struct CountedWork(string Type, int? Year, string Field, string AssignedField, int References, int ReportedCitations);
}
