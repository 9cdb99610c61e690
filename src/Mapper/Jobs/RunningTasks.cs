namespace Mapper.Jobs;

/// <summary>Tasks that must be waited for. Those that have ended are forgotten, so millions may pass through it.</summary>
internal sealed class RunningTasks
{
    private readonly List<Task> tasks = [];

    public void Add(Task task)
    {
        lock (tasks)
        {
            tasks.RemoveAll(earlier => earlier.IsCompleted);
            tasks.Add(task);
        }
    }

    /// <summary>Waits also for tasks that are added meanwhile.</summary>
    public void WaitForAll()
    {
        while (FindRunning() is { } task)
        {
            task.Wait();
        }
    }

    private Task? FindRunning()
    {
        lock (tasks)
        {
            return tasks.Find(task => !task.IsCompleted);
        }
    }
}
