using System.IO.Compression;
using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

public sealed class PubMedUpdateTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Update_files_replace_and_delete_citations_in_the_order_of_their_names()
    {
        Save(1, Article(1, "old"), Article(2, "gone"), Article(3, "first"), Article(3, "second", version: 2), Article(4, "kept"));
        Save(2, Article(1, "new"), Article(3, "first-mended"), Deletion(2) + Deletion(9));
        using (var zip = ZipFile.Open(scratch["pubmed.zip"], ZipArchiveMode.Create))
        {
            Directory.GetFiles(scratch["pubmed"]).OrderDescending().ToList().ForEach(file => zip.CreateEntryFromFile(file, Path.GetFileName(file)));
        }

        using var job = new Job();
        Collection.Read(scratch["pubmed"], job).Select(record => record.Title).Should().Equal("second", "kept", "new");
        Collection.Read(scratch["pubmed.zip"], job).Select(record => record.Title).Should().BeEquivalentTo("second", "kept", "new");
        Collection.Read(scratch["pubmed"], job, new ReadOptions { NumberRows = true }).Should().HaveCount(7);
    }

    [Fact]
    public void Each_night_of_random_updates_leaves_what_applying_them_in_turn_leaves()
    {
        const int Nights = 12, PerNight = 6;
        var random = new Random(7);
        var source = scratch.Write("dois.csv", "id,doi\n" + string.Concat(Enumerable.Range(0, Nights * PerNight).Select(n => $"d{n},10.5555/d{n}\n")));
        var versions = new Dictionary<(int Pmid, int Version), string>();
        var history = new List<Dictionary<string, string>>();
        for (var night = 0; night < Nights; night++)
        {
            var elements = new List<string>();
            for (var step = 0; step < PerNight; step++)
            {
                var (pmid, version, name) = (random.Next(1, 8), random.Next(4) == 0 ? 2 : 1, $"d{(night * PerNight) + step}");
                var deletes = step > 0 && random.Next(3) == 0;
                elements.Add(deletes ? Deletion(pmid, version) : Article(pmid, name, version));
                versions[(pmid, version)] = deletes ? null : name;
            }

            Save(night, [.. elements]);
            history.Add(versions.Where(copy => copy.Value is not null).GroupBy(copy => copy.Key.Pmid)
                .ToDictionary(copies => copies.MaxBy(copy => copy.Key.Version).Value, copies => $"pmid:{copies.Key}"));
            Expect(history[^1]);
        }

        // An update that is withdrawn gives back what it replaced.
        File.Delete(scratch[FileName(Nights - 1)]);
        Expect(history[^2]);

        void Expect(Dictionary<string, string> links)
        {
            var run = Mapped.Run(source, scratch["pubmed"], scratch["out"]);
            run.Warnings.Should().BeEmpty();
            ((long)run.Summary["target"]["records"]).Should().Be(links.Count);
            Mapped.Links(scratch, "out").Where(link => link.Value.Length > 0).ToDictionary().Should().Equal(links);
            using var job = new Job();
            Collection.Read(scratch["pubmed"], job).ToDictionary(record => record.Title, record => record.Id).Should().Equal(links);
        }
    }

    private static string FileName(int number) => $"pubmed/pubmed26n{number:0000}.xml.gz";

    private static string Article(int pmid, string name, int version = 1) =>
        $"<PubmedArticle><MedlineCitation><PMID Version='{version}'>{pmid}</PMID><Article><ArticleTitle>{name}</ArticleTitle>"
        + $"<ELocationID EIdType='doi'>10.5555/{name}</ELocationID></Article></MedlineCitation></PubmedArticle>";

    private static string Deletion(int pmid, int version = 1) => $"<DeleteCitation><PMID Version='{version}'>{pmid}</PMID></DeleteCitation>";

    private void Save(int number, params string[] elements) =>
        scratch.Write(FileName(number), Scratch.Gzip($"<PubmedArticleSet>{string.Concat(elements)}</PubmedArticleSet>"));
}
