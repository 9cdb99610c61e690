using System.Text.Json.Nodes;
using Mapper.Jobs;

namespace Mapper.Subjects.Fields;

/// <summary>Trains on four fifths of a set to measure and calibrate on the rest, and then on all of it.</summary>
internal static class Training
{
    public static (FieldModel Model, JsonObject Summary) Run(TrainingSet set, FieldVocabulary vocabulary, string source, Job job)
    {
        var examples = set.Examples();
        if (set.Labels.Count < 2 || !examples.Exists(example => example.HeldOut))
        {
            throw new MapperException($"{source} has {Plural.Of(examples.Count, "usable document")} with {Plural.Of(set.Labels.Count, "label")} "
                + $"({Plural.Of(set.WithoutLabel, "has", "have")} no label and {set.WithoutText:N0} no text), but training needs two labels or more, one of them on several documents. "
                + "Give each document its labels, or use --labels-from journals on documents whose venues name a field.");
        }

        var trial = FieldTrainer.Fit([.. examples.Where(one => !one.HeldOut).Select(one => one.Example)], vocabulary, job);
        var heldOut = examples.Where(one => one.HeldOut).Select(one => one.Example);
        var evaluation = new Evaluation(trial.Labels, [.. WorkPool.Select(job, heldOut, one => new Trial(Array.IndexOf(trial.Labels, one.Label), trial.Margins(one.Words)))]);
        var model = FieldTrainer.Fit([.. examples.Select(one => one.Example)], vocabulary, job) with { Sharpness = evaluation.BestSharpness() };
        return (model, new JsonObject
        {
            ["counts"] = new JsonObject
            {
                ["documents"] = set.Documents,
                ["without_label"] = set.WithoutLabel,
                ["without_text"] = set.WithoutText,
                ["trained_on"] = examples.Count,
                ["labels"] = model.Labels.Length,
                ["features"] = model.Space.Keys.Length,
            },
            ["held_out"] = evaluation.ToJson(model.Sharpness),
        });
    }
}
