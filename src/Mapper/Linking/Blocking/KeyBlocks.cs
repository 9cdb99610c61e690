using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Linking.Blocking;

/// <summary>Sorts records' keys on disk and pairs the records that share one, so that work grows with the records and not with their square.</summary>
internal sealed class KeyBlocks(Job job) : IDisposable
{
    /// <summary>The pairs that a block may make for each of its records. A larger block's key is too common to tell anything.</summary>
    private const int PairsEach = 6;

    private const int StrongPairsEach = 50;

    /// <summary>Records past this many under one key are not held, let alone paired.</summary>
    private const int MostMembers = 1 << 20;

    private readonly Sorter<KeyedRecord> keys = new(job, memoryShare: 0.15);
    private readonly Sorter<RecordPair> pairs = new(job, memoryShare: 0.1);

    /// <summary>Identifiers or whole citations that so many records share that their pairs were not compared.</summary>
    public long Crowded { get; private set; }

    public void Add(ulong key, int record) => keys.Add(new KeyedRecord(key, record));

    /// <summary>Each pair of a record numbered below <paramref name="firstTarget"/> and one from it on, once and in order.</summary>
    public IEnumerable<RecordPair> PairsAcross(int firstTarget) => Pairs((key, members) =>
    {
        var found = members.BinarySearch(firstTarget);
        var sources = found < 0 ? ~found : found;
        if ((long)sources * (members.Count - sources) > Allowance(key, members) || members.Count == MostMembers)
        {
            Crowded += BlockingKeys.IsStrong(key) ? 1 : 0;
            return;
        }

        for (var source = 0; source < sources; source++)
        {
            for (var target = sources; target < members.Count; target++)
            {
                AddPair(members[source], members[target]);
            }
        }
    });

    /// <summary>Each pair of records, once and in order. Under a crowded strong key only neighbours pair, which still chains up any number of copies.</summary>
    public IEnumerable<RecordPair> PairsWithin() => Pairs((key, members) =>
    {
        var isCrowded = (long)members.Count * (members.Count - 1) / 2 > 2 * Allowance(key, members);
        if (isCrowded && !BlockingKeys.IsStrong(key))
        {
            return;
        }

        var reach = isCrowded ? PairsEach : members.Count;
        for (var first = 0; first < members.Count; first++)
        {
            for (var second = first + 1; second < members.Count && second - first <= reach; second++)
            {
                AddPair(members[first], members[second]);
            }
        }
    });

    public void Dispose()
    {
        keys.Dispose();
        pairs.Dispose();
    }

    private static long Allowance(ulong key, List<int> members) => (long)members.Count * (BlockingKeys.IsStrong(key) ? StrongPairsEach : PairsEach);

    private void AddPair(int first, int second) => pairs.Add(new RecordPair(first, second));

    private IEnumerable<RecordPair> Pairs(Action<ulong, List<int>> pairUp)
    {
        PairBlocks(pairUp);
        keys.Dispose();
        using var stage = job.Progress.Start("Comparing", pairs.Count, "pairs");
        var previous = new RecordPair(-1, -1);
        foreach (var pair in pairs.Read())
        {
            stage.Advance();
            if (pair != previous)
            {
                previous = pair;
                yield return pair;
            }
        }

        pairs.Dispose();
    }

    private void PairBlocks(Action<ulong, List<int>> pairUp)
    {
        using var stage = job.Progress.Start("Blocking", keys.Count, "keys");
        var members = new List<int>();
        var key = 0UL;
        foreach (var keyed in keys.Read())
        {
            if (keyed.Key != key)
            {
                EndBlock();
                key = keyed.Key;
            }

            if (members.Count < MostMembers)
            {
                members.Add(keyed.Record);
            }
        }

        EndBlock();

        void EndBlock()
        {
            stage.Advance(members.Count);
            if (members.Count > 1)
            {
                pairUp(key, members);
            }

            members.Clear();
        }
    }

    private readonly record struct KeyedRecord(ulong Key, int Record) : IEntry<KeyedRecord>
    {
        public static KeyedRecord Read(ReadOnlySpan<byte> bytes)
        {
            var fields = new EntryReader(bytes);
            return new KeyedRecord(fields.Fixed64(), fields.Int32());
        }

        public void Write(EntryWriter entry) => entry.Fixed64(Key).Number(Record);
    }
}
