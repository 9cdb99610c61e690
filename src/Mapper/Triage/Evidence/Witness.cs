using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Triage.Evidence;

/// <summary>What one record says about itself. The costly parts are worked out once, and only if a rule asks.</summary>
internal sealed class Witness
{
    /// <summary>What the DOI of a preprint server or repository adds to <see cref="Distance"/>.</summary>
    public const int HostedDistance = 4;

    private const int LongestTitle = 2000;

    private bool? isNotice;
    private (string, int)? version;

    public Witness(BibRecord record, TriageRules rules)
    {
        Record = record;
        Rules = rules;

        // A record with a publisher's DOI is a publication, whatever copies it also lists.
        foreach (var pid in record.Pids)
        {
            IsVenue |= pid.Scheme == PidScheme.Issn;
            if (pid.Scheme == PidScheme.Doi && (Doi.Length == 0 || Host is not null))
            {
                Doi = pid.Value;
                Host = rules.PreprintDois.Match(Doi) ? "a preprint server" : rules.RepositoryDois.Match(Doi) ? "a repository" : null;
            }
        }

        Distance = (Host is null ? 0 : HostedDistance) + (rules.PreprintTypes.Contains(record.Type) ? 2 : 0)
            + (record.Version is "submittedVersion" or "acceptedVersion" ? 1 : 0);
    }

    public BibRecord Record { get; }

    public TriageRules Rules { get; }

    public string Id => Record.Id;

    public string Doi { get; } = "";

    public bool IsVenue { get; }

    /// <summary>Where the DOI says that it lies, if not with a publisher.</summary>
    public string? Host { get; }

    /// <summary>How far it is from a version of record; 0 where nothing says that it is not one.</summary>
    public int Distance { get; }

    public bool IsBook => Rules.BookTypes.Contains(Record.Type) || HasBookDoi;

    public bool HasBookDoi => DoiShape.BookIsbn(Doi) is not null || Rules.BookDois.Match(Doi);

    public (string Stem, int Number) Version => version ??= DoiShape.Version(Doi, bareNumbers: Host is not null || Rules.NumberedDois.Match(Doi));

    /// <summary>The folded title without a label such as "Retracted"; empty for a stand-in.</summary>
    public string Title => field ??= FoldTitle();

    public string[] Words => field ??= Title.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words that say something about the subject.</summary>
    public string[] Terms => field ??= Array.FindAll(Words, word => !Titles.IsFunctionWord(word));

    public string Language => field ??= Evidence.Language.Of(Written, Words);

    public PersonName Author => field ??= Record.Authors is [var first, ..] ? NameParser.Parse(first) : PersonName.Unusable;

    /// <summary>Whether its type or its title says outright that it is about another work.</summary>
    public bool IsNotice =>
        isNotice ??= Rules.NoticeTypes.Contains(Record.Type)
            || Opening(Rules.NoticeOpenings) is not null
            || Rules.NoticeWords.Contains(Title);

    /// <summary>The title as evidence quotes it.</summary>
    public string Quoted => Titles.Clean(Written) switch
    {
        "" => "no title",
        { Length: > 90 } title => $"“{title.AsSpan(0, char.IsHighSurrogate(title[79]) ? 79 : 80)}…”",
        var title => $"“{title}”",
    };

    private string Written => Record.Title.Length > LongestTitle ? Record.Title[..LongestTitle] : Record.Title;

    public string? Opening(string[] phrases) => Opening(Title, phrases);

    public Pid? SharedPid(Witness other)
    {
        foreach (var pid in Record.Pids)
        {
            if (other.Record.Pids.Contains(pid))
            {
                return pid;
            }
        }

        return null;
    }

    private static string? Opening(string title, string[] phrases)
    {
        foreach (var phrase in phrases)
        {
            if (title.StartsWith(phrase, StringComparison.Ordinal) && (title.Length == phrase.Length || title[phrase.Length] == ' '))
            {
                return phrase;
            }
        }

        return null;
    }

    private string FoldTitle()
    {
        var title = Titles.Fold(Written);
        title = Opening(title, Rules.TitleLabels) is { } label ? title[label.Length..].TrimStart() : title;
        return Rules.MissingTitles.Contains(title) ? "" : title;
    }
}
