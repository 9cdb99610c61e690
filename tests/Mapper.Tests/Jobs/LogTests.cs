using System.Text.RegularExpressions;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;

namespace Mapper.Tests.Jobs;

public partial class LogTests
{
    /// <summary>Programs filter logs by these. Add to them freely; to keep a name when its variable changes, write <c>{value:@Name}</c>.</summary>
    private const string Names = """
        Advice BadOrcids BadYears BlocksCrowded Cause Clusters CollectionLiveRecords Columns ContradictedCount DanglingCount
        Decided DecisionSubject DecisionsPath Disk DocumentId DoneContested DoneExamples DumpLocation DumpRelease EmptyParts
        Entity Epoch Error ErrorType Field File FileName FilePath Files FilesCount Folder Format Free GivenCount GraphEntities Id
        Input Kind LabelsTruth LeakedTriples Line Location LostLinks MeanLoss Mention MinDocuments Missing MostTags Name Names
        Needed Object OtherMention OtherName Parts PassageLongest Path PeakEpoch PeakMrr Pid Place PlaceholdersCount Problem
        Reason Records Regularisation RejectsCount RejectsFileName RelationsCount Release Remedy Repeats Replaced RequestPath
        RowId Run Sampled SchemeName Schemes Seconds Side SideFilesRead Spill Strays Subject SuspectClustersName TableRows
        TallySuspect Text Tree TruthCount UnknownCount Unused ValidationMrr Value Verb Works WorstSourceRecords WorstTargetRecords
        """;

    private readonly StructuredLog log = new();

    [Fact]
    public void A_logger_gets_the_template_the_values_and_the_plain_text()
    {
        using var job = new Job { Log = log };
        var file = new FileInfo("a{0}.csv");
        var rows = 1200L;

        job.Warn($"{file.Name} has {rows:N0} {{rows}}, " + $"{rows / 2:@Half} and {Plural.Of(rows, "row")}.");

        log.Text.Should().Be($"a{{0}}.csv has {rows:N0} {{rows}}, 600 and {rows:N0} rows.");
        log.Values.Should().Equal(new Dictionary<string, object>
        {
            ["FileName"] = "a{0}.csv",
            ["Rows"] = 1200L,
            ["Half"] = 600L,
            ["Rows2"] = $"{rows:N0} rows",
            ["{OriginalFormat}"] = "{FileName} has {Rows:N0} {{rows}}, {Half} and {Rows2}.",
        });
    }

    [Fact]
    public void Rewording_for_a_program_reaches_the_template_and_the_values()
    {
        using var job = new Job { Log = new RewordingLog(log) };
        var remedy = "or pass --allow-partial.";

        job.Warn($"Name it with --encoding, {remedy}");

        log.Text.Should().Be("Name it with Encoding, or set AllowPartial.");
        log.Values["{OriginalFormat}"].Should().Be("Name it with Encoding, {Remedy}");
        log.Values["Remedy"].Should().Be("or set AllowPartial.");
    }

    [Fact]
    public void Every_value_that_is_logged_has_a_known_name()
    {
        var used = Directory.GetFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Message().Matches(File.ReadAllText(file)))
            .SelectMany(message => Hole().Matches(message.Value))
            .Select(hole => LogNames.Of(hole.Groups["expression"].Value, hole.Groups["format"].Value))
            .ToHashSet();

        used.Should().Contain("FileName").And.BeSubsetOf(Regex.Split(Names, @"\s+"));
    }

    [GeneratedRegex("""(\b(Warn|Inform)\(\s*|LogMessage \w+ = )\$".*?;\r?\n""", RegexOptions.Singleline)]
    private static partial Regex Message();

    [GeneratedRegex(@"\{(?<expression>([^{}]|\{[^{}]*\})*?)(:(?<format>[\w.@]+))?\}")]
    private static partial Regex Hole();

    private sealed class StructuredLog : ILogger
    {
        public string Text { get; private set; }

        public Dictionary<string, object> Values { get; private set; }

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable BeginScope<TState>(TState state) => null;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            Text = formatter(state, exception);
            Values = ((IReadOnlyList<KeyValuePair<string, object>>)state).ToDictionary();
        }
    }
}
