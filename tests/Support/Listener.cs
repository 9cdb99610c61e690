namespace Mapper.Testing;

/// <summary>Hears progress at once, where <see cref="Progress{T}"/> would hear it later on another thread.</summary>
internal sealed class Listener(Action<JobProgress> heard) : IProgress<JobProgress>
{
    public void Report(JobProgress value) => heard(value);
}
