using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Authors.Mentions;

/// <summary>One file of an input: its mentions, or why it gives none. A snapshot or a collection is read whole, and not file by file.</summary>
internal sealed record MentionFile(MentionFormat Format, IEnumerable<SourcedMention> Mentions, MapperException? WhyNot = null)
{
    public static MentionFile Open(InputFile file, MentionSource source)
    {
        var options = source.Options;
        if (TextFile.Peek(file).AsSpan().TrimStart().StartsWith('{') || file.Head.Span.StartsWith("PAR1"u8))
        {
            var isCollection = !Origins.IsSnapshotContent(file) && Collection.Recognise(file, options) is not null;
            return new MentionFile(isCollection ? MentionFormat.Collection : MentionFormat.OpenAlex, [], new($"{file.Name} is no table."));
        }

        var id = MentionColumns.Find(file, options, "mention_id");
        var name = MentionColumns.Find(file, options, "name");
        if (id is null && TableLayout.Find(file, MetaMentions.IsHeader) is { } meta)
        {
            return new MentionFile(MentionFormat.Meta, MetaMentions.Read(new TableReader(file, meta), source));
        }

        var hasBylines = name is null || MentionColumns.Find(file, options, "authors") is not null;
        if (id is null && hasBylines && Collection.Recognise(file, options) is not null)
        {
            return new MentionFile(MentionFormat.Collection, [], new MapperException($"{file.Name} has no column mention_id."));
        }

        try
        {
            return new MentionFile(MentionFormat.Table, MentionTable.Read(TableReader.Open(file, id ?? "mention_id", name ?? "name"), source));
        }
        catch (MapperException error) when (file.Path.Length > 0 && id is null && name is null)
        {
            // Within a folder or archive, a file with neither column is something else, such as a README.
            return new MentionFile(MentionFormat.Table, [], error);
        }
    }
}
