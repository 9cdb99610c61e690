using System.Text.Json.Nodes;

namespace Mapper.Benchmarks;

internal sealed class AuthorsBenchmark() : Benchmark(
    "authors", "One block of 20,000 mentions, and a million mentions against a tenth of that. --mentions N, --rules NAME")
{
    public override void Run(Bench bench)
    {
        var mentions = bench.Option("--mentions", 1_000_000);
        var rules = bench.Option("--rules", "default");
        var block = Measure(bench, "block", 20_000, rules);
        var tenth = Measure(bench, "names", mentions / 10, rules);
        var whole = Measure(bench, "names", mentions, rules);
        bench.AtMost("Seconds for one block of 20,000", block.Seconds, 30);
        bench.AtMost($"Seconds for {mentions:N0} mentions", whole.Seconds, 120.0 * mentions / 1_000_000);
        bench.AtMost("Peak megabytes", whole.PeakMegabytes, 1000);
        bench.AtMost("Time against a tenth of the mentions", whole.Seconds / tenth.Seconds, 12);
    }

    private static Timing Measure(Bench bench, string kind, int mentions, string rules)
    {
        var input = bench.Work($"authors-{kind}-{mentions}.csv");
        if (!File.Exists(input))
        {
            new MentionGenerator(kind == "block" ? new InventedName("Wei", "Wang") : null).Write(input + ".new", mentions);
            File.Move(input + ".new", input);
        }

        var timing = bench.Mapper("authors", input, "--rules", rules, "--out", bench.Fresh("authors-out"), "--json");
        var counts = JsonNode.Parse(timing.Output)!["counts"]!;
        var blocks = $"{counts["blocks"]} blocks, the largest of {counts["largest_block"]}";
        Console.WriteLine($"{mentions,9:N0} mentions {timing}   {blocks}; {counts["clusters"]} clusters");
        return timing;
    }
}

internal sealed record InventedName(string Given, string Family)
{
    public override string ToString() => $"{Given} {Family}";
}

/// <summary>
/// Invents authors, each with a field, a place and a circle of co-authors, and writes their mentions.
/// Names, words and output are skewed as real ones are, so that a few blocks and clues are very large.
/// </summary>
/// <param name="onlyName">The name of every author, to make one large block; null for many names.</param>
internal sealed class MentionGenerator(InventedName? onlyName)
{
    private static readonly string[] Sounds =
        [.. "bdfgklmnprstvz".SelectMany(consonant => "aeiou".Select(vowel => $"{consonant}{vowel}"))];

    private readonly Random random = new(1);

    public void Write(string path, int mentions)
    {
        using var table = new StreamWriter(path);
        table.Write("mention_id,name,paper_id,title,year,venue,affiliation,coauthors,references,keywords,person\n");
        for (int written = 0, person = 0; written < mentions; person++)
        {
            var author = onlyName ?? Name();
            var field = Skewed(2000);
            var place = Skewed(5000);
            var start = 1970 + random.Next(45);
            var circle = Enumerable.Range(0, 12).Select(_ => Name()).ToList();
            var first = written;
            var papers = Math.Min(mentions - written, (int)Math.Min(400, 2 / Math.Pow(1 - random.NextDouble(), 0.8)) - 1);
            for (; written < first + papers; written++)
            {
                var name = Written(author);
                var title = string.Join(' ', Some(6, 11, () => Word(random.Next(2) == 0 ? Skewed(20_000) : Topic(field))));
                var affiliation = random.Next(3) == 0
                    ? ""
                    : $"\"Department of {Word(field)}, University of {Word(place)}, {Word(place % 60)}\"";
                var coauthors = Some(0, 7, () => random.Next(4) > 0 ? circle[Skewed(circle.Count)] : Name());
                var references = Some(0, 12, () => random.Next(8) == 0 && written > first
                    ? $"p{random.Next(first, written)}"
                    : $"p{mentions + (field * 500) + Skewed(500)}");
                var year = start + random.Next(12);
                var venue = $"Journal of {Word((field * 3) + random.Next(6))}";
                var keywords = Some(0, 4, () => Word(Topic(field)));
                table.Write($"m{(uint)written * 2654435761:x8},{name},p{written},{title},{year},{venue},{affiliation},");
                table.Write($"{string.Join(';', coauthors)},{string.Join(';', references)},{string.Join(';', keywords)},{person}\n");
            }
        }
    }

    private static string Word(int number)
    {
        var kinds = Sounds.Length;
        var text = Sounds[number % kinds] + Sounds[number / kinds % kinds] + Sounds[number / kinds / kinds % kinds] + "n";
        return char.ToUpperInvariant(text[0]) + text[1..];
    }

    private InventedName Name() => new(Word(Skewed(3000) + 100_000), Word(Skewed(100_000)));

    private string Written(InventedName name) => random.Next(10) switch
    {
        < 6 => $"{name}",
        < 8 => $"{name.Given[0]}. {name.Family}",
        8 => $"\"{name.Family}, {name.Given}\"",
        _ => $"{name.Family} {name.Given[0]}",
    };

    private int Topic(int field) => 20_000 + (field * 40) + Skewed(120);

    /// <summary>Zipf's law: a rank below the count, drawn about in proportion to one over the rank.</summary>
    private int Skewed(int count) => (int)Math.Pow(count + 1, random.NextDouble()) - 1;

    private List<T> Some<T>(int least, int most, Func<T> make) =>
        [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => make()).Distinct()];
}
