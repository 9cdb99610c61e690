using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Web.Review;

/// <summary>
/// The cases of one run, by position. Their text lies in a scratch file; memory holds only where each lies, which combination
/// of facets it has, and hashes of its ids, so that filtering and counting every case is one pass over an array of numbers.
/// </summary>
internal sealed class CaseIndex : IDisposable
{
    private readonly SafeFileHandle file;
    private readonly List<long> offsets = [0];
    private readonly List<int> groups = [];
    private readonly List<(uint Hash, int Position)> ids = [];

    public CaseIndex(IEnumerable<CaseRow> rows, int facets, Job job)
    {
        file = SpillFile.CreateNameless(job.Temp);
        Facets = [.. Enumerable.Range(0, facets).Select(_ => new Facet())];
        var known = new Dictionary<string, int>();
        var pending = new EntryWriter(1 << 20);
        using var stage = job.Progress.Start("Loading cases", unit: "cases");
        foreach (var row in rows)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(known, string.Join('\0', row.Facets), out var exists);
            if (!exists)
            {
                group = GroupCount++;
                for (var facet = 0; facet < facets; facet++)
                {
                    Facets[facet].Add(row.Facets[facet]);
                }
            }

            ids.Add((Hash(row.Subject), Count));
            ids.AddRange(row.Ids.Select(id => (Hash(id), Count)));
            groups.Add(group);
            var before = pending.Length;
            Write(row, pending);
            offsets.Add(offsets[^1] + pending.Length - before);
            Flush(pending, least: 1 << 19, job);
            stage.Advance();
        }

        Flush(pending, least: 0, job);
        ids.Sort();
    }

    public int Count => groups.Count;

    /// <summary>How many combinations of facet values occur.</summary>
    public int GroupCount { get; }

    /// <summary>Each case's combination.</summary>
    public ReadOnlySpan<int> Groups => CollectionsMarshal.AsSpan(groups);

    public IReadOnlyList<Facet> Facets { get; }

    public CaseRow this[int position]
    {
        get
        {
            var bytes = new byte[offsets[position + 1] - offsets[position]];
            RandomAccess.Read(file, bytes, offsets[position]);
            var entry = new EntryReader(bytes);
            string[] facets = [.. Facets.Select(facet => facet.Values[facet.OfGroup[groups[position]]])];
            return new CaseRow(entry.Text(), facets, Texts(ref entry), entry.Text(), entry.Text()) { Data = Texts(ref entry) };
        }
    }

    /// <summary>The position of a subject's case, or -1.</summary>
    public int PositionOf(string subject) => Candidates(subject).FirstOrDefault(position => this[position].Subject == subject, -1);

    /// <summary>The cases that name an id.</summary>
    public IEnumerable<CaseRow> Naming(string id) =>
        Candidates(id).Distinct().Select(position => this[position]).Where(row => row.Subject == id || row.Ids.Contains(id));

    public void Dispose() => file.Dispose();

    private static uint Hash(string id) => (uint)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()));

    private static void Write(CaseRow row, EntryWriter entry)
    {
        entry.Text(row.Subject).Number(row.Ids.Length);
        Array.ForEach(row.Ids, id => entry.Text(id));
        entry.Text(row.Proposed).Text(row.Evidence).Number(row.Data.Length);
        Array.ForEach(row.Data, value => entry.Text(value));
    }

    private static string[] Texts(ref EntryReader entry)
    {
        var texts = new string[entry.Int32()];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = entry.Text();
        }

        return texts;
    }

    private IEnumerable<int> Candidates(string id)
    {
        var hash = Hash(id);
        for (var at = ~ids.BinarySearch((hash, -1)); at < ids.Count && ids[at].Hash == hash; at++)
        {
            yield return ids[at].Position;
        }
    }

    private void Flush(EntryWriter pending, int least, Job job)
    {
        if (pending.Length >= least)
        {
            OutputStream.Guard(job.Temp, () => RandomAccess.Write(file, pending.Span, offsets[^1] - pending.Length));
            pending.Clear();
        }
    }

    internal sealed class Facet
    {
        /// <summary>Stands for an empty value, which in a filter would mean any.</summary>
        public const string None = "(none)";

        private readonly Dictionary<string, int> numbers = [];

        public List<string> Values { get; } = [];

        /// <summary>For each combination, the number of its value.</summary>
        public List<int> OfGroup { get; } = [];

        /// <summary>The number of a value, or -1.</summary>
        public int Find(string value) => numbers.GetValueOrDefault(value, -1);

        public void Add(string value)
        {
            value = value.Length == 0 ? None : value;
            if (numbers.TryAdd(value, Values.Count))
            {
                Values.Add(value);
            }

            OfGroup.Add(numbers[value]);
        }
    }
}
