using Mapper.Files;

namespace Mapper.Subjects.Shelving.Marc;

internal static class MarcFiles
{
    /// <summary>The records of a file in either syntax, told by its bytes.</summary>
    public static IEnumerable<MarcRecord> Read(InputFile file)
    {
        if (MarcXml.Recognise(file))
        {
            return MarcXml.Read(file);
        }

        if (Iso2709.Recognise(file.Head.Span))
        {
            return Iso2709.Read(file);
        }

        var isMnemonic = TextFile.Peek(file).StartsWith("=LDR", StringComparison.Ordinal);
        var advice = isMnemonic ? " It is MARC as mnemonic text, which has to be compiled first." : "";
        var cause = file.Head.IsEmpty ? "is empty" : "is neither binary MARC 21 nor MARCXML";
        if (file.Path.Length == 0)
        {
            throw new MapperException($"{file.Name} {cause}.{advice}");
        }

        // A folder or an archive may hold other files beside the catalogue.
        if (file.Path.Length == 0)
        {
            throw new MapperException($"{file.Name} {cause}.{advice}");
        }

        file.Job.Warn($"{file.Name} {cause}, so it is left out.{advice}");
        return [];
    }
}
