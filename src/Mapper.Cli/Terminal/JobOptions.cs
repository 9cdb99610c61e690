using System.CommandLine;
using System.Globalization;

namespace Mapper.Cli.Terminal;

/// <summary>The options that every command takes.</summary>
internal static class JobOptions
{
    private const int MostThreads = 1024;

    private static readonly Option<bool> Strict = new("--strict") { Description = "Fail on any unreadable row, instead of listing it in rejects.csv." };
    private static readonly Option<string> Encoding = new("--encoding")
    {
        Description = "The encoding of text inputs, such as windows-1250. [default: detected]",
        HelpName = "NAME",
    };
    private static readonly Option<int?> Threads = new("--threads") { Description = "How many threads to use. [default: one for each core]", HelpName = "N" };
    private static readonly Option<string> Memory = new("--memory")
    {
        Description = "The memory to plan for, such as 512MB or 8GB. [default: 1GB]",
        HelpName = "SIZE",
    };
    private static readonly Option<string> Temp = new("--temp")
    {
        Description = "The folder for scratch files, made if needed. [default: the system's]",
        HelpName = "DIR",
    };
    private static readonly Option<bool> Quiet = new("--quiet") { Description = "Log only warnings and errors." };

    public static Option<bool> JsonLogs { get; } = new("--json-logs") { Description = "Write progress and logs as JSON, one object a line." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the summary as JSON." };

    public static IEnumerable<Option> All => [Strict, Encoding, Threads, Memory, Temp, Json, Quiet, JsonLogs];

    public static Display CreateDisplay(ParseResult given) => new(given.GetValue(Quiet), given.GetValue(JsonLogs));

    public static Engine CreateEngine(ParseResult given, Display display)
    {
        var defaults = new Engine();
        var threads = given.GetValue(Threads) ?? defaults.Threads;
        if (threads is < 1 or > MostThreads)
        {
            throw new UsageException($"--threads should be between 1 and {MostThreads}.");
        }

        return new Engine
        {
            Strict = given.GetValue(Strict),
            Encoding = given.GetValue(Encoding),
            Threads = threads,
            Memory = given.GetValue(Memory) is { } size ? ParseMemory(size) : defaults.Memory,
            Temp = given.GetValue(Temp) ?? defaults.Temp,
            Log = display,
            Progress = display,
            OptionNames = OptionNames.Flags,
        };
    }

    private static long ParseMemory(string text)
    {
        var size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        var power = size.Length == 0 ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        if (power > 0 && double.TryParse(size[..^1], NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, null, out var number))
        {
            var bytes = number * Math.Pow(1024, power);
            if (bytes is >= Engine.LeastMemory and < long.MaxValue)
            {
                return (long)bytes;
            }
        }

        throw new UsageException(
            $"--memory should be a size of at least {Engine.LeastMemory >> 20}MB, such as 512MB or 8GB, not {UsageException.Quote(text)}.");
    }
}
