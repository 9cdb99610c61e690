using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Nightly;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Tests.Nightly;

/// <summary>Whatever happens to the dumps from night to night, a night that is published equals a fresh run, and stays in the history.</summary>
public sealed class RandomHistoryTests : IDisposable
{
    private const int Nights = 8;

    private readonly Scratch scratch = new();
    private readonly SortedDictionary<long, string> published = [];
    private World world;
    private MapOptions nightly;
    private long memory;
    private bool hasManifest;
    private bool hasMergedList;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    private DecisionFile Decisions => DecisionFile.In(scratch["nightly"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_night_equals_a_fresh_run_and_lists_its_changes(int seed)
    {
        var legacy = seed % 2 == 1;
        hasManifest = seed % 6 != 2;
        hasMergedList = !legacy;
        world = new World(scratch["world"], seed, works: 150, legacy, messy: !hasManifest);
        nightly = new MapOptions(world.Meta, world.OpenAlex, scratch["nightly"]) { MaxLoss = 1 };

        // Too little memory makes every sorter spill.
        memory = seed < 4 ? 1 : Job.DefaultMemory;
        Dictionary<string, string> before = null;
        for (var night = 0; night < Nights; night++)
        {
            // A sample of one file, as a large snapshot gets, must do for all but counts that cancel.
            nightly = nightly with { Folding = (seed + night) % 4 == 0 ? new FoldRule(0, 0) : new FoldRule(0, int.MaxValue) };
            var options = nightly with { Sample = new SampleSize(0, 0) };
            if (night > 0)
            {
                options = PassNight((seed + (7 * night)) % 12, options);
            }

            Map(options with { NoTables = night == 4 });
            var changes = scratch.Rows("nightly/changes.csv").ConvertAll(row => string.Join(',', row.Values));
            if (night == 4)
            {
                File.Exists(scratch["nightly/one_to_one.csv"]).Should().Be(!scratch.Read("nightly/summary.json").Contains("\"tables\": false"));
                Map(options);
            }

            var links = world.ExpectedLinks();
            Mapped.Tables(scratch["nightly"]).Should().Be(Fresh(night), $"night {night} has the inputs of the fresh run");
            Mapped.Links(scratch, "nightly").Should().Equal(links, $"these are the links of night {night}");
            changes.Should().BeEquivalentTo(world.ChangesSince(before ?? links));
            Counts("nightly").Should().Be(Counts($"fresh{night}"), $"night {night} has the counts of the fresh run");
            PlainSql("nightly").Should().Equal(PlainSql($"fresh{night}"));
            Remember();
            before = night == 2 + (seed % 5) ? RollBack() : links;
            if (night % 3 == 0)
            {
                Reject(links.Where(link => link.Value.Length > 0).ElementAt(night).Key);
            }
        }

        CheckHistory();
    }

    private Dictionary<string, string> RollBack()
    {
        var (run, tables) = published.ElementAt(1);
        new Engine().Rollback(new RollbackOptions(scratch["nightly"], $"{run}"));
        Mapped.Tables(scratch["nightly"]).Should().Be(tables);
        Remember();
        return Mapped.Links(scratch, "nightly");
    }

    private void Remember()
    {
        using var store = Store.OpenToRead(nightly.StorePath);
        published[store.Runs.Last.Id] = Mapped.Tables(scratch["nightly"]);
    }

    /// <summary>Every run's tables can be written again, and the changes of links add up from the first to the last.</summary>
    private void CheckHistory()
    {
        using var job = new Job();
        using var store = Store.OpenToRead(nightly.StorePath);
        foreach (var (run, tables) in published)
        {
            using (var folder = new ResultFolder(scratch[$"as-of{run}"], job))
            {
                ResultTables.Write(new Outcomes(store, store.Runs.Resolve($"{run}")), folder, job);
                folder.PublishFiles();
            }

            Mapped.Tables(scratch[$"as-of{run}"]).Should().Be(tables, $"run {run} wrote them");
        }

        var links = Mapped.Links(scratch, $"as-of{published.Keys.First()}");
        foreach (var row in store.Database.Rows(row => (Id: row.Text(0), Old: row.Text(1), New: row.Text(2), Why: row.Text(3)),
            "SELECT source_id, old_target_ids, new_target_ids, why FROM link_changes ORDER BY run"))
        {
            links.GetValueOrDefault(row.Id, "").Should().Be(row.Old);
            row.Why.Should().NotContain("placeholder");
            links[row.Id] = row.New;
        }

        links.Where(link => link.Value != "").Should().BeEquivalentTo(Mapped.Links(scratch, "nightly").Where(link => link.Value != ""));
    }

    private string Counts(string folder)
    {
        var summary = JsonNode.Parse(scratch.Read($"{folder}/summary.json")).AsObject();
        summary.Remove("changes");
        return summary.ToJsonString();
    }

    private List<string> PlainSql(string folder)
    {
        using var store = Store.OpenToRead(scratch[$"{folder}/mapper.db"]);
        return store.Database.Rows(row => row.Text(0), """
            SELECT concat_ws(' ', side, scheme, value, record_id) FROM pids
            UNION ALL SELECT concat_ws(' ', source_id, target_id, matched_by) FROM links
            UNION ALL SELECT concat_ws(' ', source_id, cause) FROM cases WHERE closed_run IS NULL ORDER BY 1
            """);
    }

    /// <summary>Passes an ordinary night with one rarer event, and returns the options of the run that is to publish it.</summary>
    private MapOptions PassNight(int rareEvent, MapOptions options)
    {
        switch (rareEvent)
        {
            case 0:
                world.PassNight(world.ChangeExporter);
                return options;
            case 1:
                world.PassNight(world.CancelCounts);
                return nightly;
            case 2:
                EditOnANightThatIsStopped();
                return options;
            case 3:
                world.PassNight(world.KillSurvivor);
                return options;
            case 4:
                SwapSourceForALookAlike();
                return options;
            case 5:
                AgeTheStore();
                return options;
            case 6 when hasManifest:
                CopyHalfARelease();
                return options;
            case 7:
                DoubleEveryWork();
                return options;
            case 8 when hasMergedList:
                world.PassNight();
                Without(Path.Combine(world.Data, "works/merged_ids.csv.gz"), () => Refused(nightly, Failure.Failed, "*no merged_ids list*"));
                return options;
            case 10:
                world.PassNight();
                FailWhilePublishing(options);
                return options;
            case 9 when Mapped.Tables(scratch["nightly"]).Contains(",person,"):
                world.PassNight();
                Without(Decisions.Path, () => Refused(nightly with { MaxLoss = 0.99 }, Failure.TooMuchLost, "*decisions.db is gone*"));
                return options;
            default:
                world.PassNight();
                return options;
        }
    }

    /// <summary>Leaves the store as a kill does that comes after its commit and before the files are swapped in.</summary>
    private void FailWhilePublishing(MapOptions options)
    {
        var files = Directory.GetFiles(scratch["nightly"]).Where(path => !path.Contains(".db")).ToList();
        files.ForEach(path => File.Copy(path, $"{scratch["kept "]}{Path.GetFileName(path)}", overwrite: true));
        Map(options);
        files.ForEach(path => File.Copy($"{scratch["kept "]}{Path.GetFileName(path)}", path, overwrite: true));
        using var store = Store.OpenToWrite(nightly.StorePath);
        store.Database.Execute("UPDATE run SET state = 'publishing', stamps = '' WHERE id = (SELECT max(id) FROM run)");
        store.Commit();
    }

    private void EditOnANightThatIsStopped()
    {
        var edited = world.EditInPlace();
        var rows = world.Rows.ToList();
        world.Rows.RemoveRange(1, rows.Count - 1);
        world.Save();
        Refused(nightly with { MaxLoss = 0.5 }, Failure.TooMuchLost, "*would vanish*");
        world.Rows.AddRange(rows.Skip(1));
        world.PassNight(() => world.ShrinkPartitionOf(edited));
    }

    private void SwapSourceForALookAlike()
    {
        var old = new FileInfo(world.Meta);
        var (length, time) = (old.Length, old.LastWriteTimeUtc);
        (world.Rows[0], world.Rows[1]) = (world.Rows[0] with { Omid = world.Rows[1].Omid }, world.Rows[1] with { Omid = world.Rows[0].Omid });
        world.Save();
        new FileInfo(world.Meta).Length.Should().Be(length);
        File.SetLastWriteTimeUtc(world.Meta, time);
    }

    /// <summary>Makes the store one that other readers filled, and that missed every PID of the target.</summary>
    private void AgeTheStore()
    {
        using (var store = Store.OpenToWrite(nightly.StorePath))
        {
            var current = Mapper.Collections.ReaderRevision.Current;
            store.Database.Execute("UPDATE setting SET value = replace(value, ?, 'r0')", current);
            store.Database.Execute("UPDATE file SET stamp = replace(stamp, ?, 'r0')", current);
            store.Database.Execute("UPDATE file SET stamp = 'a hash with r0 in it' WHERE name LIKE '%/'");
            store.Target.Pids.Clear();
            store.Commit();
        }

        world.PassNight();
    }

    private void CopyHalfARelease()
    {
        var part = Directory.GetFiles(Path.Combine(world.Data, "works"), "part_000.gz", SearchOption.AllDirectories).Order().First();
        world.PassNight();
        var whole = File.ReadAllBytes(part);
        File.WriteAllBytes(part, Scratch.Gzip(world.Works[0].Json));
        for (var attempt = 0; attempt < 2; attempt++)
        {
            Refused(nightly, Failure.Failed, $"*{part} has 1 record where its manifest lists*");
        }

        File.WriteAllBytes(part, whole);
    }

    private void DoubleEveryWork()
    {
        List<World.Work> twins = null;
        world.PassNight(() => twins = world.DoubleWorks());
        Refused(nightly with { MaxLoss = 0.5 }, Failure.TooMuchLost, "*with one target*would have several*");
        world.Works.RemoveAll(twins.Contains);
        world.Save();
    }

    private void Reject(string sourceId) =>
        Decisions.Record("Ana", [new Decision("mapping", sourceId, ReviewVerdict.Reject) { Reviewer = "Ana", When = new DateTime(2026, 6, 1) }], long.MaxValue);

    private void Without(string path, Action run)
    {
        File.Move(path, scratch["aside"]);
        run();
        File.Move(scratch["aside"], path);
    }

    private void Refused(MapOptions options, Failure failure, string message)
    {
        var tables = Mapped.Tables(scratch["nightly"]);
        FluentActions.Invoking(() => Map(options)).Should().Throw<MapperException>().WithMessage(message).Which.Failure.Should().Be(failure);
        Assert.Equal(tables, Mapped.Tables(scratch["nightly"]));
    }

    private void Map(MapOptions options) => Mapped.Run(options, threads: 3, memory);

    private string Fresh(int night)
    {
        var folder = Directory.CreateDirectory(scratch[$"fresh{night}"]).FullName;
        if (File.Exists(Decisions.Path))
        {
            File.Copy(Decisions.Path, DecisionFile.In(folder).Path);
        }

        Mapped.Run(new MapOptions(world.Meta, world.OpenAlex, folder), threads: 1);
        return Mapped.Tables(folder);
    }
}
