using System.Text.Json;
using Mapper.Files;
using Mapper.Linking.Comparing;

namespace Mapper.Linking;

/// <summary>Writes matches to one table and doubtful pairs, with both citations, to another.</summary>
internal sealed class PairTables(TableWriter matches, TableWriter doubtful, LinkRules rules, Profiles profiles, Func<int, string> id)
{
    private int lastMatched = -1;

    /// <summary>How many first records have a match, when pairs come in their order.</summary>
    public long MatchedRecords { get; private set; }

    public long Matches => matches.Rows;

    public long Doubtful => doubtful.Rows;

    public void Write(ComparedPair pair)
    {
        var table = pair.Doubt == Doubt.None ? matches : doubtful;
        table.Cell(id(pair.First)).Cell(id(pair.Second)).Cell(rules.Score(pair.Findings)).Cell(rules.Evidence(pair.Findings));
        if (pair.Doubt == Doubt.None)
        {
            if (pair.First != lastMatched)
            {
                MatchedRecords++;
                lastMatched = pair.First;
            }
        }
        else
        {
            table.Cell(JsonNamingPolicy.SnakeCaseLower.ConvertName($"{pair.Doubt}"));
            table.Cell(profiles.Citation(pair.First)).Cell(profiles.Citation(pair.Second));
        }

        table.EndRow();
    }
}
