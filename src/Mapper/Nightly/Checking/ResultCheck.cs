using System.Security.Cryptography;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Compares the files in a result folder with the store's last run. The tables are written again, into checksums.</summary>
internal sealed class ResultCheck(Store store, Run last, string folder, Job job)
{
    private const string Differs = "differs from the store";
    private const string Missing = "is missing";

    public IEnumerable<DamagedPart> Run()
    {
        if (!last.HasSummary || RunSummary.IsDamaged(last))
        {
            yield break;
        }

        if (!File.Exists(In(ResultFolder.SummaryName)) || File.ReadAllText(In(ResultFolder.SummaryName)) != last.SummaryJson)
        {
            yield return Of(ResultFolder.SummaryName);
        }

        // A run of release 1.0.0 kept no tallies. The store has neither its changes, nor its resolved links or placeholders.
        var isOld = last.Tallies.Length == 0;
        if (!File.Exists(In(LinkChange.FileName)) || (!isOld && store.History.IsAsSealed(last.Id) && !ChangesAgree()))
        {
            yield return Of(LinkChange.FileName);
        }

        var summary = RunSummary.Of(last);
        foreach (var damage in summary.HasTables ? CheckTables(summary, isOld) : FindStaleTables())
        {
            yield return damage;
        }
    }

    private static bool HasOldRowNumbers(StoredCollection side) => side.Records.From([]) is { HasEntry: true } first && RecordId.IsOutdated(first.Current.IdKey);

    private string In(string name) => Path.Combine(folder, name);

    private DamagedPart Of(string name) => new(In(name), File.Exists(In(name)) ? Differs : Missing, Remedy.Rebuild, store.Selected.Name);

    private IEnumerable<DamagedPart> FindStaleTables() => ResultTables.FileNames.Where(name => File.Exists(In(name)))
        .Select(name => new DamagedPart(In(name), "is of an earlier run, since the last wrote no tables", Remedy.Rebuild, store.Selected.Name));

    private List<DamagedPart> CheckTables(RunSummary summary, bool isOld)
    {
        using var expected = new HashedTables();
        ResultTables.Write(new Outcomes(store, last), expected, job);
        var names = ResultTables.FileNames.ToList();
        if (isOld || summary.Resolved is null)
        {
            names.Remove(ResolvedTable.FileName);
        }

        if (isOld)
        {
            names.Remove(Placeholder.FileName);
        }

        // That release also put row numbers in another order, so its tables have other bytes.
        var isComparable = !isOld || !(HasOldRowNumbers(store.Source) || HasOldRowNumbers(store.Target));
        using var stage = job.Progress.Start("Checking tables", names.Count, "files");
        List<DamagedPart> found = [];
        foreach (var name in names)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!File.Exists(In(name)) || (isComparable && !HashOfFile(name).SequenceEqual(expected.Finish(name))))
            {
                found.Add(Of(name));
            }

            stage.Advance();
        }

        return found;
    }

    private byte[] HashOfFile(string name)
    {
        using var file = new FileStream(In(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return SHA256.HashData(file);
    }

    private bool ChangesAgree()
    {
        var columns = LinkChange.Columns;
        var found = new RowDigest();
        try
        {
            foreach (var row in ResultRows.Read(In(LinkChange.FileName), columns))
            {
                found.Add(Array.ConvertAll(columns, column => row[column].TrimStart('\'')));
            }
        }
        catch (MapperException)
        {
            return false;
        }

        // In the file, a cell that a spreadsheet would take for a formula starts with an apostrophe.
        var cells = string.Join(", ", columns.Select(column => $"ltrim({column}, '''')"));
        return ViewDigest.Of(store, job, $"SELECT {cells} FROM link_changes WHERE run = ?", last.Id) == found.Value;
    }

    private sealed class HashedTables : ITables, IDisposable
    {
        private readonly Dictionary<string, SHA256> hashes = [];
        private readonly Dictionary<string, TableWriter> open = [];

        public TableWriter Table(string name, params ReadOnlySpan<string> columns)
        {
            hashes[name] = SHA256.Create();
            return open[name] = new TableWriter(new CryptoStream(Stream.Null, hashes[name], CryptoStreamMode.Write), columns);
        }

        public byte[] Finish(string name)
        {
            open[name].Dispose();
            open.Remove(name);
            return hashes[name].Hash!;
        }

        public void Dispose()
        {
            foreach (var each in open.Values.Concat<IDisposable>(hashes.Values))
            {
                each.Dispose();
            }
        }
    }
}
