using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.PubMed;

/// <summary>
/// PubMed's XML, from its baseline and update files or E-utilities.
/// The DTD is ignored, so no entity is ever fetched or expanded.
/// </summary>
internal sealed partial class PubMedXmlFormat() : CollectionFormat("PubMed XML", "xml")
{
    private const string Deletions = "DeleteCitation";

    public override bool Recognises(InputFile file, ReadOptions options) =>
        TextFile.Peek(file).TrimStart() is ['<', ..] head && (head.Contains("<PubmedArticle") || head.Contains("<PubmedBookArticle"));

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var text = Open(file);
        var linesBefore = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            linesBefore += text.Read() == '\n' ? 1 : 0;
        }

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        using var xml = XmlReader.Create(text, settings);
        while (NextElement(xml, file, linesBefore) is var (element, line))
        {
            var isDeletion = element.Name == Deletions;
            var citation = element.Element("MedlineCitation") ?? element.Element("BookDocument");
            foreach (var id in isDeletion ? element.Elements("PMID") : (IEnumerable<XElement?>)[citation?.Element("PMID")])
            {
                file.Tally.Count(1);
                var written = id is null ? "" : PubMedArticle.Text(id);
                if (id is null || PidScheme.Pmid.Parse(written) is not { } pmid)
                {
                    var reason = isDeletion ? $"the deleted {MapperException.Quote(written)} is not a PMID" : "the article has no PMID";
                    file.Reject(line, reason);
                    continue;
                }

                var record = isDeletion ? new BibRecord(pmid.ToString()) : PubMedArticle.Read(pmid, element, citation!);
                var original = options.KeepOriginals && !isDeletion ? element.ToString(SaveOptions.DisableFormatting) : "";
                yield return new Entry(record with { Revision = new Revision(Version(id), isDeletion) }, line, original);
            }
        }
    }

    /// <summary>Origins go in comments, which keeps the file valid under PubMed's DTD.</summary>
    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        using var text = TextTo(output);
        text.WriteLine("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<PubmedArticleSet>");
        foreach (var (original, origins) in entries)
        {
            var plain = string.Concat(origins.Select(letter => char.IsControl(letter) ? ' ' : letter));
            text.WriteLine($"{new XComment($" Origins: {plain} ")}\n{original}");
        }

        text.WriteLine("</PubmedArticleSet>");
    }

    /// <summary>In the encoding that the XML declares, unless a byte-order mark or the user names one.</summary>
    private static TextReader Open(InputFile file)
    {
        var declared = DeclaredEncoding().Match(Encoding.Latin1.GetString(file.Head.Span));
        var encoding = file.Job.Encoding is null && declared.Success ? TextFile.FindEncoding(declared.Groups[1].Value) : null;
        return encoding is null ? TextFile.Open(file) : new StreamReader(file.Stream, encoding, leaveOpen: true);
    }

    private static (XElement Element, long Line)? NextElement(XmlReader xml, InputFile file, int linesBefore)
    {
        try
        {
            do
            {
                if (xml is { NodeType: XmlNodeType.Element, Name: "PubmedArticle" or "PubmedBookArticle" or Deletions })
                {
                    var line = ((IXmlLineInfo)xml).LineNumber + linesBefore;
                    return ((XElement)XNode.ReadFrom(xml), line);
                }
            }
            while (xml.Read());

            return null;
        }
        catch (XmlException error)
        {
            var cause = error.Message.Split(" Line ")[0].TrimEnd('.');
            var line = Math.Max(error.LineNumber, 1) + linesBefore;
            throw file.Error(line, $"not well-formed XML, so the file is damaged or cut off ({cause})");
        }
    }

    /// <summary>The versions of a citation share its PMID, and one that is not versioned is the first.</summary>
    private static int Version(XElement pmid) =>
        int.TryParse((string?)pmid.Attribute("Version"), out var version) && version > 0 ? version : 1;

    [GeneratedRegex("""^\s*<\?xml [^>]*encoding=["'](?!utf)([\w.-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredEncoding();
}
