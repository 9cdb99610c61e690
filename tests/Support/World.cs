using System.IO.Compression;
using System.Text;

namespace Mapper.Testing;

/// <summary>A small Meta dump and snapshot that change at random from night to night, as the real ones do.</summary>
internal sealed class World
{
    private readonly Random random;
    private readonly string folder;
    private readonly bool legacy;
    private readonly bool messy;
    private readonly int range;
    private readonly List<(Work Work, string Into)> retired = [];
    private readonly List<Work> stale = [];
    private int serial;
    private int night;
    private int exporter;

    /// <summary>A messy world has no manifest, and keeps stale copies of some Works.</summary>
    public World(string folder, int seed, int works, bool legacy = false, bool messy = false)
    {
        (this.folder, random, range, this.legacy, this.messy) = (folder, new Random(seed), works, legacy, messy);
        Works = [.. Enumerable.Range(0, works).Select(_ => NewWork($"2026-0{random.Next(1, 5)}-15"))];
        Rows = [.. Enumerable.Range(0, works / 2).Select(_ => NewRow())];
        Save();
    }

    public string Meta => Path.Combine(folder, "meta.zip");

    public string OpenAlex => Path.Combine(folder, "openalex");

    public List<Work> Works { get; }

    public List<Row> Rows { get; }

    public string Data => Path.Combine(OpenAlex, legacy ? "data" : "data/jsonl");

    public string Today => $"2026-06-{night + 1:00}";

    /// <summary>Edits, adds, merges, deletes and restores Works, and on some nights changes Meta too.</summary>
    /// <param name="also">A rarer event of this night.</param>
    public void PassNight(Action also = null)
    {
        night++;
        for (var step = random.Next(1, 3 + (range / 15)); step > 0; step--)
        {
            var work = Works[random.Next(Works.Count)];
            var kind = random.Next(7);
            if (kind < 4)
            {
                Works.Remove(work);
            }

            switch (kind)
            {
                case 0 or 1:
                    stale.AddRange(messy && random.Next(2) == 0 ? [work] : []);
                    Works.Add(random.Next(2) == 0 ? work with { Date = Today } : NewWork(Today) with { Id = work.Id });
                    break;
                case 2 or 3:
                    retired.Add((work, kind == 2 ? (Works.Find(other => other.Doi == work.Doi) ?? Works[0]).Id : null));
                    break;
                case 4 when retired.Count > 0:
                    Works.Add(random.Next(2) == 0 ? retired[0].Work : retired[0].Work with { Date = Today });
                    retired.RemoveAt(0);
                    break;
                case 5 when night > 1:
                    Rows[random.Next(Rows.Count)] = NewRow();
                    break;
                default:
                    Works.Add(NewWork(Today));
                    break;
            }
        }

        also?.Invoke();
        Save();
    }

    /// <summary>A new exporter gives every Work another location, and moves none.</summary>
    public void ChangeExporter()
    {
        exporter++;
        for (var i = 0; i < Works.Count; i++)
        {
            Works[i] = Works[i] with { LocationDoi = i % 2 == 0 ? Doi() : $"10.5555/export.{exporter}.{i}", Title = $"{Title()} {exporter}" };
        }
    }

    /// <summary>Gives a Work of an old partition the DOI of a row, and leaves it where it is.</summary>
    public Work EditInPlace()
    {
        var at = Works.FindIndex(work => IsOld(work) && !IsLinked(work));
        return Works[at] = Works[at] with { Doi = Rows[random.Next(Rows.Count)].Doi };
    }

    /// <summary>Moves another Work out of a Work's partition.</summary>
    public void ShrinkPartitionOf(Work work) => Move(Works.Find(other => other.Date == work.Date && other != work));

