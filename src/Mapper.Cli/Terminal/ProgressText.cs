namespace Mapper.Cli.Terminal;

/// <summary>A stage's progress as a terminal shows it.</summary>
internal static class ProgressText
{
    private const int BarWidth = 20;

    /// <summary>There is a bar only where the share that is done is known.</summary>
    public static string WithBar(JobProgress progress)
    {
        var text = progress.ToString();
        if (progress.Done == 0 || progress.Total == 0)
        {
            return text;
        }

        var filled = (int)(Math.Min(1, (double)progress.Done / progress.Total) * BarWidth);
        return text.Insert($"{progress.Stage}: ".Length, $"[{new string('#', filled),-BarWidth}] ");
    }
}
