using Mapper.Collections.OpenAlex.Views;
using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex;

/// <summary>A Parquet part of Works outside its snapshot's folders. With <c>--column</c> it is read as any other table.</summary>
internal sealed class ParquetWorksFormat() : CollectionFormat("OpenAlex Parquet", "parquet")
{
    // It comes before the format of any Parquet table.
    protected override int Rank => -1;

    /// <summary>A table of someone's own may have OpenAlex IDs too, but it does not have nested authorships.</summary>
    public static bool HoldsWorks(InputFile file) => ParquetFile.Recognises(file)
        && new ParquetFile(file).Leaves.Any(leaf => leaf.Name.StartsWith("authorships.", StringComparison.Ordinal))
        && ParquetPacker.Recognises(file);

    public override bool Recognises(InputFile file, ReadOptions options) =>
        options.Entities == Entities.Works && HoldsWorks(file) && !HasNamedColumn(file, options);

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var fields = WorkRecords.FieldsFor(options);
        var work = new OpenAlexWork(fields);
        var json = new JsonLine();
        using var originals = (options.KeepOriginals ? ParquetRows.Read(file) : []).GetEnumerator();
        var originalsRead = 0L;
        foreach (var (text, line) in SnapshotRows.Lines(file, SnapshotColumns.ForWorks(fields)))
        {
            while (originalsRead < line && originals.MoveNext())
            {
                originalsRead++;
            }

            if (!json.TryParse(text))
            {
                file.Reject(line, json.Problem());
                continue;
            }

            var record = WorkRecords.Read(work.Show(json), options);
            if (work.MetBadText)
            {
                file.Reject(line, "the row holds text that is not valid UTF-8");
                continue;
            }

            yield return new Entry(record, line, options.KeepOriginals ? originals.Current : "");
        }
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries) => ParquetRows.Write(output, entries);

    private static bool HasNamedColumn(InputFile file, ReadOptions options) =>
        ParquetFormat.Header(new ParquetFile(file)).Intersect(options.Columns.Select(named => named.Column)).Any();
}
