using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Files.Deflate;
using Mapper.Files.Json;
using Mapper.Identifiers;
using Mapper.Kernels;
using Mapper.Sorting.Radix;
using Mapper.Storage;
using Mapper.Triage;

namespace Mapper.Nightly;

/// <summary>
/// A run's first quarter of a second keeps one core busy. Meanwhile another loads the libraries, lists and code of
/// the later stages, which would otherwise be a tenth of a small night's time.
/// </summary>
internal static class WarmUp
{
    private static Type[] HotLoops =>
    [
        typeof(HuffmanCode), typeof(SymbolTables), typeof(SymbolDecoder), typeof(WideCrc), typeof(JsonScanner), typeof(JsonTokens), typeof(JsonCharacters),
        typeof(JsonGrammar), typeof(JsonWords), typeof(LetterPairs), typeof(SortBuffer), typeof(BlockReader),
    ];

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // A task keeps a failure to itself, and the run meets it again where it can be explained.
            _ = Task.Run(Run);
        }
    }

    private static void Run()
    {
        var diagnoser = new Diagnoser(TriageRules.BuiltIn);
        RuntimeHelpers.RunClassConstructor(typeof(Database).TypeHandle);
        var table = new MemoryStream();
        using (var writer = new TableWriter(table, "id"))
        {
            writer.Cell("a, b"u8).EndRow();
        }

        using (var reader = CsvHelper.CsvReader.FromText(Encoding.UTF8.GetString(table.ToArray()), TableLayout.Options(',')))
        {
            reader.Read();
        }

        BibRecord work = Example("W1", "A study of <i>bees</i>", "Lima, Ana"), other = Example("W2", "Étude des guêpes", "Wei J. Li");
        diagnoser.Category([work, other]);
        diagnoser.OneToMany(work, [work, other]);
        diagnoser.ManyToOne(work, [work, other]);
        diagnoser.OtherPidEvidence(work, work, [other]);
        ResultFolder.Format(new JsonObject { ["text"] = "", ["number"] = 0L, ["list"] = new JsonArray(0, 0.5) });
        Array.ForEach(HotLoops, Compile);
    }

    // A method that is optimised from its first call is never precompiled, and every reader would wait for it.
    private static void Compile(Type type)
    {
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        foreach (var method in type.GetMethods(BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }

    private static BibRecord Example(string id, string title, string author) => new(id) { Title = title, Authors = [author], Pids = [new Pid(PidScheme.Doi, $"10.1/{id}")] };
}
