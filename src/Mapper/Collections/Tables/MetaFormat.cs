using System.Text;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Tables;

/// <summary>The CSV of OpenCitations Meta in full, with every author. Its cells carry identifiers beside their text.</summary>
internal sealed class MetaFormat() : TableFormat("OpenCitations Meta", "csv", ',')
{
    private static readonly string[] Columns = ["id", "title", "author", "pub_date", "venue", "volume", "issue", "page", "type"];

    protected override int Rank => 8;

    public override bool Recognises(InputFile file, ReadOptions options) => Origins.IsMeta(file, options);

    protected override TableLayout? Layout(InputFile file, ReadOptions options) => TableLayout.Find(file, names => names.Contains("id"));

    protected override Func<BibRecord?> RowReader(TableReader table, ReadOptions options)
    {
        var at = Columns.ToDictionary(name => name, name => table.Find(name));
        return () =>
        {
            var record = Identified(table.Bytes(at["id"]));
            if (record.Id.Length == 0)
            {
                table.Reject("the id cell has no OMID");
                return null;
            }

            return record with
            {
                Type = table[at["type"]],
                Title = table[at["title"]],
                Authors = Names(table.Bytes(at["author"])),
                Year = Fields.Year(table[at["pub_date"]]),
                Venue = MetaCells.Entry(table.Bytes(at["venue"])).NameText,
                Volume = table[at["volume"]],
                Issue = table[at["issue"]],
                Pages = table[at["page"]],
            };
        };
    }

    private static BibRecord Identified(ReadOnlySpan<byte> cell)
    {
        var (id, pids, unusable) = ("", new List<Pid>(), new List<string>());
        while (MetaCells.TakeId(ref cell, out var name, out var value))
        {
            var scheme = MetaCells.IsOmid(name) ? PidScheme.Omid : PidScheme.FromName(name);
            var pid = scheme?.Parse(Encoding.UTF8.GetString(value));
            if (pid is null)
            {
                unusable.Add($"{Encoding.UTF8.GetString(name)}:{Encoding.UTF8.GetString(value)}");
            }
            else if (scheme == PidScheme.Omid)
            {
                id = Fields.First(id, pid.Value.ToString());
            }
            else if (scheme != PidScheme.OpenAlex)
            {
                // An OpenAlex ID here is an earlier result, and so no evidence.
                pids.Add(pid.Value);
            }
        }

        return new BibRecord(id) { Pids = pids, UnusablePids = unusable };
    }

    private static List<string> Names(ReadOnlySpan<byte> cell)
    {
        var names = new List<string>();
        while (MetaCells.TakeAgent(ref cell, out var agent))
        {
            if (agent.NameText.Trim(',', ' ') is { Length: > 0 } name)
            {
                names.Add(name);
            }
        }

        return names;
    }
}
