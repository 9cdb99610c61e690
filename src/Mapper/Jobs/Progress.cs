using System.Diagnostics;

namespace Mapper.Jobs;

/// <summary>The stages of a run. Workers only count; whoever shows progress polls <see cref="Current"/>.</summary>
internal sealed class Progress
{
    private readonly List<Stage> stages = [];

    public IReadOnlyList<Stage> Stages
    {
        get
        {
            lock (stages)
            {
                return [.. stages];
            }
        }
    }

    public Action<Stage>? StartedOrEnded { get; set; }

    public Stage? Current => Stages.LastOrDefault(stage => !stage.Finished);

    /// <summary>Starts a stage, which lasts until it is disposed. A total of 0 means that it is not known.</summary>
    public Stage Start(string name, long total = 0, string unit = "records")
    {
        var stage = new Stage(name, total, unit) { Ended = StartedOrEnded };
        lock (stages)
        {
            stages.Add(stage);
        }

        StartedOrEnded?.Invoke(stage);
        return stage;
    }
}

internal sealed class Stage(string name, long total, string unit) : IDisposable
{
    public const string Bytes = "bytes";

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private long done;

    public Action<Stage>? Ended { get; init; }

    public string Name => name;

    public long Total => total;

    public string Unit => unit;

    public long Done => Volatile.Read(ref done);

    public TimeSpan Elapsed => watch.Elapsed;

    public bool Finished => !watch.IsRunning;

    public void Advance(long amount = 1) => Interlocked.Add(ref done, amount);

    public void Dispose()
    {
        if (!Finished)
        {
            watch.Stop();
            Ended?.Invoke(this);
        }
    }
}
