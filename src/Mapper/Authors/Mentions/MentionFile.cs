using Mapper.Files;

namespace Mapper.Authors.Mentions;

/// <summary>One file of an input: its mentions, or why it gives none. A snapshot is read as a whole, and not file by file.</summary>
internal sealed record MentionFile(MentionFormat Format, IEnumerable<SourcedMention> Mentions, MapperException? WhyNot = null)
{
    public static MentionFile Open(InputFile file, MentionSource source)
    {
        if (TextFile.Peek(file).AsSpan().TrimStart().StartsWith('{') || file.Head.Span.StartsWith("PAR1"u8))
        {
            return new MentionFile(MentionFormat.OpenAlex, [], new MapperException($"{file.Name} is no table."));
        }

        if (!HasColumn(file, "mention_id") && TableLayout.Find(file, MetaMentions.IsHeader) is { } meta)
        {
            return new MentionFile(MentionFormat.Meta, MetaMentions.Read(new TableReader(file, meta), source));
        }

        try
        {
            return new MentionFile(MentionFormat.Table, MentionTable.Read(TableReader.Open(file, "mention_id", "name"), source));
        }
        catch (MapperException error) when (file.Path.Length > 0 && !HasColumn(file, "mention_id") && !HasColumn(file, "name"))
        {
            // Within a folder or archive, a file with neither column is something else, such as a README.
            return new MentionFile(MentionFormat.Table, [], error);
        }
    }

    private static bool HasColumn(InputFile file, string name) => TableLayout.Find(file, columns => columns.Contains(name)) is not null;
}
