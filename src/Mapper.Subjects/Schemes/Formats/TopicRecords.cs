using System.Globalization;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Subjects.Schemes.Formats;

/// <summary>
/// A scheme with a record for each topic: OpenAlex's concepts and topics, as JSON Lines, Parquet or its spreadsheets,
/// or a user's table like them.
/// </summary>
internal sealed class TopicRecords(SchemeBuilder builder)
{
    private const int TopicLevel = 3;
    private static readonly string[] TopicTiers = ["domain", "field", "subfield"];
    private static readonly string[] IdKeys = ["openalex_id", "topic_id", "id"];
    private static readonly string[] OpenAlexNameKeys = ["display_name", "topic_name", "name"];
    private static readonly string[] NameKeys = [.. OpenAlexNameKeys, "label", "pref_label", "preflabel"];
    private static readonly string[] ParentKeys = ["parents", "parent_ids", "parent_id", "parent", "broader"];

    // Of a Parquet part, only these columns are fetched.
    private static readonly string[] AllKeys =
    [
        .. IdKeys, .. NameKeys, .. ParentKeys, "level", "description", "summary", "display_name_alternatives", "keywords", "ancestors.id",
        "wikidata", "wikidata_id", "ids.wikidata", "ids.wikipedia", "wikipedia_url",
        .. TopicTiers.SelectMany(tier => (string[])[$"{tier}.id", $"{tier}.display_name", $"{tier}_id", $"{tier}_name"]),
    ];

    // Null for a concept that lists only its ancestors, as the snapshot's do.
    private readonly Dictionary<string, List<string>?> parents = [];
    private readonly HashSet<string> inThisFile = [];

    public bool TryRead(InputFile file)
    {
        inThisFile.Clear();
        if (SnapshotRows.IsParquet(file) || TextFile.Peek(file).AsSpan().TrimStart().StartsWith('{'))
        {
            TopicRow.ReadLines(file, SnapshotColumns.Choose(AllKeys), Add);
            return true;
        }

        if (TableLayout.Find(file, columns => IdKeys.Any(columns.Contains) && NameKeys.Any(columns.Contains)) is not { } layout)
        {
            return false;
        }

        TopicRow.ReadTable(file, layout, Add);
        return true;
    }

    public void Finish()
    {
        foreach (var (id, listed) in parents)
        {
            if (listed is null)
            {
                builder.InferParents(id);
            }

            foreach (var parent in listed ?? [])
            {
                var whole = Collections.Fields.Whole(parent);
                builder.Relate(id, RelationKind.Broader, !parents.ContainsKey(parent) && parents.ContainsKey(whole) ? whole : parent);
            }
        }
    }

    private static List<string>? Ids(IReadOnlyList<string>? values) => values?.Select(TopicUris.IdOf).Distinct().ToList();

    private void Add(TopicRow row)
    {
        var written = row.First(IdKeys);
        var name = row.First(NameKeys);
        var level = row.First("level");
        var id = TopicUris.IdOf(written);
        if (id.Length == 0 || name.Length == 0)
        {
            row.Reject(id.Length == 0 ? "the topic has no id" : "the topic has no name");
            return;
        }

        if (!int.TryParse(Collections.Fields.Whole(level), NumberStyles.None, CultureInfo.InvariantCulture, out var depth) && level.Length > 0)
        {
            row.Reject($"the level {MapperException.Quote(level)} is not a whole number");
            return;
        }

        var subfield = AddTiers(row);
        id = subfield is not null && id.All(char.IsAsciiDigit) ? "T" + id : id;
        SetParents(id, subfield is not null ? [subfield] : Ids(ParentKeys.Select(key => row[key]).FirstOrDefault(values => values is not null)));

        // OpenAlex calls no column "label", so T1 in such a table is the user's own.
        var isOwn = !TopicUris.IsUri(written) && row.First(OpenAlexNameKeys).Length == 0;
        int? statedLevel = level.Length > 0 ? depth : null;
        var wikidata = PidScheme.Wikidata.Parse(row.First("wikidata", "wikidata_id", "ids.wikidata"));
        builder.Add(new TopicFacts(id)
        {
            Uri = isOwn ? TopicUris.LocalUri(id, builder.Name) : "",
            Label = name,
            Level = subfield is not null ? TopicLevel : statedLevel,
            Description = row.First("description", "summary"),
            AltLabels = [.. (row["display_name_alternatives"] ?? []).Except([name])],
            Keywords = row["keywords"] ?? [],
            SameAs = wikidata is { } item ? [$"http://www.wikidata.org/entity/{item.Value}"] : [],
            Links = row.First("ids.wikipedia", "wikipedia_url").Replace(' ', '_') is { Length: > 0 } page ? [page] : [],
            Ancestors = Ids(row["ancestors"]),
        });
    }

    /// <summary>
    /// A database exports a row for each parent, so those of one file add up. A later file holds a newer copy, which replaces them.
    /// </summary>
    private void SetParents(string id, List<string>? listed)
    {
        if (!inThisFile.Add(id) && parents[id] is { } earlier)
        {
            earlier.AddRange(listed ?? []);
        }
        else
        {
            parents[id] = listed;
        }
    }

    /// <summary>Adds the domain, field and subfield that a topic names, and gives the lowest.</summary>
    private string? AddTiers(TopicRow row)
    {
        if ((row["subfield"] ?? row["subfield_id"]) is null)
        {
            return null;
        }

        string? above = null;
        foreach (var (level, tier) in TopicTiers.Index())
        {
            if (row.First($"{tier}.id", $"{tier}_id") is { Length: > 0 } given)
            {
                var id = $"{tier}s/{Collections.Fields.Whole(given.Split('/')[^1])}";
                builder.Add(new TopicFacts(id) { Label = row.First($"{tier}.display_name", $"{tier}_name", tier), Level = level });
                parents[id] = above is null ? [] : [above];
                above = id;
            }
        }

        return above;
    }
}
