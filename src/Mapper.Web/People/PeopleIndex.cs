using Mapper.Authors.People;
using Mapper.Authors.Results;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;
using Mapper.Text.Names;
using Mapper.Web.Review;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Web.People;

/// <summary>What a list shows of a person.</summary>
internal sealed record PersonLine(string Id, string Name, int Mentions, string Years, string Affiliation, string Block);

/// <summary>The people of one result, to be found by any id or word of a name. Their blocks lie unpacked in a scratch file.</summary>
internal sealed class PeopleIndex : IDisposable
{
    private readonly SafeFileHandle blocks;
    private readonly CaseIndex people;
    private readonly Leaders<PersonLine> largest = new(25);

    public PeopleIndex(string folder, Job job)
    {
        Stamp = StampOf(folder);
        using var file = BlockFile.InResult(folder);
        Header = file.Header;
        blocks = SpillFile.CreateNameless(job.Temp);
        people = new CaseIndex(Rows(folder, file, job), facets: 0, job);
    }

    public string Stamp { get; }

    public RunHeader Header { get; }

    public int Count => people.Count;

    public IEnumerable<PersonLine> Largest => largest.Items;

    public static string StampOf(string folder) => StoredFile.StampOf(Path.Combine(folder, BlockFile.Name));

    public Person? Find(string cluster)
    {
        var position = people.PositionOf(cluster);
        return position < 0 ? null : Load(people[position]);
    }

    public Person? Holding(string mention) => people.Naming($"m {mention}").Select(Load).FirstOrDefault();

    /// <summary>The people with this cluster id, mention id, paper id, DOI, ORCID or author id; or else with this title, name or block.</summary>
    public IEnumerable<PersonLine> Search(string text)
    {
        var pids = Identifiers.Pid.Recognise(text).Select(pid => $"i {pid.Value}");
        string[] keys = [text, $"m {text}", $"i {text}", .. pids, $"t {Titles.Fold(text)}", $"b {text}"];
        var rows = keys.SelectMany(people.Naming).DistinctBy(row => row.Subject).ToList();
        var name = PersonName.Parse(text);
        if (name.IsUsable)
        {
            var surnames = name.Alternatives.Prepend(name).Select(reading => $"s {reading.Family}").Distinct();
            rows.AddRange(surnames.SelectMany(people.Naming).Where(row => row.Data[5..].Any(variant => PersonName.Parse(variant).Matches(name))));
        }

        return rows.DistinctBy(row => row.Subject).Select(LineOf).OrderByDescending(line => line.Mentions);
    }

    public IEnumerable<PersonLine> InBlock(string label) =>
        people.Naming($"b {label}").Select(LineOf).OrderByDescending(line => line.Mentions);

    public void Dispose()
    {
        people.Dispose();
        blocks.Dispose();
    }

    private static PersonLine LineOf(CaseRow row) => new(row.Subject, row.Evidence, int.Parse(row.Data[1]), row.Data[2], row.Data[3], row.Data[4]);

    /// <summary>Each kind of key has a letter of its own.</summary>
    private static IEnumerable<string> KeysOf(Mention mention) =>
    [
        $"m {mention.Id}", $"i {mention.PaperId}", $"i {mention.Doi}", $"i {mention.Orcid}", $"i {mention.AuthorId}", $"t {Titles.Fold(mention.Title)}",
    ];

    private static IEnumerable<string> SurnamesOf(string variant)
    {
        var name = PersonName.Parse(variant);
        return name.Alternatives.Prepend(name).SelectMany(reading => reading.Surnames).Select(surname => $"s {surname}");
    }

    /// <summary>A row's data are where its block lies, the cells of its <see cref="PersonLine"/>, and its variants.</summary>
    private IEnumerable<CaseRow> Rows(string folder, BlockFile file, Job job)
    {
        var end = 0L;
        var place = "";
        foreach (var cluster in ResultClusters.Read(folder, file, Keep))
        {
            var profile = AuthorProfile.Of(cluster.Mentions);
            var keys = cluster.Mentions.SelectMany(KeysOf).Concat(profile.Variants.SelectMany(SurnamesOf)).Append($"b {cluster.Block}");
            var years = profile.Years.Length > 0 ? $"{profile.Years[0]}–{profile.Years[^1]}" : "";
            var row = new CaseRow(cluster.Id, [], [.. keys.Where(key => key.Length > 2).Distinct()], cluster.Mentions[0].Id, cluster.Name)
            {
                Data = [place, $"{profile.Mentions}", years, profile.Affiliations.FirstOrDefault(""), cluster.Block, .. profile.Variants],
            };
            largest.Offer(LineOf(row), profile.Mentions);
            yield return row;
        }

        void Keep(byte[] block)
        {
            OutputStream.Guard(job.Temp, () => RandomAccess.Write(blocks, block, end));
            place = $"{end} {block.Length}";
            end += block.Length;
        }
    }

    private Person Load(CaseRow row)
    {
        var place = row.Data[0].Split(' ');
        var bytes = new byte[int.Parse(place[1])];
        RandomAccess.Read(blocks, bytes, long.Parse(place[0]));
        var block = BlockEntry.Decode(bytes);
        var first = block.Block.IndexOf(row.Proposed);
        return new Person(row.Subject, block, block.Clusters().First(members => members[0] == first));
    }
}

/// <summary>The people of a folder's latest run. They are indexed when first asked for, and again after each run.</summary>
internal sealed class LivePeople(string folder, Job job) : IDisposable
{
    private readonly Lock gate = new();
    private PeopleIndex? current;
    private PeopleIndex? retired;

    public PeopleIndex Current()
    {
        lock (gate)
        {
            if (current?.Stamp != PeopleIndex.StampOf(folder))
            {
                var next = new PeopleIndex(folder, job);

                // Requests may still be reading the index that is replaced now, but not the one before it.
                retired?.Dispose();
                retired = current;
                current = next;
            }

            return current;
        }
    }

    public void Dispose()
    {
        retired?.Dispose();
        current?.Dispose();
    }
}
