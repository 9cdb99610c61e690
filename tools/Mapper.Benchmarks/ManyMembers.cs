using System.IO.Compression;

namespace Mapper.Benchmarks;

/// <summary>The side of a mapping that an archive holds.</summary>
internal enum ArchiveRole
{
    Meta,
    Snapshot,
}

/// <summary>A Meta dump or a snapshot of many small files, and one file for the other side. Each record has one link.</summary>
internal sealed class ManyMembers(Bench bench, ArchiveRole role, int members)
{
    private const int RecordsEach = 5;
    private const string Header = "id,title,pub_date,type\n";

    public ArchiveRole Role => role;

    public int Records => members * RecordsEach;

    public string OtherSide => bench.Made($"members-{role}-{members}-other", folder =>
    {
        var numbers = Enumerable.Range(1, Records);
        if (role == ArchiveRole.Meta)
        {
            Write($"{folder}/works/updated_date=2026-01-01/part_0000.gz", string.Concat(numbers.Select(Work)));
        }
        else
        {
            Write($"{folder}/meta.csv", Header + string.Concat(numbers.Select(Row)));
        }
    });

    /// <summary>The files. Where they are <paramref name="changed"/>, the first record is gone.</summary>
    public string Folder(bool changed) => bench.Made($"members-{role}-{members}{(changed ? "-changed" : "")}", folder =>
    {
        if (changed)
        {
            Bench.Time(["cp", "-a", Folder(changed: false), folder]);
        }

        for (var member = 0; member < (changed ? 1 : members); member++)
        {
            var numbers = Enumerable.Range(1 + (member * RecordsEach), RecordsEach).Skip(changed ? 1 : 0);
            if (role == ArchiveRole.Meta)
            {
                Write($"{folder}/csv/output_{member}.csv", Header + string.Concat(numbers.Select(Row)));
            }
            else
            {
                var date = new DateOnly(2020, 1, 1).AddDays(member / 20);
                Write($"{folder}/works/updated_date={date:yyyy-MM-dd}/part_{member % 20:0000}.gz", string.Concat(numbers.Select(Work)));
            }
        }
    });

    private static string Row(int number) => $"omid:br/06{number} doi:10.5555/{number},Tides in estuary {number},2020,journal article\n";

    private static string Work(int number) =>
        $$"""{"id":"https://openalex.org/W{{number}}","doi":"https://doi.org/10.5555/{{number}}","title":"Tides in estuary {{number}}"}""" + "\n";

    private static void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.Create(path);
        using var writer = new StreamWriter(Path.GetExtension(path) == ".gz" ? new GZipStream(file, CompressionLevel.Fastest) : file);
        writer.Write(text);
    }
}
