namespace Mapper.Tests.Authors;

/// <summary>Rows of namesakes whose evidence overlaps, so that many joins are close calls.</summary>
internal static class GeneratedMentions
{
    public const string Header = "mention_id,name,paper_id,title,year,venue,coauthors\n";

    private static readonly string[][] Names =
        [["Wei Wang", "W. Wang"], ["Wei Wang", "Wang Wei"], ["Weiping Wang", "W. Wang"], ["Ann Lee", "A. Lee"], ["Maren Ostby", "M. Ostby"]];

    private static readonly string[] Words =
        "glacier protein query lichen enzyme sonar lattice pollen turbine ballad quartz harbour neuron tariff comet fungus".Split(' ');

    public static List<string> Rows(int seed, int count = 120)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(number =>
        {
            var person = random.Next(10);
            string Word() => Words[(person + random.Next(5)) % Words.Length];
            var name = Names[person % Names.Length][random.Next(4) / 3];
            return $"m{number:000},{name},p{number},{Word()} {Word()} {Word()},{2000 + random.Next(15)},{Word()} letters,Bo {Word()}sen\n";
        })];
    }

    public static string Table(IEnumerable<string> rows) => Header + string.Concat(rows);
}
