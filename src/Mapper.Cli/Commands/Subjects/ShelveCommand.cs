using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ShelveCommand : DocumentsCommand
{
    private readonly Option<string> marc =
        new("--catalogue") { Description = "MARC 21 or MARCXML records with DDC numbers or FAST headings.", HelpName = "MARC" };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> index =
        new("--index") { Description = "The catalogue's index, made on first use. [default: DIR/catalogue.db]", HelpName = "FILE" };
    private readonly Option<string> scheme =
        new("--scheme") { Description = "The concepts to detect. [default: the catalogue's headings]", HelpName = "FILE" };

    public ShelveCommand()
        : base(
            "shelve",
            "Give documents DDC classes and FAST headings from a library's catalogue.",
            "mapper subjects shelve fixtures/subjects/papers.jsonl --catalogue fixtures/subjects/catalogue.xml --out out/shelved") =>
        Takes([Documents, marc, output, index, scheme, .. Reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ShelveOptions(given.GetRequiredValue(Documents), given.GetRequiredValue(output))
        {
            Catalogue = given.GetValue(marc),
            Index = given.GetValue(index),
            Scheme = given.GetValue(scheme),
            Columns = Reading.Columns(given),
            AllowPartial = Reading.AllowPartial(given),
        };
        return Close(engine.Shelve(options, cancellation), "class or heading", "classes and headings");
    }
}
