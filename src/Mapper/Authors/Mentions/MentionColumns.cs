using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Authors.Mentions;

/// <summary>Reads <c>--column</c>, whose fields are those of a table of mentions and those of any collection.</summary>
internal static class MentionColumns
{
    private static readonly string[] Own =
    [
        "mention_id", "name", "block", "author_id", "paper_id", "orcid", "email", "journal", "conference", "affiliation", "coauthors", "references",
    ];

    public static ReadOptions Parse(IEnumerable<string>? given, bool allowPartial)
    {
        var options = new ReadOptions { AllowPartial = allowPartial, Expected = ["authors"] };
        var fields = Own.Union(ReadOptions.FieldsOf(Entities.Works).Keys).ToList();
        foreach (var text in given ?? [])
        {
            if (Array.ConvertAll(text.Split('=', 2), TableLayout.NormalName) is not [var field, { Length: > 0 } column] || !fields.Contains(field))
            {
                throw MapperException.Usage(
                    $"--column {MapperException.Quote(text)} should be FIELD=NAME, where FIELD is one of {string.Join(", ", fields)}.");
            }

            options = options with { Columns = [.. options.Columns, (field, column)] };
        }

        return options;
    }

    /// <summary>The column that a file has for a field: one that the user named, or the field's own name. Null if it has neither.</summary>
    public static string? Find(InputFile file, ReadOptions options, string field) => options.Columns
        .Where(named => named.Field == field)
        .Select(named => named.Column)
        .Append(field)
        .FirstOrDefault(column => TableLayout.Find(file, columns => columns.Contains(column)) is not null);
}
