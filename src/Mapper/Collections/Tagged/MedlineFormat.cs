using System.Text.RegularExpressions;
using Mapper.Collections.PubMed;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Tagged;

/// <summary>PubMed's tagged export, which it also calls the PubMed format and saves as <c>.nbib</c>.</summary>
internal sealed partial class MedlineFormat() : CollectionFormat("MEDLINE", "nbib")
{
    public override bool Recognises(InputFile file, ReadOptions options) => TextFile.Peek(file).AsSpan().TrimStart().StartsWith("PMID-");

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        foreach (var entry in Entries(file))
        {
            file.Tally.Count(1);
            if (PidScheme.Pmid.Parse(entry["PMID"]) is { } pmid)
            {
                yield return new Entry(Record(pmid, entry), entry.Line, options.KeepOriginals ? entry.Original : "");
            }
            else
            {
                file.Reject(entry.Line, "the entry does not start with a PMID");
            }
        }
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        using var text = TextTo(output);
        foreach (var (original, origins) in entries)
        {
            text.Write($"{original}GN  - Origins: {origins.ReplaceLineEndings(" ")}\n\n");
        }
    }

    private static IEnumerable<TaggedEntry> Entries(InputFile file)
    {
        TaggedEntry? entry = null;
        var followsBlank = false;
        foreach (var (text, line) in TextLines.Read(file))
        {
            var isBlank = string.IsNullOrWhiteSpace(text);
            if (TagLine().Match(text) is { Success: true, Groups: [_, { Value: var tag }] } start)
            {
                // A blank line alone does not end an entry, since some editors double every line break.
                if (entry is not null && (tag == "PMID" || (followsBlank && entry.Has("SO")) || (tag == "TI" && entry.Has(tag))))
                {
                    yield return entry;
                    entry = null;
                }

                (entry ??= new TaggedEntry(file, line)).Add(text, tag, text[start.Length..]);
            }
            else if (!isBlank)
            {
                entry?.Continue(text);
            }

            followsBlank = isBlank;
        }

        if (entry is not null)
        {
            yield return entry;
        }
    }

    private static BibRecord Record(Pid pmid, TaggedEntry entry) => new PidList()
        .Add(PidScheme.Pmid, pmid.Value)
        .Add(PidScheme.Doi, entry.All("LID").Concat(entry.All("AID")).Where(id => id.EndsWith("[doi]", StringComparison.Ordinal)))
        .Add(PidScheme.Pmcid, entry["PMC"])
        .Add(PidScheme.Isbn, entry.All("ISBN"))
        .On(new BibRecord(pmid.ToString())
        {
            Type = PublicationTypes.Main(entry.All("PT")),
            Title = entry["TI", "BTI", "TT"],
            Authors = [.. entry.All(Array.Find(["FAU", "AU"], entry.Has) ?? "CN")],
            Year = Fields.Year(entry["DP"]),
            Venue = Fields.First(entry["JT", "TA"], entry.Has("TI") ? entry["BTI"] : ""),
            Publisher = entry["PB"],
            Volume = entry["VI"],
            Issue = entry["IP"],
            Pages = entry["PG"],
            Abstract = entry["AB"],
            Keywords = [.. entry.All("OT").Concat(entry.All("MH"))],
        });

    [GeneratedRegex(@"^([A-Z]{2,4})[ \u00A0]{0,2}[-–](?=[ \u00A0]|$)")]
    private static partial Regex TagLine();
}
