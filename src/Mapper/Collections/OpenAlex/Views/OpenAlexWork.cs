using System.Text;
using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>
/// A Work of any era of OpenAlex, from JSON or Parquet. A value is decoded only when it is asked for, and what is absent reads as empty.
/// It shows one Work after another, so each thread needs its own.
/// </summary>
internal sealed class OpenAlexWork
{
    private const int LongestKey = 31;

    // In the order of Member.
    private static readonly string[] Keys =
    [
        "id", "doi", "ids", "issn", "title", "display_name", "type", "publication_year", "publication_date", "language", "biblio",
        "updated_date", "primary_location", "host_venue", "authorships", "concepts", "topics", "primary_topic", "keywords",
        "referenced_works", "cited_by_count", SnapshotColumns.Abstract, "abstract", "is_xpac",
    ];

    private readonly byte[]?[] wantedKeys = new byte[Keys.Length][];
    private readonly int[][] wantedByLength = new int[LongestKey + 1][];
    private readonly JsonNode[] members = new JsonNode[Keys.Length];
    private JsonLine? line;

    public OpenAlexWork(WorkFields fields)
    {
        Array.Fill(wantedByLength, []);
        foreach (var key in SnapshotColumns.PathsOf(fields).Select(path => path.Split('.')[0]).Distinct())
        {
            var member = Array.IndexOf(Keys, key);
            wantedKeys[member] = Encoding.UTF8.GetBytes(key);
            wantedByLength[key.Length] = [.. wantedByLength[key.Length], member];
        }
    }

    private enum Member
    {
        Id, Doi, Ids, Issn, Title, DisplayName, Type, Year, Date, Language, Biblio,
        Updated, PrimaryLocation, HostVenue, Authorships, Concepts, Topics, PrimaryTopic, Keywords,
        References, CitedByCount, InvertedAbstract, PlainAbstract, Xpac,
    }

    /// <summary>The record as it was written. Of a Parquet row it has only the columns that were asked for.</summary>
    public ReadOnlySpan<byte> Json => line!.Root.Json.Span;

    /// <summary>Whether a text that was asked for is not valid Unicode.</summary>
    public bool MetBadText => line!.MetBadText || line.MetHalfPair;

    public JsonNode Id => this[Member.Id];

    /// <summary>Some records have it only here, and some only in <see cref="Ids"/>.</summary>
    public JsonNode Doi => this[Member.Doi];

    public WorkIds Ids => new(this[Member.Ids]);

    /// <summary>Only a Source that is read as a Work has any.</summary>
    public Values<JsonNode> Issns => Values.Plain(this[Member.Issn]);

    public JsonNode Title => this[Member.Title].Or(DisplayName);

    public JsonNode DisplayName => this[Member.DisplayName];

    public JsonNode Type => this[Member.Type];

    public JsonNode Year => this[Member.Year];

    public JsonNode Date => this[Member.Date];

    public JsonNode Language => this[Member.Language];

    public Biblio Biblio => new(this[Member.Biblio]);

    public JsonNode Updated => this[Member.Updated];

    public Location PrimaryLocation => new(this[Member.PrimaryLocation]);

    /// <summary>Records of 2022 have it in place of locations.</summary>
    public OpenAlexEntity HostVenue => new(this[Member.HostVenue]);

    /// <summary>Where it appeared, in either era.</summary>
    public OpenAlexEntity Source => PrimaryLocation.Source is { Exists: true } source ? source : HostVenue;

    public JsonNode Publisher => this[Member.PrimaryLocation]["source"u8]["host_organization_name"u8].Or(this[Member.HostVenue]["publisher"u8]);

    public bool IsXpac => this[Member.Xpac].IsTrue;

    public Values<Authorship> Authorships => new(this[Member.Authorships], static item => new Authorship(item));

    public Values<OpenAlexEntity> Concepts => Values.Entities(this[Member.Concepts]);

    public Values<OpenAlexEntity> Topics => Values.Entities(this[Member.Topics]);

    public OpenAlexEntity PrimaryTopic => new(this[Member.PrimaryTopic]);

    public Values<OpenAlexEntity> Keywords => Values.Entities(this[Member.Keywords]);

    /// <summary>The IDs of the Works that it cites.</summary>
    public Values<JsonNode> References => Values.Plain(this[Member.References]);

    public JsonNode CitedByCount => this[Member.CitedByCount];

    public InvertedAbstract Abstract => new(this[Member.InvertedAbstract]);

    /// <summary>Some clients of the API save the abstract as text.</summary>
    public JsonNode PlainAbstract => this[Member.PlainAbstract];

    // A field that was not asked for would be there in JSON and missing from Parquet, so neither gives it.
    private JsonNode this[Member member] => wantedKeys[(int)member] is null ? throw NotAskedFor(member) : members[(int)member];

    /// <summary>Turns to the Work that a line holds. Its members are found in one walk, since their order differs by era.</summary>
    public OpenAlexWork Show(JsonLine parsed)
    {
        line = parsed;
        Array.Clear(members);
        for (var found = parsed.Root.Members; found.MoveNext();)
        {
            var key = found.Key;
            foreach (var member in wantedByLength[Math.Min(key.Length, LongestKey)])
            {
                if (key.SequenceEqual(wantedKeys[member]))
                {
                    members[member] = found.Current;
                }
            }
        }

        return this;
    }

    private static InvalidOperationException NotAskedFor(Member member) => new($"{Keys[(int)member]} is not among the fields asked for.");
}