    /// <summary>One Work stays in its old partition although it moved or was deleted, and a linked one leaves it unlisted.</summary>
    public void CancelCounts()
    {
        var leaver = Works.Find(work => IsOld(work) && IsLinked(work));
        Works.Remove(leaver);
        var stayer = Works.Find(work => work.Date == leaver.Date);
        stale.Add(stayer);
        if (random.Next(2) == 0)
        {
            Move(stayer);
        }
        else
        {
            Works.Remove(stayer);
            retired.Add((stayer, null));
        }
    }

    public void Move(Work work)
    {
        Works.Remove(work);
        Works.Add(work with { Date = Today });
    }

    public void Merge(Work work, Work into)
    {
        Works.Remove(work);
        retired.Add((work, into.Id));
    }

    /// <summary>Deletes the survivor of a merge, if there is one. The merge then leaves every list.</summary>
    public void KillSurvivor()
    {
        if (Works.Find(work => retired.Exists(gone => gone.Into == work.Id)) is { } survivor)
        {
            Works.Remove(survivor);
            stale.RemoveAll(work => retired.Exists(gone => gone.Into == survivor.Id && gone.Work.Id == work.Id));
            retired.RemoveAll(gone => gone.Into == survivor.Id);
            retired.Add((survivor, null));
        }
    }

    /// <summary>Adds a twin of every Work under a new ID, and returns the twins.</summary>
    public List<Work> DoubleWorks()
    {
        var twins = Works.ConvertAll(work => work with { Id = NewWork(Today).Id, Date = Today });
        Works.AddRange(twins);
        return twins;
    }

    /// <summary>The rows that <c>changes.csv</c> should have, for a run that follows one with these links.</summary>
    public IEnumerable<string> ChangesSince(Dictionary<string, string> before)
    {
        var after = ExpectedLinks();
        return from id in before.Keys.Union(after.Keys)
               let old = before.GetValueOrDefault(id, "")
               let now = after.GetValueOrDefault(id, "")
               where old != now
               let change = old == "" ? "added" : now == "" ? "removed" : old.Split(' ').Select(Survivor).ToHashSet().SetEquals(now.Split(' ')) ? "merged" : "changed"
               select $"{id},{change},{old},{now}";
    }

