using Mapper.Files;
using Mapper.Graph.Rdf;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Triples;

internal enum Split : byte
{
    Train,
    Valid,
    Test,
}

/// <summary>Reads a graph from N-Triples or from tables of head, relation and tail. A file's name tells its split.</summary>
internal static class TripleFiles
{
    public static void Read(string location, NamedTriples graph, Job job)
    {
        var named = false;
        var unnamed = false;
        foreach (var file in Inputs.Read(location, job))
        {
            var name = Path.GetFileName(file.Path).ToLowerInvariant().Split('.');
            var split = SplitNamed(name[0]);
            var lines = FirstLines(file);
            if (lines.Any(line => line.StartsWith("@prefix", StringComparison.Ordinal) || line.StartsWith("<?xml", StringComparison.Ordinal)))
            {
                throw new MapperException($"{file.Name} is Turtle or RDF/XML: convert it to N-Triples first.");
            }

            var isRdf = name.Contains("nt") || lines.Any(line => line is ['<' or '_', .., '.'] && line.Contains('>'));
            if (split is null && !isRdf && file.Path.Length > 0 && !name.Contains("tsv"))
            {
                job.Inform($"Passing over {file.Name}, which is neither N-Triples nor named train, valid or test.");
                continue;
            }

            named |= split is not null;
            unnamed |= split is null;
            if (named && unnamed)
            {
                throw new MapperException(
                    $"{location} holds train, valid or test files beside other triples: move one kind away, so that no test triple is trained on.");
            }

            if (isRdf)
            {
                ReadRdf(file, split ?? Split.Train, graph);
            }
            else
            {
                TripleTable.Read(file, lines, split ?? Split.Train, graph);
            }
        }
    }

    private static Split? SplitNamed(string name) => name switch
    {
        "train" => Split.Train,
        "valid" or "validation" or "dev" => Split.Valid,
        "test" => Split.Test,
        _ => null,
    };

    private static List<string> FirstLines(InputFile file) =>
        [.. TextFile.Peek(file).Split('\n', '\r').Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..])).Take(20)];

    private static void ReadRdf(InputFile file, Split split, NamedTriples graph)
    {
        var statement = new NTriplesLine();
        foreach (var (text, line) in TextLines.Read(file))
        {
            if (text.Span[0] == '#')
            {
                continue;
            }

            if (statement.Parse(text.Span) is { } fault)
            {
                file.Reject(line, fault);
            }
            else if (statement.HasLiteral)
            {
                if (Vocabulary.IsLabel(statement.Predicate))
                {
                    graph.AddLabel(statement.Subject, statement.Object);
                }
                else if (Vocabulary.Doi.Is(statement.Predicate))
                {
                    graph.AddDoi(statement.Subject, statement.Object);
                }
            }
            else if (!Vocabulary.SeeAlso.Is(statement.Predicate))
            {
                graph.Add(statement.Subject, statement.Predicate, statement.Object, split);
            }
        }
    }
}
