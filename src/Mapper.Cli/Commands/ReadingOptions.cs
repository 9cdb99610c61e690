using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Collections;

namespace Mapper.Cli.Commands;

/// <summary>The options of a command that reads the records of any collection.</summary>
/// <param name="expected">The fields that the command relies on.</param>
internal sealed class ReadingOptions(params string[] expected)
{
    private readonly Option<string[]> column = CollectionOptions.ColumnOption();
    private readonly Option<bool> allowPartial = MappingOptions.AllowPartial();

    public IEnumerable<Option> All => [column, allowPartial];

    public string[] Columns(ParseResult given) => given.GetValue(column) ?? [];

    public bool AllowPartial(ParseResult given) => given.GetValue(allowPartial);

    public ReadOptions Read(ParseResult given) =>
        new() { Columns = ReadOptions.ParseColumns(given.GetValue(column)), AllowPartial = given.GetValue(allowPartial), Expected = expected };
}
