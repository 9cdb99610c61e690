using System.Text;
using Mapper.Files;

namespace Mapper.Exports.Sssom;

/// <summary>Starts a file in SSSOM/TSV 1.0: the metadata as commented YAML, and then the header.</summary>
internal static class SssomTable
{
    public const string FileName = "mappings.sssom.tsv";
    public const string NoLicense = "https://w3id.org/sssom/license/unspecified";

    /// <param name="stream">Where it goes.</param>
    /// <param name="prefixes">What each prefix in use stands for, apart from the built-in ones.</param>
    /// <param name="metadata">The other slots of the set, in the schema's order. Empty ones are left out.</param>
    /// <param name="columns">In the schema's order.</param>
    public static TableWriter Start(
        Stream stream, IEnumerable<(string Prefix, string Address)> prefixes, IEnumerable<(string Slot, string Value)> metadata, string[] columns)
    {
        var lines = prefixes.OrderBy(each => each.Prefix, StringComparer.Ordinal).Select(each => $"  {each.Prefix}: {Quoted(each.Address)}").ToList();
        lines.Insert(0, lines.Count > 0 ? "curie_map:" : "curie_map: {}");
        lines.AddRange(metadata.Where(each => each.Value.Length > 0).Select(each => $"{each.Slot}: {Quoted(each.Value)}"));
        stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"#{line}\n"))));
        return new TableWriter(stream, '\t', columns);
    }

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char character) => character switch
    {
        '"' or '\\' => $"\\{character}",
        _ when char.IsControl(character) => " ",
        _ => $"{character}",
    };
}
