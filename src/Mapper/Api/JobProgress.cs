using Mapper.Jobs;

namespace Mapper;

/// <summary>How far one stage of a run has come.</summary>
public sealed class JobProgress
{
    internal JobProgress(Stage stage)
    {
        Stage = stage.Name;
        Finished = stage.Finished;
        Done = stage.Done;
        Total = stage.Total;
        Unit = stage.Unit;
        Elapsed = stage.Elapsed;
    }

    /// <summary>What the run is doing. The names are for people to read, and may change.</summary>
    public string Stage { get; }

    /// <summary>How many units are done.</summary>
    public long Done { get; }

    /// <summary>How many units there are, or 0 if that is not known.</summary>
    public long Total { get; }

    /// <summary>What is counted, such as <c>bytes</c> or <c>records</c>.</summary>
    public string Unit { get; }

    /// <summary>The time since the stage started.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Whether this is the stage's last report.</summary>
    public bool Finished { get; }

    /// <summary>The stage, a colon, and how far it is, how fast it goes and how long is left.</summary>
    public override string ToString()
    {
        if (Finished)
        {
            return $"{Stage}: done in {Duration(Elapsed.TotalSeconds)}";
        }

        if (Done == 0)
        {
            return $"{Stage}: {Duration(Elapsed.TotalSeconds)} so far";
        }

        var rate = Done / Math.Max(Elapsed.TotalSeconds, 0.001);
        if (Total == 0)
        {
            return $"{Stage}: {Amount(Done)}, {Amount(rate)}/s";
        }

        var share = Math.Min(1, (double)Done / Total);
        return $"{Stage}: {(int)(100 * share)}%, {Amount(rate)}/s, {Duration((1 - share) * Total / rate)} left";
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{seconds:0} s",
        < 6000 => $"{seconds / 60:0} min",
        _ => $"{seconds / 3600:0.0} h",
    };

    private string Amount(double amount) => Unit == Jobs.Stage.Bytes ? Sizes.Describe((long)amount) : $"{amount:#,0.#} {Unit}";
}