    /// <summary>Writes the files. Those whose bytes stay the same are left untouched, as a mirror leaves them.</summary>
    public void Save()
    {
        var data = Data;
        var files = new Dictionary<string, byte[]> { [Meta] = Zip() };
        var listed = new List<string>();
        foreach (var partition in stale.Concat(Works).GroupBy(work => work.Date))
        {
            foreach (var (number, part) in partition.Chunk(Math.Max(20, range / 10)).Index())
            {
                var name = $"works/updated_date={partition.Key}/part_{number:000}.gz";
                var bytes = files[Path.Combine(data, name)] = Scratch.Gzip(string.Concat(part.Select(work => work.Json)));
                listed.Add($$"""{"url":"s3://openalex/data/{{name}}","meta":{"content_length":{{bytes.Length}},"record_count":{{part.Length}} } }""");
            }
        }

        if (!messy)
        {
            files[Path.Combine(data, legacy ? "works/manifest" : "works/manifest.json")] =
                Encoding.UTF8.GetBytes($"{{{(legacy ? "\"entries\"" : $"\"date\":\"{Today}\",\"files\"")}:[{string.Join(',', listed)}]}}");
        }

        void List(string name, string header, IEnumerable<string> rows) => files[Path.Combine(data, name)] = Scratch.Gzip(string.Join('\n', [header, .. rows]));
        if (legacy)
        {
            List("merged_ids/works/2026-06-01.csv.gz", "merge_date,id,merge_into_id", retired.Select(gone => $"2026-06-01,{gone.Work.Id},{gone.Into ?? "W4285719527"}"));
        }
        else
        {
            List("works/merged_ids.csv.gz", "id,merge_into_id,merge_date", retired.Where(gone => gone.Into != null).Select(gone => $"{gone.Work.Id},{gone.Into},2026-06-01"));
            List("works/deleted_ids.csv.gz", "work_id,deleted_date", retired.Select(gone => $"https://openalex.org/{gone.Work.Id},2026-06-01"));
        }

        Mirror(files);
    }

    /// <summary>Each source record's targets under the default policy, worked out plainly.</summary>
    public Dictionary<string, string> ExpectedLinks()
    {
        ILookup<string, Work> byDoi = Works.ToLookup(work => work.Doi), byPmid = Works.ToLookup(work => work.Pmid), byLocation = Works.ToLookup(work => work.LocationDoi);
        return Rows.GroupBy(row => row.Omid).ToDictionary(rows => rows.Key, rows =>
        {
            IEnumerable<Work>[] tiers = [rows.SelectMany(row => byDoi[row.Doi]), rows.SelectMany(row => byPmid[row.Pmid]), rows.SelectMany(row => byLocation[row.Doi])];
            return string.Join(' ', (Array.Find(tiers, tier => tier.Any()) ?? []).Select(work => work.Id).Distinct().Order(StringComparer.Ordinal));
        });
    }

    /// <summary>Where a Work's merges lead.</summary>
    public string Survivor(string id) => retired.Find(gone => gone.Work.Id == id).Into is { } into ? Survivor(into) : id;

    private static bool IsOld(Work work) => !work.Date.StartsWith("2026-06", StringComparison.Ordinal);

    private bool IsLinked(Work work) => Rows.Exists(row => row.Doi == work.Doi);

    private void Mirror(Dictionary<string, byte[]> files)
    {
        Directory.CreateDirectory(OpenAlex);
        Directory.GetFiles(OpenAlex, "*", SearchOption.AllDirectories).Except(files.Keys.Select(Path.GetFullPath)).ToList().ForEach(File.Delete);
        foreach (var (path, bytes) in files.Where(file => !File.Exists(file.Key) || !File.ReadAllBytes(file.Key).SequenceEqual(file.Value)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllBytes(path, bytes);
            File.SetLastWriteTimeUtc(path, new DateTime(2026, 1, 1).AddSeconds(++serial));
        }
    }

    private byte[] Zip()
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (number, rows) in Rows.Chunk(Math.Max(10, range / 24)).Index())
            {
                var member = zip.CreateEntry($"csv/output_{number}.csv", CompressionLevel.NoCompression);
                member.LastWriteTime = new DateTime(2026, 1, 1);
                using var text = new StreamWriter(member.Open());
                text.Write($"id,title,type\r\n{string.Concat(rows.Select(row => $"{row.Omid} doi:{row.Doi} pmid:{row.Pmid},{row.Title},journal article\r\n"))}");
            }
        }

        return bytes.ToArray();
    }

    // Identifiers come from a small range, so that every kind of clash is common.
    private string Doi() => $"10.5555/{random.Next(range * 3 / 2)}";

    private string Title() => random.Next(3) switch { 0 => "Tides of the northern fjords", 1 => "Erratum: Tides of the northern fjords", _ => "Bees in a changing landscape" };

    private Work NewWork(string date) => new($"W{++serial * 7919L % 1_000_003}", Doi(), $"{random.Next(1, 3 * range)}", Doi(), Title(), date);

    private Row NewRow() => new($"omid:br/060{random.Next(1, 4 * range)}", Doi(), $"{random.Next(1, 3 * range)}", Title());

    internal sealed record Row(string Omid, string Doi, string Pmid, string Title);

    internal sealed record Work(string Id, string Doi, string Pmid, string LocationDoi, string Title, string Date)
    {
        public string Json => $$"""{"authorships":[{"author":{"id":"A1"} }],"id":"https://openalex.org/{{Id}}","title":"{{Title}}","ids":{"pmid":"{{Pmid}}"},"""
            + $$"""
                "locations":[{"landing_page_url":"https://doi.org/{{LocationDoi}}"}],"doi":"https://doi.org/{{Doi}}"}

                """;
    }
}
