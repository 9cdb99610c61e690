using Mapper.Collections;
using Mapper.Collections.Agents;
using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Web.Reconciliation;

/// <summary>A record that may be the one that was asked for.</summary>
/// <param name="Record">The record.</param>
/// <param name="Score">100 by an identifier, and at most 99 by a title.</param>
/// <param name="IsSure">Whether the client may take it without asking, if no other is.</param>
internal sealed record RecordMatch(BibRecord Record, double Score, bool IsSure);

/// <summary>Finds the records of one side for a query: by identifier, through the mapping where that names a record of the other side, or else by title.</summary>
internal sealed class Reconciler(Store store, StoredCollection side, TitleIndexes indexes) : IDisposable
{
    private const int TitlesCompared = 60;
    private const double LeastLikeness = 0.5;

    /// <summary>A shorter title, such as "Editorial", is no match by itself.</summary>
    private const int TellingWords = 4;

    private readonly Entities entities = store.Entities;
    private readonly Lookup lookup = new(store);
    private readonly Outcomes outcomes = Outcomes.Standing(store);
    private TitleIndex? titles;

    public StoredCollection Side => side;

    /// <summary>The type that every record has, besides its own.</summary>
    public string GeneralType => entities == Entities.Works ? "work" : AgentKind.Of(entities).Type;

    /// <summary>The properties that a query can give.</summary>
    public IEnumerable<(string Id, string Name)> Properties =>
    [
        .. PidScheme.All.Where(scheme => store.Source.Has(scheme) || store.Target.Has(scheme)).Select(scheme => (scheme.Name, $"Identifier: {scheme.Name}")),
        .. entities == Entities.Works ? ((string, string)[])[("year", "Year of publication"), ("author", "First author")] : [],
    ];

    private TitleIndex Index => titles ??= indexes.Open(store, side);

    public string[] TypesOf(BibRecord record) => [.. new[] { GeneralType, record.Type }.Where(type => type.Length > 0).Distinct()];

    /// <summary>Best first.</summary>
    public List<RecordMatch> Find(Query query)
    {
        var pids = query.Properties.SelectMany(property => property.Select(value => PidScheme.FromName(property.Key)?.Parse(value))).OfType<Pid>().ToList();
        var named = ByIdentifier(query.Text);
        var found = named.Concat(pids.SelectMany(pid => ByIdentifier($"{pid}"))
            .Select(each => each with { IsSure = each.IsSure && (named.Count > 0 || !HasAnotherTitle(query, each.Record)) }))
            .DistinctBy(each => each.Record.Id).ToList();
        if (found.Count == 0 && !IsIdentifier(query.Text))
        {
            found = ByTitle(query, pids);
        }
        else if (found.Count > 1)
        {
            found = found.ConvertAll(each => each with { IsSure = false });
        }

        bool HasType(RecordMatch each) => query.Types.Length == 0
            || (query.Strictness == "all" ? query.Types.All(TypesOf(each.Record).Contains) : query.Types.Any(TypesOf(each.Record).Contains));
        return [.. found.Where(each => HasType(each) || query.Strictness == "should")
            .Select(each => HasType(each) ? each : each with { Score = each.Score - 10, IsSure = false })
            .OrderByDescending(each => each.Score).Take(query.Limit)];
    }

    /// <summary>The records for what has been typed so far.</summary>
    public List<BibRecord> Suggest(string text, int most)
    {
        var named = ByIdentifier(text);
        if (named.Count > 0 || IsIdentifier(text))
        {
            return named.ConvertAll(each => each.Record);
        }

        return [.. Index.StartingWith(text, most).Concat(Index.Like(text, entities, most).Ids).Distinct().Select(side.Find).OfType<BibRecord>()];
    }

    public void Dispose() => titles?.Dispose();

    // A year or a small number is as likely a title as a PMID.
    private static bool IsSmallNumber(string text) => text.Length <= 4 && text.All(char.IsAsciiDigit);

    private static bool IsIdentifier(string text) => text.Length == 0 || (!IsSmallNumber(text) && Pid.Recognise(text).Count > 0);

