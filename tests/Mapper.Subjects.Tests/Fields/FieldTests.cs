using System.IO.Hashing;
using System.Text;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Fields;

namespace Mapper.Subjects.Tests.Fields;

public sealed class FieldTests : IDisposable
{
    private static readonly string Released = Repository.Fixture("formats/fields-1.model");

    private readonly Job job = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("Patients with asthma in a clinic", "Medicine")]
    [InlineData("A compiler for parallel software", "Computer science")]
    [InlineData("Fossils in Jurassic shale", "Geology")]
    public void A_model_of_format_1_still_opens_and_classifies(string text, string field)
    {
        var fields = ModelFile.Read(Released, job).Classify(Passage.Of(text), top: 3);
        fields[0].Label.Should().Be(field);
        fields[0].Evidence.Should().StartWith("words: ");
        fields.Sum(one => one.Score).Should().BeApproximately(1, 1e-5);
    }

    [Fact]
    public void A_text_with_no_known_word_gets_no_field() => ModelFile.Read(Released, job).Classify(Passage.Of("Xqzzy wvvk"), top: 1).Should().BeEmpty();

    [Fact]
    public void A_later_format_a_cut_file_and_another_file_are_each_named()
    {
        string Refusal(byte[] bytes) => FluentActions.Invoking(() => ModelFile.Read(scratch.Write("m", bytes), job)).Should().Throw<MapperException>().Which.Message;
        Refusal("Mapper field model, format 2\n"u8.ToArray()).Should().Contain("format 2").And.Contain("upgrade");
        Refusal(File.ReadAllBytes(Released)[..^100]).Should().Contain("damaged or cut off");
        Refusal("id,title\n"u8.ToArray()).Should().Contain("not a field model");
    }

    [Fact]
    public void A_mutated_model_opens_or_is_refused_even_under_a_right_checksum()
    {
        var (random, refused) = (new Random(1), 0);
        for (var round = 0; round < 30; round++)
        {
            var bytes = File.ReadAllBytes(Released)[..^8];
            bytes[random.Next(round % 2 == 0 ? 80 : bytes.Length)] = (byte)random.Next(256);
            var path = scratch.Write("m", new EntryWriter().Raw(bytes).Fixed64(XxHash3.HashToUInt64(bytes)).Span.ToArray());
            var error = Record.Exception(() => ModelFile.Read(path, job).Classify(Passage.Of("Patients with asthma"), top: 1));
            refused += error is null ? 0 : 1;
            (error is null or MapperException).Should().BeTrue($"round {round} threw {error}");
        }

        refused.Should().BePositive();
    }

    [Fact]
    public void The_model_is_the_same_for_any_order_of_the_documents_and_any_number_of_threads()
    {
        static byte[] Train(IEnumerable<Document> documents, int threads)
        {
            using var job = new Job { Threads = threads };
            var stream = new MemoryStream();
            ModelFile.Write(Training.Run(TrainingSet.Sample(documents, null, perLabel: 5, job), FieldVocabulary.Load(null, job), "papers", job).Model, stream);
            return stream.ToArray();
        }

        var papers = Document.Read(Repository.Fixture("subjects/papers.jsonl"), job).ToList();
        var model = Train(papers, 1);
        Encoding.ASCII.GetString(model).Should().StartWith("Mapper field model, format 1\n");
        model.SequenceEqual(Train([.. Enumerable.Reverse(papers), .. papers], 3)).Should().BeTrue();
    }

    [Fact]
    public void Labels_of_any_name_are_learnt_from_the_documents_alone()
    {
        string[] labels = ["alpha", "beta", "gamma"];
        var examples = Enumerable.Range(0, 30).Select(number => new Example(FieldFeatures.Words(Passage.Of($"shared {labels[number % 3]}ish text").Tokens), labels[number % 3]));
        var model = FieldTrainer.Fit([.. examples], new FieldVocabulary([]), job);
        labels.Select(label => model.Classify(Passage.Of($"{label}ish"), 1)[0].Label).Should().Equal(labels);
    }

    [Fact]
    public void Accuracy_MCC_and_F1_agree_with_a_worked_example()
    {
        (int Truth, int Guess, int Times)[] table = [(0, 0, 6), (0, 1, 2), (1, 0, 1), (1, 1, 3)];
        var trials = table.SelectMany(cell => Enumerable.Repeat(new Prediction(cell.Truth, cell.Guess == 0 ? [1, 0] : [0, 1]), cell.Times));
        var report = new Evaluation(["a", "b"], [.. trials]).Figures(1);
        (report.Accuracy, report.Mcc, report.Labels[0].F1).Should().Be((0.75, Math.Round(16 / Math.Sqrt(7 * 8 * 4 * 5), 4), 0.8));
    }

    [Fact]
    public void Calibration_brings_an_overconfident_score_down_to_the_accuracy()
    {
        var evaluation = new Evaluation(["a", "b"], [.. Enumerable.Range(0, 1000).Select(number => new Prediction(number % 5 == 0 ? 1 : 0, [6, 0]))]);
        FieldModel.Probabilities([6, 0], evaluation.BestSharpness())[0].Should().BeApproximately(0.8f, 0.01f);
    }
}
