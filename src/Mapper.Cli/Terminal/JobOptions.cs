using System.CommandLine;
using System.Globalization;
using Mapper.Files;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>The options that every command takes.</summary>
internal sealed class JobOptions
{
    private const long LeastMemory = 128L << 20;

    private readonly Option<bool> strict = new("--strict") { Description = "Fail on any unreadable row, instead of listing it in rejects.csv." };
    private readonly Option<string> encoding = new("--encoding") { Description = "The encoding of text inputs, such as windows-1250. [default: detected]", HelpName = "NAME" };
    private readonly Option<int?> threads = new("--threads") { Description = "How many threads to use. [default: one for each core]", HelpName = "N" };
    private readonly Option<string> memory = new("--memory") { Description = "The memory to stay under, such as 512MB or 8GB. [default: 1GB]", HelpName = "SIZE" };
    private readonly Option<string> temp = new("--temp") { Description = "The folder for scratch files. [default: the system's]", HelpName = "DIR" };
    private readonly Option<bool> quiet = new("--quiet") { Description = "Log only warnings and errors." };
    private readonly Option<bool> jsonLogs = new("--json-logs") { Description = "Write progress and logs as JSON, one object a line." };

    public Option<bool> Json { get; } = new("--json") { Description = "Print the summary as JSON." };

    public IEnumerable<Option> All => [strict, encoding, threads, memory, temp, Json, quiet, jsonLogs];

    public Display CreateDisplay(ParseResult given) => new(given.GetValue(quiet), given.GetValue(jsonLogs));

    public Job CreateJob(string command, ParseResult given, ILogger log, CancellationToken cancellation) => new()
    {
        Command = command,
        Strict = given.GetValue(strict),
        Encoding = given.GetValue(encoding) is not { } name ? null
            : TextFile.FindEncoding(name) ?? throw MapperException.Usage($"--encoding {MapperException.Quote(name)} is not known: try a name such as windows-1250 or shift_jis."),
        Threads = (given.GetValue(threads) ?? Environment.ProcessorCount) is >= 1 and <= 1024 and var count ? count
            : throw MapperException.Usage("--threads should be between 1 and 1024."),
        Memory = given.GetValue(memory) is { } size ? ParseMemory(size) : Job.DefaultMemory,
        Temp = given.GetValue(temp) ?? Path.GetTempPath(),
        Log = log,
        Cancellation = cancellation,
    };

    private static long ParseMemory(string text)
    {
        var size = text.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        var power = size.Length == 0 ? 0 : "KMGT".IndexOf(size[^1]) + 1;
        return power > 0 && double.TryParse(size[..^1], NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, null, out var number)
            && number * Math.Pow(1024, power) is >= LeastMemory and var bytes
            ? (long)bytes
            : throw MapperException.Usage($"--memory should be a size of at least {LeastMemory >> 20}MB, such as 512MB or 8GB, not {MapperException.Quote(text)}.");
    }
}
