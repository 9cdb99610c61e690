using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking.Comparing;

namespace Mapper.Linking;

/// <summary>The whole of <c>mapper link</c>, from two collections to a folder of results.</summary>
internal sealed class LinkRun(LinkOptions options, ReadOptions reading, Job job)
{
    public const string FileName = "links.csv";

    public static readonly string[] LinkColumns = ["source_id", "target_id", "score", "evidence"];
    public static readonly string[] DoubtfulColumns = [.. LinkColumns, "doubt", "source", "target"];

    /// <summary>Fails before any long work if an input is missing, or holds the result folder, whose tables would be read as records.</summary>
    public static void CheckInputs(IEnumerable<string> inputs, string results, Job job)
    {
        static string Folder(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) + Path.DirectorySeparatorChar;

        foreach (var input in inputs)
        {
            if (StoredFile.List(input, job).Count > 0 && Folder(results).StartsWith(Folder(input), StringComparison.Ordinal))
            {
                throw MapperException.Usage(
                    $"--out {results} lies within the input {input}, so the results would be read as records next time: "
                    + "choose a folder outside it.");
            }
        }
    }

    public LinkSummary Run()
    {
        var rules = LinkRules.Load("link", options.Rules, job);
        CheckInputs([options.Source, options.Target], options.Out, job);
        using var results = new ResultFolder(options.Out, job);
        using var linker = new Linker(job, rules);
        var links = results.Table(FileName, LinkColumns);
        var doubtful = results.Table("doubtful.csv", DoubtfulColumns);
        var tables = new PairTables(links, doubtful, rules, linker.Profiles, linker.Profiles.Id);

        var withoutContent = reading with { SkipContent = true };
        var sources = Collection.Read(options.Source, job, withoutContent);
        var targets = Collection.Read(options.Target, job, withoutContent);
        var pairs = linker.Link(sources, targets);
        foreach (var pair in options.OneToOne ? linker.OneToOne(pairs) : pairs)
        {
            tables.Write(pair);
        }

        withoutContent.CheckColumnsWereFound();
        var counts = new LinkCounts(
            linker.Sources, linker.Targets, linker.Profiles.Compared, tables.Matches, tables.MatchedRecords, tables.Doubtful, Rejects.Of(job).Count);
        var json = counts.ToJson(options);
        results.Publish(json);
        return new LinkSummary(counts, json);
    }
}
