using System.Diagnostics;

namespace Mapper.Benchmarks;

/// <summary>The cost of one whole process.</summary>
internal sealed record Timing(double Seconds, double CpuSeconds, double PeakMegabytes, string Output, string Errors)
{
    public static Timing Median(IEnumerable<Timing> runs) => runs.OrderBy(run => run.Seconds).ToList() is var sorted ? sorted[sorted.Count / 2] : throw new UnreachableException();

    public override string ToString() => $"{Seconds,8:0.00} s {CpuSeconds,8:0.00} s CPU {PeakMegabytes,6:0} MB";
}

/// <summary>What a benchmark works with: its options, a folder for its data, and a stopwatch for processes.</summary>
internal sealed class Bench(string[] arguments)
{
    /// <summary>The published program, which <c>tools/bench</c> builds.</summary>
    public string Program { get; } = Environment.GetEnvironmentVariable("MAPPER") ?? "mapper";

    public bool Missed { get; private set; }

    public string Option(string name, string fallback) => arguments.SkipWhile(argument => argument != name).Skip(1).FirstOrDefault() ?? fallback;

    public int Option(string name, int fallback) => int.Parse(Option(name, $"{fallback}"));

    /// <summary>A path for generated data, which is kept for the next run. <c>--work</c> moves it.</summary>
    public string Work(string name) =>
        Path.Combine(Directory.CreateDirectory(Option("--work", Path.Combine(Path.GetTempPath(), "mapper-bench"))).FullName, name);

    /// <summary>As <see cref="Work"/>, with whatever was there removed.</summary>
    public string Fresh(string name)
    {
        if (Directory.Exists(Work(name)))
        {
            Directory.Delete(Work(name), recursive: true);
        }

        return Work(name);
    }

    /// <summary>A folder of generated data, which is made unless an earlier run finished it.</summary>
    public string Made(string name, Action<string> make)
    {
        if (!Directory.Exists(Work(name)))
        {
            Console.Error.WriteLine($"Making {Work(name)}");
            make(Fresh("unfinished-" + name));
            Directory.Move(Work("unfinished-" + name), Work(name));
        }

        return Work(name);
    }

    public Timing Mapper(params string[] command) => Time([Program, .. command]);

    /// <summary>Runs a command under GNU time, and fails if it does.</summary>
    public static Timing Time(string[] command, string? folder = null)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%U %S %M", .. command]) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = watch.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors.Result}");
        }

        var figures = errors.Result.TrimEnd().Split('\n')[^1].Split(' ').Select(double.Parse).ToList();
        return new Timing(seconds, figures[0] + figures[1], figures[2] * 1024 / 1e6, output, errors.Result);
    }

    /// <summary>Prints a figure beside its target. A miss makes the benchmark exit with 1.</summary>
    public void AtMost(string figure, double value, double limit) => Report(figure, value, $"at most {limit:#,0.###}", value <= limit);

    public void AtLeast(string figure, double value, double limit) => Report(figure, value, $"at least {limit:#,0.###}", value >= limit);

    private void Report(string figure, double value, string target, bool met)
    {
        Missed |= !met;
        Console.WriteLine($"{figure,-52} {value,10:#,0.###}   {(met ? "meets" : "MISSES")} {target}");
    }
}
