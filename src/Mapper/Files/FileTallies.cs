using System.Collections.Concurrent;

namespace Mapper.Files;

/// <summary>
/// Counts the rows of each file of an input apart, so that a file which is mostly unreadable is not lost among good ones.
/// </summary>
internal sealed class FileTallies(IRowTally input)
{
    private readonly ConcurrentQueue<FileTally> withRejects = [];

    /// <summary>The tally of one file, which counts for the whole input too.</summary>
    public IRowTally Start() => new FileTally(input, withRejects);

    /// <summary>Fails if more than half of a file's rows were rejected, from two on.</summary>
    public void Check()
    {
        if (withRejects.Where(file => file.IsMostlyUnreadable).Select(file => file.Describe()).Min(StringComparer.Ordinal) is { } message)
        {
            throw new MapperException(message);
        }
    }

    private sealed record RejectedRow(string File, long Line, string Reason);

    private sealed class FileTally(IRowTally input, ConcurrentQueue<FileTally> withRejects) : IRowTally
    {
        private readonly Lock gate = new();
        private long seen;
        private long rejected;
        private RejectedRow? first;

        public bool IsMostlyUnreadable => rejected >= 2 && rejected * 2 > seen;

        public IRowTally ForFile() => input.ForFile();

        public void Count(long rows)
        {
            Interlocked.Add(ref seen, rows);
            input.Count(rows);
        }

        public void Reject(string file, long line, string reason)
        {
            input.Reject(file, line, reason);
            lock (gate)
            {
                if (first is null || line < first.Line)
                {
                    first = new RejectedRow(file, line, reason);
                }

                if (++rejected == 1)
                {
                    withRejects.Enqueue(this);
                }
            }
        }

        public string Describe() =>
            $"{rejected:N0} of the {Math.Max(seen, rejected):N0} rows of {first!.File} cannot be read, which is over half. "
            + $"For example, line {first.Line}: {first.Reason}.";
    }
}