    private static bool? YearAgrees(Query query, BibRecord record) =>
        query.Properties["year"].Select(Fields.Year).FirstOrDefault() is { } year && record.Year is { } own ? Math.Abs(year - own) <= 1 : null;

    private static bool? AuthorAgrees(Query query, BibRecord record) => query.Properties.Contains("author") && record.Authors is [var first, ..]
        ? query.Properties["author"].SelectMany(Fields.Authors).Any(name => PersonName.Parse(name).Matches(PersonName.Parse(first)))
        : null;

    private bool HasAnotherTitle(Query query, BibRecord record) =>
        !IsIdentifier(query.Text) && record.Title.Length > 0 && Likeness(query.Text, record.Title) < LeastLikeness;

    private List<RecordMatch> ByIdentifier(string text)
    {
        var found = text.Length > 0 ? lookup.Find(text).FindAll(each => each.Record is not null) : [];
        List<(BibRecord Record, bool IsSure)> records = [.. found.Where(each => each.Collection == side).Select(each => (each.Record!, true))];
        var suggested = "";
        foreach (var other in records.Count == 0 ? found : [])
        {
            foreach (var outcome in side == store.Source ? outcomes.LinkedTo(other.Record!) : outcomes.Find(other.Id) is { } own ? [own] : [])
            {
                var ids = side == store.Source ? [outcome.SourceId] : outcome.TargetIds;
                records.AddRange(ids.Select(side.Find).OfType<BibRecord>().Select(record => (record, outcome.Verdict is not { Conflicts.Count: > 0 })));
                suggested = outcome.Verdict?.Diagnosis.SuggestedTargetId ?? "";
            }
        }

        bool IsPassedOver(BibRecord record) => suggested.Length > 0 && side == store.Target && record.Id != suggested;
        return records.ConvertAll(each => new RecordMatch(each.Record, IsPassedOver(each.Record) ? 90 : 100, each.IsSure && !IsSmallNumber(text)));
    }

    private List<RecordMatch> ByTitle(Query query, List<Pid> pids)
    {
        var (ids, isCut) = Index.Like(query.Text, entities, TitlesCompared);
        var folded = Titles.Fold(query.Text);
        var isTelling = entities != Entities.Authors
            && folded.Split(' ').Count(word => !Titles.IsFunctionWord(word)) >= (entities == Entities.Works ? TellingWords : 2);
        List<RecordMatch> found = [];
        foreach (var record in ids.Select(side.Find).OfType<BibRecord>())
        {
            // The query's PIDs found nothing, so a record with another of the same scheme is probably another work.
            bool?[] facts = [YearAgrees(query, record), AuthorAgrees(query, record), pids.Exists(pid => record.PidsOf(pid.Scheme).Any()) ? false : null];
            var likeness = Likeness(query.Text, record.Title);
            var isExact = Titles.Fold(record.Title) == folded;
            if (likeness >= LeastLikeness)
            {
                var score = (isExact ? 95 : 90 * likeness) + facts.Sum(agrees => agrees switch { true => 2, false => -12, null => 0 });
                found.Add(new RecordMatch(record, Math.Round(score, 1), isExact && !isCut && !facts.Contains(false) && (isTelling || facts[1] == true)));
            }
        }

        return found.Count(each => each.IsSure) > 1 ? found.ConvertAll(each => each with { IsSure = false }) : found;
    }

    private double Likeness(string asked, string title)
    {
        if (entities == Entities.Authors)
        {
            return PersonName.Parse(asked).Compare(PersonName.Parse(title)) switch
            {
                NameAgreement.Full => 1,
                NameAgreement.Initials => 0.8,
                NameAgreement.Surname => 0.6,
                _ => 0,
            };
        }

        // Halfway to containment, so that a title without its subtitle still ranks high.
        string[] first = Titles.Words(asked), second = Titles.Words(title);
        return (Similarity.OfWords(first, second) + Similarity.Containment(first, second)) / 2;
    }
}
