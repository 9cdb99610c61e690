using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Authors.Mentions;

/// <summary>A mention, and where it was read.</summary>
internal readonly record struct SourcedMention(Mention Mention, string File, long Line);

/// <summary>Reads the mentions of a table, a Meta dump or an OpenAlex snapshot, telling them apart by their content.</summary>
internal sealed class MentionSource(string location, Job job, bool allowPartial)
{
    public const string Table = "table";

    private const int WarningsShown = 5;
    private const string PlaceholderOrcid = "0000-0000-0000-0000";

    /// <summary><c>table</c>, <c>meta</c> or <c>openalex</c>, once reading has begun.</summary>
    public string Format { get; private set; } = "";

    public long BadYears { get; private set; }

    public long BadOrcids { get; private set; }

    public IEnumerable<SourcedMention> Read()
    {
        var (strays, firstStray) = (0, (MapperException?)null);
        foreach (var file in Inputs.Read(location, job))
        {
            var mentions = Open(file, out var format, out var whyNot);
            if (format == "openalex" && Format.Length == 0)
            {
                Format = format;
                break;
            }

            if (mentions is null)
            {
                (strays, firstStray) = (strays + 1, firstStray ?? whyNot);
                continue;
            }

            Format = Format.Length == 0 || Format == format ? format : throw new MapperException($"{location} holds both a Meta dump and a table of mentions: point at one.");
            foreach (var mention in mentions)
            {
                yield return mention;
            }
        }

        if (Format == "openalex")
        {
            foreach (var mention in OpenAlexMentions.Read(location, job, allowPartial, this))
            {
                yield return mention;
            }
        }
        else if (Format.Length == 0)
        {
            throw firstStray ?? new MapperException($"{location} holds no files.");
        }
        else if (strays > 0)
        {
            job.Warn($"In {location}, {Plural.Of(strays, "file holds no mentions and was", "files hold no mentions and were")} passed over. {firstStray!.Message}");
        }

        if (BadYears + BadOrcids > WarningsShown)
        {
            job.Warn($"In all, {Plural.Of(BadYears, "year")} and {Plural.Of(BadOrcids, "ORCID")} are bad. Their mentions are kept.");
        }
    }

    /// <summary>The year in a cell. Text without one earns a warning.</summary>
    public int? Year(string text, Func<string> place)
    {
        var year = int.TryParse(text, out var number) && number is >= 1000 and <= 2100 ? number : text.Length == 0 ? null : Collections.Fields.Year(text);
        if (year is null && text.Length > 0)
        {
            BadYears++;
            Warn($"{place()}: {MapperException.Quote(text)} is no year; the mention is kept without one.");
        }

        return year;
    }

    /// <summary>An ORCID in normal form, or empty. One with a wrong check digit earns a warning but still counts, as any identifier does.</summary>
    public string Orcid(string text, Func<string> place)
    {
        if (text.Length == 0)
        {
            return "";
        }

        var orcid = PidScheme.Orcid.Parse(text) is { Value: not PlaceholderOrcid } parsed ? parsed : (Pid?)null;
        if (orcid is not { HasValidCheckDigit: true })
        {
            BadOrcids++;
            Warn($"{place()}: {MapperException.Quote(text)} {(orcid is null ? "is no ORCID; the mention is kept without one" : "is an ORCID with a wrong check digit; it is used as written")}.");
        }

        return orcid?.Value ?? "";
    }

    private IEnumerable<SourcedMention>? Open(InputFile file, out string format, out MapperException? whyNot)
    {
        (format, whyNot) = ("", null);
        if (TextFile.Peek(file).AsSpan().TrimStart().StartsWith('{') || file.Head.Span.StartsWith("PAR1"u8))
        {
            (format, whyNot) = ("openalex", new MapperException($"{file.Name} is no table."));
            return null;
        }

        if (TableLayout.Find(file, columns => columns.Contains("mention_id")) is null && TableLayout.Find(file, MetaMentions.IsHeader) is { } meta)
        {
            format = "meta";
            return MetaMentions.Read(new TableReader(file, meta), this);
        }

        try
        {
            format = Table;
            return MentionTable.Read(TableReader.Open(file, "mention_id", "name"), this);
        }
        catch (MapperException error) when (file.Path.Length > 0 && TableLayout.Find(file, columns => columns.Contains("mention_id") || columns.Contains("name")) is null)
        {
            whyNot = error;
            return null;
        }
    }

    private void Warn(string message)
    {
        if (BadYears + BadOrcids <= WarningsShown)
        {
            job.Warn(message);
        }
    }
}
