using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Mapper.Files;

namespace Mapper.Subjects.Shelving.Marc;

/// <summary>Reads MARCXML under any prefix, also within an OAI-PMH or SRU answer. No DTD or other file is ever fetched.</summary>
internal static partial class MarcXml
{
    private const int LongestRecord = 1 << 20;

    public static bool Recognise(InputFile file) => TextFile.Peek(file).TrimStart() is ['<', ..] text && MarcElement().IsMatch(text);

    public static IEnumerable<MarcRecord> Read(InputFile file)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            ConformanceLevel = ConformanceLevel.Auto,
        };
        using var xml = XmlReader.Create(Open(file), settings);
        while (Next(xml, file) is { } record)
        {
            yield return record;
        }
    }

    private static TextReader Open(InputFile file)
    {
        // Matches only where the head is ASCII, so a file saved again as UTF-16 is not misled by its old declaration.
        var declared = Declaration().Match(Encoding.Latin1.GetString(file.Head.Span[..Math.Min(200, file.Head.Length)])).Groups[1].Value;
        var text = file.Job.Encoding is null && declared.Length > 0 && TextFile.FindEncoding(declared) is { IsSingleByte: true } encoding
            ? new StreamReader(file.Stream, encoding, leaveOpen: true)
            : TextFile.Open(file);
        while (text.Peek() >= 0 && char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        return text;
    }

    private static MarcRecord? Next(XmlReader xml, InputFile file)
    {
        var leader = "";
        var fields = new List<MarcField>();
        var subfields = new List<Subfield>();
        var line = 0;
        var size = 0;
        var fault = "";
        try
        {
            while (xml.Read())
            {
                switch (xml.NodeType, xml.LocalName)
                {
                    case (XmlNodeType.Element, "record"):
                        leader = "";
                        fields = [];
                        line = ((IXmlLineInfo)xml).LineNumber;
                        size = 0;
                        fault = "";
                        break;
                    case (XmlNodeType.Element, "leader"):
                        leader = Content();
                        break;
                    case (XmlNodeType.Element, "controlfield"):
                        fields.Add(new MarcField(Attribute("tag", 3), [new Subfield(MarcRecord.Control, Content())]));
                        break;
                    case (XmlNodeType.Element, "datafield"):
                        subfields = [];
                        fields.Add(new MarcField(Attribute("tag", 3), subfields));
                        break;
                    case (XmlNodeType.Element, "subfield"):
                        subfields.Add(new Subfield(Attribute("code", 1)[0], Content()));
                        break;
                    case (XmlNodeType.EndElement, "record") when leader.Length > 0 || fields.Count > 0:
                        file.Tally.Count(1);
                        if (fields.Count > 0 && fault.Length == 0)
                        {
                            return new MarcRecord(leader, fields);
                        }

                        file.Reject(line, $"the MARC record has {(fields.Count == 0 ? "no fields" : fault)}");
                        leader = "";
                        fields = [];
                        break;
                }
            }

            return null;
        }
        catch (XmlException error)
        {
            throw file.Error(Math.Max(error.LineNumber, 1), $"the XML is damaged or cut off ({error.Message.Split(". ")[0].TrimEnd('.')})");
        }

        string Attribute(string name, int length)
        {
            Grow(length);
            var value = xml.GetAttribute(name) ?? "";
            if (value.Length != length && fault.Length == 0)
            {
                fault = $"a {xml.LocalName} without a valid {name}";
            }

            return value.PadRight(length);
        }

        string Content()
        {
            var text = new StringBuilder();
            for (var depth = xml.Depth; !(xml.Depth == depth && xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;)
            {
                Grow(xml.Value.Length);
                text.Append(xml.NodeType is XmlNodeType.Comment ? "" : xml.Value);
            }

            return text.ToString();
        }

        void Grow(int characters)
        {
            size += characters;
            if (size > LongestRecord)
            {
                throw file.Error(line, "the MARC record is longer than the limit of 1 MiB");
            }
        }
    }

    [GeneratedRegex(@"<([\w.-]+:)?(leader|controlfield|datafield)[\s>]|loc\.gov/MARC21/slim")]
    private static partial Regex MarcElement();

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex Declaration();
}
