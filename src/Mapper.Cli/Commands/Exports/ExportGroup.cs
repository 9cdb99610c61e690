using System.CommandLine;

namespace Mapper.Cli.Commands.Exports;

/// <summary>The commands under <c>mapper export</c>.</summary>
internal static class ExportGroup
{
    public static Command Create() => new("export", "Write the results of a mapping in the formats that other programs read.")
    {
        new TablesCommand(),

        // OpenCitations
        new MetaCommand(),

        // Standards
        new SssomCommand(),
        new ParquetCommand(),
    };
}
