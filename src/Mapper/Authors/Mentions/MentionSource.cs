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
}

/// <summary>A mention, and where it was read.</summary>
internal readonly record struct SourcedMention(Mention Mention, string File, long Line);

/// <summary>Reads the mentions of a program, a table, a Meta dump or an OpenAlex snapshot, telling files apart by their content.</summary>
internal sealed class MentionSource(MentionInput input, Job job)
{
    private const int WarningsShown = 5;
    private const string PlaceholderOrcid = "0000-0000-0000-0000";

    public bool AllowPartial { get; init; }

    /// <summary>Null until reading has begun.</summary>
    public MentionFormat? Format { get; private set; }

    public long BadYears { get; private set; }

    public long BadOrcids { get; private set; }

    public IEnumerable<SourcedMention> Read()
    {
        Format = input.Mentions is null ? null : MentionFormat.Memory;
        foreach (var mention in input.Mentions is { } given ? MemoryMentions.Read(given, this, job) : ReadFiles(input.Location))
        {
            yield return mention;
        }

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

        var year = int.TryParse(text, out var number) && number is >= 1000 and <= 2100 ? number : Collections.Fields.Year(text);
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
        var strays = 0;
        MapperException? firstStray = null;
        foreach (var file in Inputs.Read(location, job))
        {
            var opened = MentionFile.Open(file, this);
            if (opened.Format == MentionFormat.OpenAlex && Format is null)
            {
                Format = MentionFormat.OpenAlex;
                break;
            }

            if (opened.WhyNot is not null)
            {
                strays++;
                firstStray ??= opened.WhyNot;
                continue;
            }

            Format ??= opened.Format;
            if (Format != opened.Format)
            {
                throw new MapperException($"{location} holds both a Meta dump and a table of mentions: point at one.");
            }

            foreach (var mention in opened.Mentions)
            {
                yield return mention;
            }
        }

        if (Format == MentionFormat.OpenAlex)
        {
            foreach (var mention in OpenAlexMentions.Read(location, job, AllowPartial, this))
            {
                yield return mention;
            }
        }
        else if (Format is null)
        {
            throw firstStray ?? new MapperException($"{location} holds no files.");
        }
        else if (firstStray is not null)
        {
            var files = Plural.Of(strays, "file holds no mentions and was", "files hold no mentions and were");
            job.Warn($"In {location}, {files} passed over. {firstStray.Message:@Reason}");
        }
    }

    private void Warn(LogMessage message)
    {
        if (BadYears + BadOrcids <= WarningsShown)
        {
            job.Warn(message);
        }
    }
}
