using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Tagged;

/// <summary>RIS, as Embase, Ovid, Scopus, Web of Science, EndNote and Zotero export it.</summary>
internal sealed partial class RisFormat() : CollectionFormat("RIS", "ris")
{
    protected override int Rank => 3;

    public override bool Recognises(InputFile file, ReadOptions options) =>
        TextFile.Peek(file).Split(['\n', '\r'], 21, StringSplitOptions.RemoveEmptyEntries).Take(20)
            .Any(line => TagLine().Match(line).Groups[1].Value == "TY");

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        TaggedEntry? entry = null;
        foreach (var (text, line) in TextLines.Read(file))
        {
            if (TagLine().Match(text) is not { Success: true } start)
            {
                entry?.Continue(text);
                continue;
            }

            var tag = start.Groups[1].Value;
            if (tag == "TY" && IsBegun(entry))
            {
                file.Tally.Count(1);
                file.Reject(entry!.Line, $"the entry has no ER line before the next starts on line {line}");
            }

            if (tag != "ER")
            {
                // Ovid writes numbers, links and even tags between entries.
                entry = entry is null || tag == "TY" ? new TaggedEntry(file, line) : entry;
                entry.Add(text, tag, text[start.Length..]);
            }
            else if (entry is not null)
            {
                file.Tally.Count(1);
                if (entry.Has("TY"))
                {
                    yield return new Entry(Record(entry), entry.Line, options.KeepOriginals ? entry.Original : "");
                }
                else
                {
                    file.Reject(entry.Line, "the entry does not start with a TY line");
                }

                entry = null;
            }
        }

        if (IsBegun(entry))
        {
            throw file.Error(entry!.Line, "the last entry has no ER line, so the file is cut off; if it is whole, add the line 'ER  - '");
        }
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        using var text = TextTo(output);
        foreach (var (original, origins) in entries)
        {
            text.Write($"{original}N1  - Origins: {origins.ReplaceLineEndings(" ")}\nER  - \n\n");
        }
    }

    private static bool IsBegun(TaggedEntry? entry) => entry is not null && (entry.Has("TY") || entry.Has("TI") || entry.Has("T1"));

    private static BibRecord Record(TaggedEntry entry)
    {
        var pids = new PidList().Add(PidScheme.Doi, entry.Lines("DO")).AddSerialNumbers(string.Join(';', entry.Lines("SN")));

        // EBSCO has its DOI in L3, and older exports in M3.
        foreach (var link in ((string[])["UR", "AN", "L3", "M3"]).SelectMany(entry.Lines))
        {
            pids.AddIfMarked(link);
        }

        var pmid = Pmid(entry);
        if (pmid.All(char.IsAsciiDigit))
        {
            pids.Add(PidScheme.Pmid, pmid);
        }

        if (entry["C2"].StartsWith("PMC", StringComparison.Ordinal))
        {
            pids.Add(PidScheme.Pmcid, entry["C2"]);
        }

        return pids.On(new BibRecord(entry["ID"])
        {
            Type = entry["TY"],
            Title = entry["TI", "T1", "CT", "BT"],
            Authors = [.. entry.Lines(entry.Has("AU") ? "AU" : "A1")],
            Year = Fields.Year(entry["PY"]) ?? Fields.Year(entry["Y1"]) ?? Fields.Year(entry["DA"]),
            Venue = Fields.First(entry["JF", "T2", "JO", "JA", "J2", "J1"], entry["TY"] == "BOOK" ? "" : entry["BT"]),
            Publisher = entry["PB"],
            Volume = entry["VL"],
            Issue = entry["IS"],
            Pages = Fields.First(Fields.Pages(entry["SP"], entry["EP"]), entry["TY"] == "JOUR" ? entry["C7"] : ""),
            Abstract = entry["AB", "N2"],
            Keywords = [.. entry.Lines("KW")],
        });
    }

    /// <summary>RIS has no tag for it, so a number is a PMID only where the database that wrote the entry puts one.</summary>
    private static string Pmid(TaggedEntry entry) => entry["DB"] switch
    {
        "Scopus" => entry["C2"],
        "Embase" or "Medline" when entry.Has("C5") => entry["C5"],
        "" when entry["DP"] == "NLM" => entry["AN"],
        var database when MedlineName().IsMatch(database) => Fields.First(entry["AN"], OvidPmid().Match(entry["L2"]).Value),
        _ => CochranePmid().Match(entry["C3"]).Value,
    };

    [GeneratedRegex(@"^ *([A-Z][A-Z0-9])(?:[ \u00A0]{2}[-–]|[ \u00A0][-–](?=[ \u00A0]|$))")]
    private static partial Regex TagLine();

    [GeneratedRegex(@"^(?:pubmed$|(?:ovid )?medline)", RegexOptions.IgnoreCase)]
    private static partial Regex MedlineName();

    [GeneratedRegex(@"(?<=&AN=)[0-9]+$")]
    private static partial Regex OvidPmid();

    [GeneratedRegex(@"(?<=\bPUBMED )[0-9]+")]
    private static partial Regex CochranePmid();
}
