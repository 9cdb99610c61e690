using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Storage;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ShelveCommand : DocumentsCommand
{
    private readonly Option<string> marc = new("--catalogue") { Description = "MARC 21 or MARCXML records with DDC numbers or FAST headings.", HelpName = "MARC" };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> index = new("--index") { Description = "The catalogue's index, made on first use. [default: DIR/catalogue.db]", HelpName = "FILE" };
    private readonly Option<string> scheme = new("--scheme") { Description = "The concepts to detect. [default: the catalogue's headings]", HelpName = "FILE" };

    public ShelveCommand()
        : base(
            "shelve",
            "Give documents DDC classes and FAST headings from a library's catalogue.",
            "mapper subjects shelve fixtures/subjects/papers.jsonl --catalogue fixtures/subjects/catalogue.xml --out out/shelved") =>
        Takes([Documents, marc, output, index, scheme, .. Reading.All]);

    protected override string ResultsOf => SubjectsTable;

    protected override Closing Run(ParseResult given, Job job)
    {
        if (given.GetValue(marc) is null && given.GetValue(index) is null)
        {
            throw MapperException.Usage("Give --catalogue, or the --index that an earlier run made of it.");
        }

        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var concepts = given.GetValue(scheme) is { } path ? SchemeFile.Read(path, job) : null;
        using var catalogue = CatalogueIndex.Open(given.GetValue(marc), given.GetValue(index) ?? Path.Combine(folder.Location, "catalogue.db"), job);
        return Publish(folder, new Shelver(catalogue, concepts).Run(ReadDocuments(given, job), folder, job), "class or heading", "classes and headings");
    }
}
