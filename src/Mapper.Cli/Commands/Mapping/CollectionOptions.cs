using System.CommandLine;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>The options that say how the collections of a mapping are read.</summary>
internal sealed class CollectionOptions
{
    public Option<string> Entities { get; } = new Option<string>("--entities")
    {
        Description = "What to map: works, authors, publishers, funders or institutions. [default: works]",
        HelpName = "KIND",
    }.AcceptOnlyFromAmong("works", "authors", "publishers", "funders", "institutions");

    public Option<string[]> Column { get; } = ColumnOption();

    public Option<bool> NumberRows { get; } = new("--number-rows") { Description = "Identify records by file and row, whatever ids they have. Meta and OpenAlex keep theirs." };

    public static Option<string[]> ColumnOption() => new("--column")
    {
        Description = "Name a table's column for a field, such as title=Heading. Repeat it for each. [default: the usual names]",
        HelpName = "FIELD=NAME",
    };

    public Entities ReadEntities(ParseResult given) => Enum.Parse<Entities>(given.GetValue(Entities) ?? "works", ignoreCase: true);
}
