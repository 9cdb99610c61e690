using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Files;

/// <summary>Counts an input's rows and takes those that cannot be read. Any thread may call it.</summary>
internal interface IRowTally
{
    /// <summary>Counts rows that were seen, whether or not they are rejected afterwards.</summary>
    void Count(long rows);

    void Reject(string file, long line, string reason);

    /// <summary>The tally for one more file of the input.</summary>
    IRowTally ForFile() => this;
}

/// <summary>The unreadable rows of a run, which become <c>rejects.csv</c>.</summary>
internal sealed class Rejects(Job job) : IDisposable
{
    public const string FileName = "rejects.csv";

    private const int Tolerated = 100;

    private readonly ExternalSorter rows = new(job, memoryShare: 0.01);
    private readonly List<InputTally> inputs = [];

    public long Count => rows.Count;

    /// <summary>A tally for files whose rows are not read through it.</summary>
    public IRowTally Unused => new InputTally("", this, strict: true);

    public static Rejects Of(Job job) => job.Own(owner => new Rejects(owner));

    public InputTally Track(string input)
    {
        var tally = new InputTally(input, this, job.Strict);
        lock (inputs)
        {
            inputs.Add(tally);
        }

        return tally;
    }

    public void Check() => inputs.ForEach(input => input.Check());

    /// <summary>The rows by file and line. One that was met on several passes over its file comes once.</summary>
    public IEnumerable<(string File, long Line, string Reason)> Read()
    {
        (string, long, string) previous = default;
        for (var cursor = rows.Read(); cursor.MoveNext();)
        {
            var entry = new EntryReader(cursor.Current);
            var row = (entry.Key(), entry.Number(), entry.Key());
            if (row != previous)
            {
                yield return previous = row;
            }
        }
    }

    public void Dispose() => rows.Dispose();

    internal sealed class InputTally(string input, Rejects all, bool strict) : IRowTally
    {
        private long seen;
        private long rejected;
        private string? example;

        private FileTallies Files => LazyInitializer.EnsureInitialized(ref field, () => new FileTallies(this));

        public IRowTally ForFile() => Files.Start();

        public void Count(long rows) => Interlocked.Add(ref seen, rows);

        public void Reject(string file, long line, string reason)
        {
            if (strict)
            {
                throw StrictFailure(file, line, reason);
            }

            example ??= $"{file}, line {line}: {reason}";
            Interlocked.Increment(ref rejected);
            all.rows.AddLocked(new EntryWriter().Key(file).Number(line).Key(reason));
        }

        public static MapperException StrictFailure(string file, long line, string reason) =>
            new($"{file}, line {line}: {reason}. Mend the row, or run without --strict to set it aside.");

        /// <summary>Fails if so much was unreadable that the input is probably not what the user thinks.</summary>
        public void Check()
        {
            if (rejected > Tolerated && rejected * 100 > seen)
            {
                throw new MapperException(
                    $"{rejected:N0} of the {Math.Max(seen, rejected):N0} rows of {input} cannot be read, which is over 1%. For example, {example}.");
            }

            Files.Check();
        }
    }
}
