using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Tables;

/// <summary>The CSV of OpenCitations Meta in full, with every author. Its cells carry identifiers beside their text.</summary>
internal sealed class MetaFormat() : TableFormat("OpenCitations Meta", "csv", ',')
{
    protected override int Rank => 8;

    public override bool Recognises(InputFile file, ReadOptions options) => Origins.IsMeta(file, options);

    protected override TableLayout? Layout(InputFile file, ReadOptions options) => TableLayout.Find(file, names => names.Contains("id"));

    protected override Func<BibRecord?> RowReader(TableReader table, ReadOptions options)
    {
        var row = new MetaRow(table);
        return () =>
        {
            var record = Identified(row.Ids);
            if (record.Id.Length == 0)
            {
                table.Reject("the id cell has no OMID");
                return null;
            }

            return record with
            {
                Type = row.Type.Trimmed,
                Title = row.Title.Trimmed,
                Authors = Names(row.Authors),
                Year = Fields.Year(row.Date.Trimmed),
                Venue = row.Venue.NameText,
                Volume = row.Volume.Trimmed,
                Issue = row.Issue.Trimmed,
                Pages = row.Pages.Trimmed,
                Publisher = row.Publisher.NameText,
            };
        };
    }

    private static BibRecord Identified(MetaIds ids)
    {
        var omid = "";
        var pids = new List<Pid>();
        var unusable = new List<string>();
        foreach (var id in ids)
        {
            if (id.Parse() is not { } pid)
            {
                unusable.Add(id.ToString());
            }
            else if (id.Scheme == PidScheme.Omid)
            {
                omid = Fields.First(omid, pid.ToString());
            }
            else if (!id.IsEarlierResult)
            {
                pids.Add(pid);
            }
        }

        return new BibRecord(omid) { Pids = pids, UnusablePids = unusable };
    }

    private static List<string> Names(MetaAgents agents)
    {
        var names = new List<string>();
        foreach (var agent in agents)
        {
            if (agent.NameText.Trim(',', ' ') is { Length: > 0 } name)
            {
                names.Add(name);
            }
        }

        return names;
    }
}
