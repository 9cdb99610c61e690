using System.Text;
using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Reads the result folders of <c>map</c>, <c>authors</c> and <c>subjects</c> into <see cref="Annotations"/>.</summary>
internal sealed partial class ResultTables(Annotations annotations, Job job)
{
    private const string OneToOne = "one_to_one.csv";
    private const string Resolved = "resolved.csv";
    private const string Clusters = "clusters.csv";
    private const string Subjects = "subjects.csv";

    private static readonly string[] Usable = [OneToOne, Resolved, Clusters, Subjects];

    private readonly EntryWriter facts = new();
    private readonly EntryWriter schemeNode = new();
    private readonly EntryWriter subjectNode = new();

    private delegate void TakeRow(string[] cells, TableReader table);

    public void Read(IReadOnlyList<string> folders)
    {
        Check(folders);
        foreach (var folder in folders.DistinctBy(FullPath))
        {
            ReadLinks(folder);
            ReadTable(folder, Clusters, ["mention_id", "cluster_id"], AddMention);
            ReadTable(folder, Subjects, ["record_id", "scheme", "subject"], AddSubject);
        }
    }

    private static void Check(IReadOnlyList<string> folders)
    {
        foreach (var folder in folders)
        {
            if (!Directory.Exists(folder))
            {
                throw new MapperException($"{folder} is not a folder: give --results the folder that map, authors or subjects wrote.");
            }

            if (!Usable.Any(name => File.Exists(Path.Combine(folder, name))))
            {
                throw new MapperException(
                    $"{folder} holds none of {string.Join(", ", Usable)}: give --results a folder that map, authors or subjects wrote.");
            }
        }

        var clustered = folders.DistinctBy(FullPath).Where(folder => File.Exists(Path.Combine(folder, Clusters))).ToList();
        if (clustered is [var first, var second, ..])
        {
            throw MapperException.Usage(
                $"Both {first} and {second} hold {Clusters}, whose cluster IDs mean nothing to each other: give --results only one of them.");
        }
    }

    private static string FullPath(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static string? OpenAlexId(string text) =>
        Pid.Recognise(text) is [var pid] && pid.Scheme == PidScheme.OpenAlex ? pid.Value : null;

    /// <summary>A mention in OpenAlex is named by its Work and its place among the authors.</summary>
    [GeneratedRegex(@"^(W[0-9]+)#([0-9]{1,9})$")]
    private static partial Regex MentionId();

    private void ReadLinks(string folder)
    {
        using var links = new Sorter<LinkEntry>(job, memoryShare: 0.06);
        ReadTable(folder, OneToOne, ["source_id", "target_id"], (cells, _) => links.Add(new(cells[0], LinkStanding.Sure, cells[1])));
        ReadTable(folder, "conflicts.csv", ["source_id"], (cells, _) => links.Add(new(cells[0], LinkStanding.Contradicted, "")));
        ReadTable(folder, Resolved, ["source_id", "target_id", "chosen_by"], (cells, _) =>
        {
            if (cells[2] == "person")
            {
                links.Add(new(cells[0], LinkStanding.Reviewed, cells[1]));
            }
        });

        string? previous = null;
        foreach (var link in links.Read())
        {
            if (link.Source != previous && link.Target.Length > 0)
            {
                AddLink(link);
            }

            previous = link.Source;
        }
    }

    private void AddLink(LinkEntry link)
    {
        // OpenAlex may have been either side of the mapping.
        var target = PidScheme.OpenAlex.Parse(link.Target)?.Value;
        var id = target ?? OpenAlexId(link.Source);
        var other = target is null ? link.Target : link.Source;
        if (id is not null && RecordIris.Of(other) is { } iri)
        {
            annotations.AddFacts(AnnotationKind.Links, id, facts.Clear().Add(Fact.SameAs, Encoding.UTF8.GetBytes(iri)).Span);
        }
        else
        {
            annotations.AddUnusable(AnnotationKind.Links);
        }
    }

    private void AddMention(string[] cells, TableReader table)
    {
        var cluster = cells[1];
        if (cluster.Length == 0)
        {
            table.Reject("the cluster_id is empty");
        }
        else if (MentionId().Match(cells[0]) is { Success: true } mention)
        {
            annotations.AddMention(mention.Groups[1].Value, int.Parse(mention.Groups[2].ValueSpan), cluster);
        }
        else
        {
            annotations.AddUnusable(AnnotationKind.Mentions);
        }
    }

    private void AddSubject(string[] cells, TableReader table)
    {
        var scheme = cells[1];
        var label = Encoding.UTF8.GetBytes(cells[2]);
        if (scheme.Length == 0 || label.Length == 0)
        {
            table.Reject("the scheme or the subject is empty");
            return;
        }

        if (PidScheme.OpenAlex.Parse(cells[0]) is not { Value: ['W', ..] work })
        {
            annotations.AddUnusable(AnnotationKind.Subjects);
            return;
        }

        facts.Clear();
        if (scheme == "keywords")
        {
            facts.Add(Fact.Keyword, label);
        }
        else
        {
            facts.Add(Fact.Subject, SubjectNode(Encoding.UTF8.GetBytes(scheme), label).Bytes);
        }

        if (scheme == "field")
        {
            facts.Add(Fact.AssignedField, label);
            annotations.HasFields = true;
        }

        annotations.AddFacts(AnnotationKind.Subjects, work, facts.Span);
    }

    /// <summary>A subject holds its scheme as a topic holds its field, and so brings it into the graph.</summary>
    private Node SubjectNode(byte[] schemeName, byte[] label)
    {
        var scheme = new Node(schemeNode.Clear().Coin(Nodes.Scheme, schemeName).Add(Fact.Label, schemeName).Span);
        subjectNode.Clear().Coin(Nodes.Subject, [.. schemeName, (byte)'/', .. label]);
        return new Node(subjectNode.Add(Fact.Label, label).Add(Fact.InScheme, scheme.Key).Add(Fact.Subject, scheme.Bytes).Span);
    }

    private void ReadTable(string folder, string name, string[] columns, TakeRow take)
    {
        var path = Path.Combine(folder, name);
        foreach (var file in File.Exists(path) ? Inputs.Read(path, job) : [])
        {
            using var table = TableReader.Open(file, columns);
            var places = Array.ConvertAll(columns, column => table.Find(column));
            while (table.Read())
            {
                take(Array.ConvertAll(places, place => table[place]), table);
            }
        }
    }
}
