using System.CommandLine;
using Mapper.Cli.Commands.Mapping;

namespace Mapper.Cli.Commands;

/// <summary>The options of a command that reads the records of any collection.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string[]> column = CollectionOptions.ColumnOption();
    private readonly Option<bool> allowPartial = MappingOptions.AllowPartial();

    public IEnumerable<Option> All => [column, allowPartial];

    public string[] Columns(ParseResult given) => given.GetValue(column) ?? [];

    public bool AllowPartial(ParseResult given) => given.GetValue(allowPartial);
}
