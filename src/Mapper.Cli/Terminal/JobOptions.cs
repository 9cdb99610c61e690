using System.CommandLine;
using System.Globalization;
using Mapper.Files;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>The options that every command takes.</summary>
internal static class JobOptions
{
    private static readonly Option<bool> Strict = new("--strict") { Description = "Fail on any unreadable row, instead of listing it in rejects.csv." };
    private static readonly Option<string> Encoding = new("--encoding") { Description = "The encoding of text inputs, such as windows-1250. [default: detected]", HelpName = "NAME" };
    private static readonly Option<int?> Threads = new("--threads") { Description = "How many threads to use. [default: one for each core]", HelpName = "N" };
    private static readonly Option<string> Memory = new("--memory") { Description = "The memory to plan for, such as 512MB or 8GB. [default: 1GB]", HelpName = "SIZE" };
    private static readonly Option<string> Temp = new("--temp") { Description = "The folder for scratch files, made if needed. [default: the system's]", HelpName = "DIR" };
    private static readonly Option<bool> Quiet = new("--quiet") { Description = "Log only warnings and errors." };

    public static Option<bool> JsonLogs { get; } = new("--json-logs") { Description = "Write progress and logs as JSON, one object a line." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the summary as JSON." };

    public static IEnumerable<Option> All => [Strict, Encoding, Threads, Memory, Temp, Json, Quiet, JsonLogs];

    public static Display CreateDisplay(ParseResult given) => new(given.GetValue(Quiet), given.GetValue(JsonLogs));

    public static Job CreateJob(string command, ParseResult given, ILogger log, CancellationToken cancellation) => new()
    {
        Command = command,
        Strict = given.GetValue(Strict),
        Encoding = given.GetValue(Encoding) is not { } name ? null
            : TextFile.FindEncoding(name) ?? throw MapperException.Usage($"--encoding {MapperException.Quote(name)} is not known: try a name such as windows-1250 or shift_jis."),
        Threads = (given.GetValue(Threads) ?? Environment.ProcessorCount) is >= 1 and <= 1024 and var count ? count
            : throw MapperException.Usage("--threads should be between 1 and 1024."),
        Memory = given.GetValue(Memory) is { } size ? ParseMemory(size) : Job.DefaultMemory,
        Temp = given.GetValue(Temp) is not { } folder ? Path.GetTempPath()
            : File.Exists(folder) ? throw MapperException.Usage($"{folder} is a file: give --temp a folder.") : folder,
        Log = log,
        Cancellation = cancellation,
    };

    private static long ParseMemory(string text)
    {
        var size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        var power = size.Length == 0 ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        return power > 0 && double.TryParse(size[..^1], NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, null, out var number)
            && number * Math.Pow(1024, power) is >= Engine.LeastMemory and < long.MaxValue and var bytes
            ? (long)bytes
            : throw MapperException.Usage($"--memory should be a size of at least {Engine.LeastMemory >> 20}MB, such as 512MB or 8GB, not {MapperException.Quote(text)}.");
    }
}
