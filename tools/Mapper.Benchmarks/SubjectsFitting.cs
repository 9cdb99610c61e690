using System.Text.Json;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Keywords;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Shelving.Marc;
using Mapper.Subjects.Tagging;
using Mapper.Text;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Mapper.Benchmarks;

/// <summary>Prints the weights of the built-in rule files for subjects, and splits a catalogue for tuning.</summary>
internal sealed class SubjectsFitting() : Benchmark("subjects-fit", "Fits weights: --keywords DOCS | --topics DOCS --scheme FILE --labels FILE | --split MARC")
{
    public override void Run(Bench bench)
    {
        using var job = new Job();
        if (bench.Option("--keywords", "") is { Length: > 0 } keywords)
        {
            Print(PhraseFeatures.Names, Fit(KeywordCases([.. Document.Read(keywords, job)], job), penalty: 3));
        }

        if (bench.Option("--topics", "") is { Length: > 0 } topics)
        {
            var labels = Document.Read(bench.Option("--labels", ""), job).ToDictionary(document => document.Id, document => document.Labels);
            List<Document> documents = [.. Document.Read(topics, job)];
            var finder = TopicFinder.Learn(SchemeFile.Read(bench.Option("--scheme", ""), job), documents, job);
            Print(SubjectRules.KeysOf<Sign>(), Fit(TopicCases(documents, labels, finder), penalty: 0.3f));
        }

        if (bench.Option("--split", "") is { Length: > 0 } marc)
        {
            Split(marc, bench.Work("catalogue-train.mrc"), bench.Work("catalogue-tune.jsonl"), job);
            Console.WriteLine($"Wrote catalogue-train.mrc and catalogue-tune.jsonl in {bench.Work("")}.");
        }
    }

    public static List<Case> KeywordCases(List<Document> documents, Job job)
    {
        static string Form(string phrase) => string.Join(' ', Titles.Words(phrase).Select(word => word.Length > 3 ? word.TrimEnd('s') : word));
        var (rarity, cases) = (WordRarity.Learn(documents, job), new List<Case>());
        foreach (var document in documents)
        {
            var (passage, truth) = (new Passage(document), document.Labels.Select(Form).ToHashSet());
            var features = new PhraseFeatures(passage, rarity);
            foreach (var phrase in Phrase.FindAll(passage.Tokens))
            {
                var values = new float[PhraseFeatures.Names.Count];
                features.Describe(phrase).ForEach(one => values[one.Feature] += (float)one.Value);
                cases.Add(new Case(values, truth.Contains(Form(passage.Quote(phrase.Starts[0], phrase.Length)))));
            }
        }

        return cases;
    }

    public static List<Case> TopicCases(IEnumerable<Document> documents, Dictionary<string, IReadOnlyList<string>> labels, TopicFinder finder) =>
    [
        .. from document in documents
           where labels.ContainsKey(document.Id)
           let passage = new Passage(document)
           from candidate in finder.Find(passage)
           select new Case(Array.ConvertAll(candidate.Signs(passage), sign => (float)sign), labels[document.Id].Contains(candidate.Topic.Label)),
    ];

    /// <summary>Logistic regression. The intercept is added to the feature that is always 1.</summary>
    public static double[] Fit(List<Case> cases, float penalty)
    {
        var (context, schema) = (new MLContext(seed: 1), SchemaDefinition.Create(typeof(Case)));
        schema[nameof(Case.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, cases[0].Features.Length);
        var options = new LbfgsLogisticRegressionBinaryTrainer.Options { L1Regularization = 0, L2Regularization = penalty, NumberOfThreads = 1, OptimizationTolerance = 1e-6f };
        var model = context.BinaryClassification.Trainers.LbfgsLogisticRegression(options).Fit(context.Data.LoadFromEnumerable(cases, schema)).Model.SubModel;
        return [.. model.Weights.Select((weight, feature) => (double)weight + (cases.TrueForAll(one => one.Features[feature] == 1) ? model.Bias : 0))];
    }

    /// <summary>Holds out a fifth of a binary catalogue's titles as documents with their answers. Editions of one title stay together.</summary>
    private static void Split(string marc, string trainPath, string tunePath, Job job)
    {
        static string Text(MarcRecord record, string tag, string codes) => string.Join(' ', record[tag].SelectMany(field => field.Values(codes)));
        var bytes = new MemoryStream();
        foreach (var file in Inputs.Read(marc, job))
        {
            file.Stream.CopyTo(bytes);
        }

        using var train = File.Create(trainPath);
        using var tune = File.CreateText(tunePath);
        var (all, start, titles) = (bytes.ToArray(), 0, new Dictionary<string, int>());
        foreach (var record in Inputs.Read(marc, job).SelectMany(MarcFiles.Read))
        {
            var (length, title, holding) = (int.Parse(record.Leader[..5]), Text(record, "245", "abnp"), CatalogueEntry.From(record).Holding);
            var isFirst = titles.TryAdd(Titles.Fold(title), titles.Count);
            if (titles[Titles.Fold(title)] % 5 != 0)
            {
                train.Write(all, start, length);
            }
            else if (isFirst)
            {
                tune.WriteLine(JsonSerializer.Serialize(
                    new { id = holding.Number, title, @abstract = Text(record, "520", "a"), labels = holding.Classes, fast = holding.Headings }));
            }

            start += length;
        }
    }

    private static void Print(IReadOnlyList<string> names, double[] weights)
    {
        foreach (var (name, weight) in names.Zip(weights))
        {
            Console.WriteLine($"{name} {weight:0.00}");
        }
    }

    internal sealed record Case(float[] Features, bool Label);
}
