using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Web.Tests.Review;

/// <summary>Two small collections that a test can change from night to night, and their result folder.</summary>
internal sealed class Sample : IDisposable
{
    public const string Markup = "<img src=x onerror=alert(1)> Tides & <b>currents</b> in lagoons";
    public const string Preprint = "omid:br/0611", Unknown = "omid:br/0612", Twin = "omid:br/0613", Plain = "omid:br/0615", Conflict = "omid:br/0616";

    private const string Grammar = "A grammar of verbal aspect for Old Norse";

    private int night;

    public Scratch Scratch { get; } = new();

    public Job Job { get; } = new();

    public string Out => Scratch["out"];

    public DecisionFile Decisions => new(Scratch["out/decisions.db"]);

    /// <summary>By OMID: PIDs, title and type.</summary>
    public SortedDictionary<string, (string Pids, string Title, string Type)> Sources { get; } = new()
    {
        [Preprint] = ("doi:10.1000/a doi:10.48550/arxiv.1", Markup, "journal article"),
        [Unknown] = ("doi:10.2000/b doi:10.3000/c", "", "book"),
        [Twin] = ("doi:10.1000/d", Grammar, "book"),
        ["omid:br/0614"] = ("doi:10.1000/d", Grammar, "book"),
        [Plain] = ("doi:10.1000/e", "Sediment in the northern basins", "journal article"),
        [Conflict] = ("doi:10.1000/f", "Protein folding in the cold", "journal article"),
        ["omid:br/0617"] = ("", "Proceedings without an identifier", "proceedings"),
        ["omid:br/0618"] = ("doi:10.1000/absent", "Soundings", "dataset"),
    };

    public SortedDictionary<string, (string Doi, string Title)> Works { get; } = new()
    {
        ["W10001"] = ("10.1000/a", Markup),
        ["W10002"] = ("10.48550/arxiv.1", Markup + " revisited"),
        ["W10003"] = ("10.2000/b", ""),
        ["W10004"] = ("10.3000/c", ""),
        ["W10005"] = ("10.1000/d", Grammar),
        ["W10006"] = ("10.1000/e", "Sediment in the northern basins"),
        ["W10007"] = ("10.1000/f", "Taxation and the rise of the novel"),
    };

    public Dictionary<string, string> Merged { get; } = [];

    /// <summary>Writes the collections as they now are, and returns the arguments that map them.</summary>
    public string[] Save()
    {
        Scratch.Write("meta.csv", "id,title,author,issue,volume,venue,page,pub_date,type,publisher,editor\n"
            + string.Concat(Sources.Select(source => $"{source.Key} {source.Value.Pids},{source.Value.Title},,,,Lagoon Letters,,2020,{source.Value.Type},,\n")));
        if (night > 0)
        {
            Directory.Delete(Scratch["openalex"], recursive: true);
        }

        Scratch.Write($"openalex/data/works/updated_date=2026-01-{++night:00}/part_000.gz", Scratch.Gzip(string.Concat(Works.Select(work => JsonSerializer.Serialize(
            new { id = $"https://openalex.org/{work.Key}", doi = $"https://doi.org/{work.Value.Doi}", title = work.Value.Title, publication_year = 2020, type = "article" }) + "\n"))));
        Scratch.Write("openalex/data/merged_ids/works/2026-01-01.csv.gz", Scratch.Gzip("merge_date,id,merge_into_id\n" + string.Concat(Merged.Select(merge => $"2026-01-01,{merge.Key},{merge.Value}\n"))));
        return ["map", "--source", Scratch["meta.csv"], "--target", Scratch["openalex"], "--out", Out];
    }

    public JsonObject Map(bool save = true)
    {
        if (save)
        {
            Save();
        }

        return JsonNode.Parse(new Engine().Map(new MapOptions(Scratch["meta.csv"], Scratch["openalex"], Out)).Json).AsObject();
    }

    public ProvenanceSummary Provenance(string dump) => new Engine().Provenance(new ProvenanceOptions([dump], Out));

    /// <summary>A record's target and who chose it, as in <c>W10001 rule</c>.</summary>
    public string Resolved(string source) => Scratch.Rows("out/resolved.csv").Find(row => row["source_id"] == source) is { } found ? $"{found["target_id"]} {found["chosen_by"]}".Trim() : null;

    public void Dispose()
    {
        Job.Dispose();
        Scratch.Dispose();
    }
}
