using Mapper.Collections;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Authors.Mentions;

/// <summary>A summary names each in lower case.</summary>
internal enum MentionFormat
{
    Table,
    Meta,
    OpenAlex,
    Memory,
    Collection,
    Mixed,
}

/// <summary>A mention, and where it was read.</summary>
internal readonly record struct SourcedMention(Mention Mention, string File, long Line)
{
    /// <summary>Whether its id is the user's own. A dump or a collection may list a record twice.</summary>
    public bool NeedsOwnId { get; init; }
}

/// <summary>Reads the mentions of a program, tables, dumps and collections, telling files apart by their content.</summary>
internal sealed class MentionSource(MentionInput input, ReadOptions options, Job job)
{
    private const int WarningsShown = 5;
    private const string PlaceholderOrcid = "0000-0000-0000-0000";

    public MentionInput Input => input;

    public ReadOptions Options => options;

    /// <summary>Whether the mentions join others, so that a collection's own record ids might be taken.</summary>
    public bool IsAddition { get; init; }

    /// <summary>Null until reading has begun.</summary>
    public MentionFormat? Format { get; private set; }

    public long BadYears { get; private set; }

    public long BadOrcids { get; private set; }

    public IEnumerable<SourcedMention> Read()
    {
        Format = input.Mentions is null ? null : MentionFormat.Memory;
        foreach (var mention in input.Mentions is { } given ? MemoryMentions.Read(given, this, job) : input.Locations.SelectMany(ReadFiles))
        {
            yield return mention;
        }

        options.CheckColumnsWereFound();
        if (BadYears + BadOrcids > WarningsShown)
        {
            job.Warn($"In all, {Plural.Of(BadYears, "year")} and {Plural.Of(BadOrcids, "ORCID")} are bad. Their mentions are kept.");
        }
    }

    /// <summary>The year in a cell. Text without one earns a warning.</summary>
    public int? Year(string text, Func<string> place)
    {
        if (text.Length == 0)
        {
            return null;
        }

        var year = int.TryParse(text, out var number) && number is >= 1000 and <= 2100 ? number : Fields.Year(text);
        if (year is null)
        {
            BadYears++;
            Warn($"{place()}: {MapperException.Quote(text)} is no year; the mention is kept without one.");
        }

        return year;
    }

    /// <summary>An ORCID in normal form, or empty. One with a wrong check digit earns a warning but still counts.</summary>
    public string Orcid(string text, Func<string> place)
    {
        if (text.Length == 0)
        {
            return "";
        }

        if (PidScheme.Orcid.Parse(text) is not { Value: not PlaceholderOrcid } orcid)
        {
            BadOrcids++;
            Warn($"{place()}: {MapperException.Quote(text)} is no ORCID; the mention is kept without one.");
            return "";
        }

        if (!orcid.HasValidCheckDigit)
        {
            BadOrcids++;
            Warn($"{place()}: {MapperException.Quote(text)} is an ORCID with a wrong check digit; it is used as written.");
        }

        return orcid.Value;
    }

    private IEnumerable<SourcedMention> ReadFiles(string location)
    {
        MentionFormat? format = null;
        var strays = new List<MentionFile>();
        foreach (var file in Inputs.Read(location, job))
        {
            var opened = MentionFile.Open(file, this);
            if (opened.WhyNot is not null)
            {
                strays.Add(opened);
                if (opened.Format == MentionFormat.OpenAlex && format is null)
                {
                    break;
                }

                continue;
            }

            format ??= opened.Format;
            if (format != opened.Format)
            {
                throw new MapperException($"{location} holds both a Meta dump and a table of mentions: point at one.");
            }

            foreach (var mention in opened.Mentions)
            {
                yield return mention;
            }
        }

        if (format is not null && strays.Count > 0)
        {
            var files = Plural.Of(strays.Count, "file holds no mentions and was", "files hold no mentions and were");
            job.Warn($"In {location}, {files} passed over. {strays[0].WhyNot!.Message:@Reason}");
        }

        format ??= WholeFormat(location, strays);
        Format = Format is null || Format == format ? format : MentionFormat.Mixed;
        var whole = format switch
        {
            MentionFormat.OpenAlex => OpenAlexMentions.Read(location, job, options.AllowPartial, this),
            MentionFormat.Collection => CollectionMentions.Read(location, PrefixOf(location), options, job),
            _ => [],
        };
        foreach (var mention in whole)
        {
            yield return mention;
        }
    }

    /// <summary>What an input without a table of mentions is.</summary>
    private MentionFormat WholeFormat(string location, List<MentionFile> files)
    {
        if (files.Exists(file => file.Format == MentionFormat.Collection) && !Origins.HasSnapshotWorks(location, options, job))
        {
            return MentionFormat.Collection;
        }

        return files.Exists(file => file.Format != MentionFormat.Table)
            ? MentionFormat.OpenAlex
            : throw files.FirstOrDefault()?.WhyNot ?? new MapperException($"{location} holds no files.");
    }

    private string PrefixOf(string location)
    {
        if (input.Locations.Count == 1 && !IsAddition)
        {
            return "";
        }

        var isNameShared = input.Locations.Count(other => NameOf(other) == NameOf(location)) > 1;
        return $"{(isNameShared ? location : NameOf(location))}:";

        static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
    }

    private void Warn(LogMessage message)
    {
        if (BadYears + BadOrcids <= WarningsShown)
        {
            job.Warn(message);
        }
    }
}
