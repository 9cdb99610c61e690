namespace Mapper.Storage;

internal enum OnDamage
{
    Refuse,

    /// <summary>For checking and repairing.</summary>
    Open,
}

/// <summary>
/// Checksums of the rows that carry none of their own, renewed at each commit. Whoever opens a store checks the settings and the list
/// of runs. A writer also checks the contents: the lists of what was read, and that no chunk or block has gone missing.
/// </summary>
internal sealed class Seals(Store store)
{
    private const string OfSettings = "seal of settings";
    private const string OfRuns = "seal of runs";
    private const string OfContents = "seal of contents";

    /// <summary>Starts the name of a sorted table among the contents.</summary>
    public const string BlocksOf = "blocks of ";

    private static readonly Dictionary<string, string> Lists = new()
    {
        ["part"] = "SELECT * FROM part",
        ["file"] = "SELECT * FROM file",
        ["reject"] = "SELECT * FROM reject",
        ["pid_kind"] = "SELECT * FROM pid_kind",
        ["chunk"] = "SELECT count(*), total(part) FROM chunk",
    };

    private Database Database => store.Database;

    public bool AreRunsWhole => store[OfRuns] is "" || store[OfRuns] == DigestRuns();

    public bool AreSettingsWhole => store[OfSettings] is "" || store[OfSettings] == string.Join(' ', Settings().Select(setting => setting.Digest));

    public void Check(bool isWriter)
    {
        if (!AreSettingsWhole)
        {
            throw Database.Damaged("a setting fails its checksum");
        }

        if (!AreRunsWhole)
        {
            throw Database.Damaged("the list of runs and sources fails its checksum");
        }

        if (isWriter && ChangedContents() is [var first, ..])
        {
            throw Database.Damaged($"the list of {MapperException.Quote(first)} fails its checksum");
        }
    }

    public void Renew() => Renew(string.Join('\n', Contents().Select(item => $"{item.Key}\t{item.Value}")));

    /// <summary>The contents go unchecked until the next <see cref="Renew()"/>.</summary>
    public void RenewWithoutContents() => Renew(contents: "");

    /// <summary>The names of the settings that fail their checksum, which may be the damaged part.</summary>
    public List<string> DamagedSettings()
    {
        var known = store[OfSettings].Split(' ').ToHashSet();
        return AreSettingsWhole ? [] : [.. Settings().Where(setting => !known.Contains(setting.Digest)).Select(setting => setting.Name)];
    }

    public void RemoveDamagedSettings()
    {
        var known = store[OfSettings].Split(' ').ToHashSet();
        foreach (var setting in Settings().Where(setting => !known.Contains(setting.Digest)))
        {
            Database.Execute("DELETE FROM setting WHERE hex(name) = ?", setting.NameInHex);
        }
    }

    /// <summary>The SQL tables, and after <see cref="BlocksOf"/> the sorted tables, that are not as they were sealed.</summary>
    public List<string> ChangedContents()
    {
        var then = SealedContents();
        if (then.Count == 0)
        {
            return [];
        }

        var now = Contents();
        return [.. then.Keys.Union(now.Keys).Where(name => then.GetValueOrDefault(name) != now.GetValueOrDefault(name))];
    }

    /// <summary>The sorted tables that had any block at the last commit.</summary>
    public List<string> SealedTables() =>
        [.. SealedContents().Keys.Where(name => name.StartsWith(BlocksOf, StringComparison.Ordinal)).Select(name => name[BlocksOf.Length..])];

    private void Renew(string contents)
    {
        if (store.Format > 1)
        {
            store[OfContents] = contents;
            store[OfRuns] = DigestRuns();
            store[OfSettings] = string.Join(' ', Settings().Select(setting => setting.Digest));
        }
    }

    private Dictionary<string, string> SealedContents() => DamagedSettings().Contains(OfContents) ? []
        : store[OfContents].Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).ToDictionary(line => line[0], line => line[^1]);

    private Dictionary<string, string> Contents()
    {
        var contents = Lists.ToDictionary(list => list.Key, list => new RowDigest().AddRows(Database, list.Value).Value);
        using var tables = Database.Query("SELECT sorted_table, count(*) FROM block GROUP BY sorted_table");
        while (tables.Step())
        {
            contents[BlocksOf + tables.Text(0)] = tables.Text(1);
        }

        return contents;
    }

    // A run's folder is left out, since a backup changes it. Its summary has a checksum of its own.
    private string DigestRuns() => new RowDigest()
        .AddRows(Database, "SELECT id, source, state, started, ended, error, stamps FROM run")
        .AddRows(Database, "SELECT * FROM source").Value;

    private List<Setting> Settings()
    {
        List<Setting> settings = [];
        using var rows = Database.Query("SELECT name, value, hex(name) FROM setting WHERE name <> ? ORDER BY name", OfSettings);
        while (rows.Step())
        {
            settings.Add(new Setting(rows.Text(0), rows.Text(2), new RowDigest().Add(rows).Value[^8..]));
        }

        return settings;
    }

    private sealed record Setting(string Name, string NameInHex, string Digest);
}
