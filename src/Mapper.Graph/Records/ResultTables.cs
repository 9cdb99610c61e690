using System.Text;
using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>Reads the result folders of <c>map</c>, <c>authors</c> and <c>subjects</c> into <see cref="Findings"/>.</summary>
internal sealed partial class ResultTables(Findings findings, Job job)
{
    private const string OneToOne = "one_to_one.csv";
    private const string Resolved = "resolved.csv";
    private const string Clusters = "clusters.csv";
    private const string Subjects = "subjects.csv";

    private static readonly string[] Usable = [OneToOne, Resolved, Clusters, Subjects];

    private readonly EntryWriter facts = new();
    private readonly EntryWriter inner = new();

    /// <summary>What speaks for or against a record's link. The first that holds decides.</summary>
    private enum Verdict : byte
    {
        Reviewed,
        Contradicted,
        Sure,
    }

    private delegate void TakeRow(string[] cells, TableReader table);

    public void Read(IReadOnlyList<string> folders)
    {
        if (folders.FirstOrDefault(folder => !Usable.Any(name => File.Exists(Path.Combine(folder, name)))) is { } unusable)
        {
            throw new MapperException(Directory.Exists(unusable)
                ? $"{unusable} holds none of {string.Join(", ", Usable)}: give --results a folder that map, authors or subjects wrote."
                : $"{unusable} is not a folder: give --results the folder that map, authors or subjects wrote.");
        }

        if (folders.DistinctBy(FullPath).Where(folder => File.Exists(Path.Combine(folder, Clusters))).ToList() is [var first, var second, ..])
        {
            throw MapperException.Usage($"Both {first} and {second} hold {Clusters}, whose cluster IDs mean nothing to each other: give --results only one of them.");
        }

        foreach (var folder in folders.DistinctBy(FullPath))
        {
            ReadLinks(folder);
            ReadTable(folder, Clusters, ["mention_id", "cluster_id"], AddMention);
            ReadTable(folder, Subjects, ["record_id", "scheme", "subject"], AddSubject);
        }
    }

    private static string FullPath(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static string? OpenAlexId(string text) => Pid.Recognise(text) is [var pid] && pid.Scheme == PidScheme.OpenAlex ? pid.Value : null;

    /// <summary>The IRI by which a record of another collection is known, or null if its ID has none.</summary>
    private static string? IriOf(string id)
    {
        var pid = PidScheme.Omid.Parse(id) is { } omid && id.StartsWith("omid:", StringComparison.Ordinal) ? omid : Pid.Recognise(id) is [var only] ? only : (Pid?)null;
        var site = pid?.Scheme.Name switch
        {
            "omid" => "https://w3id.org/oc/meta/",
            "wikidata" => "http://www.wikidata.org/entity/",
            "openalex" => "https://openalex.org/",
            "doi" => "https://doi.org/",
            "orcid" => "https://orcid.org/",
            "ror" => "https://ror.org/",
            _ => null,
        };
        return site is not null ? site + Rdf.TripleWriter.EscapePath(pid!.Value.Value) : Rdf.TripleWriter.IsWebAddress(id) ? id : null;
    }

    /// <summary>A mention in OpenAlex is named by its Work and its place among the authors.</summary>
    [GeneratedRegex(@"^(W[0-9]+)#([0-9]{1,9})$")]
    private static partial Regex MentionId();

    private void ReadLinks(string folder)
    {
        using var verdicts = new ExternalSorter(job, memoryShare: 0.06);
        void Add(string source, Verdict verdict, string target) => verdicts.Add(inner.Clear().Key(source).Byte((int)verdict).Key(target));
        ReadTable(folder, OneToOne, ["source_id", "target_id"], (cells, _) => Add(cells[0], Verdict.Sure, cells[1]));
        ReadTable(folder, "conflicts.csv", ["source_id"], (cells, _) => Add(cells[0], Verdict.Contradicted, ""));
        ReadTable(folder, Resolved, ["source_id", "target_id", "chosen_by"], (cells, _) =>
        {
            if (cells[2] == "person")
            {
                Add(cells[0], Verdict.Reviewed, cells[1]);
            }
        });

        string? previous = null;
        foreach (var entry in verdicts.Read())
        {
            var fields = new EntryReader(entry);
            var (source, _, target) = (fields.Key(), fields.Byte(), fields.Key());
            if (source != previous && target.Length > 0)
            {
                AddLink(source, target);
            }

            previous = source;
        }
    }

    private void AddLink(string source, string target)
    {
        var (id, other) = PidScheme.OpenAlex.Parse(target) is { } pid ? (pid.Value, source) : (OpenAlexId(source), target);
        if (id is not null && IriOf(other) is { } iri)
        {
            findings.Add(Finding.Links, id, facts.Clear().Add(Fact.SameAs, Encoding.UTF8.GetBytes(iri)).Span);
        }
        else
        {
            findings.AddStranger(Finding.Links);
        }
    }

    private void AddMention(string[] cells, TableReader table)
    {
        if (cells[1].Length == 0)
        {
            table.Reject("the cluster_id is empty");
        }
        else if (MentionId().Match(cells[0]) is { Success: true } mention)
        {
            findings.Add(Finding.Mentions, mention.Groups[1].Value, facts.Clear().Number(int.Parse(mention.Groups[2].ValueSpan)).Raw(Encoding.UTF8.GetBytes(cells[1])).Span);
        }
        else
        {
            findings.AddStranger(Finding.Mentions);
        }
    }

    private void AddSubject(string[] cells, TableReader table)
    {
        var (scheme, label) = (Encoding.UTF8.GetBytes(cells[1]), Encoding.UTF8.GetBytes(cells[2]));
        if (scheme.Length == 0 || label.Length == 0)
        {
            table.Reject("the scheme or the subject is empty");
        }
        else if (PidScheme.OpenAlex.Parse(cells[0]) is not { Value: ['W', ..] work })
        {
            findings.AddStranger(Finding.Subjects);
        }
        else if (cells[1] == "keywords")
        {
            findings.Add(Finding.Subjects, work, facts.Clear().Add(Fact.Keyword, label).Span);
        }
        else
        {
            var schemeLength = facts.Clear().Coin(Nodes.Scheme, scheme).Length;
            facts.Add(Fact.Label, scheme);
            inner.Clear().Coin(Nodes.Subject, [.. scheme, (byte)'/', .. label]).Add(Fact.Label, label).Add(Fact.InScheme, facts.Span[..schemeLength]).Add(Fact.Subject, facts.Span);
            findings.HasFields |= cells[1] == "field";
            findings.Add(Finding.Subjects, work, facts.Clear().Add(Fact.Subject, inner.Span).Add(Fact.AssignedField, cells[1] == "field" ? label : default).Span);
        }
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
