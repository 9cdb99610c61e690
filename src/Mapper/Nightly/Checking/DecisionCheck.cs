using Mapper.Storage.Decisions;

namespace Mapper.Nightly.Checking;

/// <summary>Checks a decisions file. It has no checksums, so only its structure and what it holds twice can tell.</summary>
internal static class DecisionCheck
{
    private static readonly Dictionary<string, string> Faults = new()
    {
        ["a decision in force is not among those that were made"] = """
            SELECT count(*) FROM standing s LEFT JOIN decision d ON d.id = s.decision
            WHERE s.decision IS NOT NULL AND (d.kind IS NOT s.kind OR d.subject IS NOT s.subject)
            """,
        ["a decision is of no known subject or act"] = """
            SELECT count(*) FROM decision d
            WHERE NOT EXISTS (SELECT 1 FROM standing s WHERE s.kind = d.kind AND s.subject = d.subject) OR revision NOT IN (SELECT revision FROM act)
            """,
        ["an act has lost or gained decisions"] =
            "SELECT count(*) FROM act a WHERE undoes IS NULL AND size <> (SELECT count(*) FROM decision d WHERE d.revision = a.revision)",
    };

    public static List<string> Problems(string path)
    {
        using var database = DecisionDatabase.OpenToRead(path);
        if (database is null)
        {
            return [];
        }

        database.Script("BEGIN");
        var problems = database.CheckStructure();
        problems.AddRange(Faults.Where(fault => database.Number(fault.Value) > 0).Select(fault => fault.Key));
        var verdicts = database.Rows(row => row.Text(0), "SELECT DISTINCT verdict FROM decision");
        problems.AddRange(verdicts.Where(name => Decision.ParseVerdict(name) is null).Select(name => $"{MapperException.Quote(name)} is no verdict"));
        return problems;
    }
}
