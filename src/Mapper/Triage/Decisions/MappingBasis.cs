using System.IO.Hashing;
using System.Text;
using Mapper.Identifiers;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Text;

namespace Mapper.Triage.Decisions;

/// <summary>
/// The evidence behind a decision on a source record: its targets, the targets that its other PIDs lead to, and a digest of each
/// record's title, year and DOIs. It reads <c>#1f2e3d4c W1#a0b1c2d3 ~W2</c>.
/// </summary>
internal sealed class MappingBasis(Store store)
{
    public string Of(string sourceId, IEnumerable<string> targets, IEnumerable<string> others) => string.Join(' ', [
        $"#{Digest(store.Source, sourceId)}",
        .. targets.Select(id => $"{Escape(id)}#{Digest(store.Target, id)}"),
        .. others.Select(id => $"~{Escape(id)}")]);

    /// <summary>The source record that a subject has become.</summary>
    public string Source(string subject) => Follow(store.Source, subject);

    /// <summary>The target that a choice has become.</summary>
    public string Target(string choice) => choice.Length == 0 ? "" : Follow(store.Target, choice);

    /// <summary>Whether nothing has happened since a decision but merges. The survivor of a merge may look different.</summary>
    public bool Holds(Decision decision, string sourceId, IReadOnlyCollection<string> targets, IEnumerable<string> others)
    {
        var choice = Target(decision.Choice);
        var tokens = decision.Basis.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (tokens.Length == 0)
        {
            return choice.Length == 0 || store.Target.Find(choice) is not null;
        }

        var then = tokens.Skip(1).Where(token => token[0] != '~').Select(token => token.Split('#'))
            .Select(parts => (Id: Uri.UnescapeDataString(parts[0]), Digest: parts[^1])).ToLookup(target => Target(target.Id));
        var known = tokens.Where(token => token[0] == '~').Select(token => Target(Uri.UnescapeDataString(token[1..]))).Concat(targets).ToHashSet();
        return then.Count == targets.Count && targets.All(then.Contains) && others.All(known.Contains) && (choice.Length == 0 || known.Contains(choice))
            && (decision.Subject != sourceId || tokens[0] == $"#{Digest(store.Source, sourceId)}")
            && then.All(target => target.Any(earlier => earlier.Id != target.Key) || target.First().Digest == Digest(store.Target, target.Key));
    }

    private static string Escape(string id) => Uri.EscapeDataString(id).Replace("~", "%7E");

    private static string Follow(StoredCollection collection, string id) => collection.FollowMerges(id).Chain.LastOrDefault() ?? id;

    private static string Digest(StoredCollection collection, string id) => collection.Find(id) is { } record
        ? $"{(uint)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{Titles.Fold(record.Title)}\n{record.Year}\n{string.Join(' ', record.PidsOf(PidScheme.Doi))}")):x8}"
        : "";
}
