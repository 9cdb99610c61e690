using Mapper.Jobs;

namespace Mapper.Subjects.Fields;

internal sealed record TrainedModel(FieldModel Model, TrainingFigures Figures);

/// <summary>Trains on four fifths of a set to measure and calibrate on the rest, and then on all of it.</summary>
internal static class Training
{
    public static TrainedModel Run(TrainingSet set, FieldVocabulary vocabulary, string source, Job job)
    {
        var examples = set.Examples();
        var heldOut = examples.FindAll(example => example.IsHeldOut);
        if (set.Labels.Count < 2 || heldOut.Count == 0)
        {
            throw new MapperException($"{source} has {Plural.Of(examples.Count, "usable document")} with {Plural.Of(set.Labels.Count, "label")} "
                + $"({Plural.Of(set.WithoutLabel, "has", "have")} no label and {set.WithoutText:N0} no text), "
                + "but training needs two labels or more, one of them on several documents. "
                + "Give each document its labels, or use --labels-from journals on documents whose venues name a field.");
        }

        var trial = FieldTrainer.Fit(examples.FindAll(example => !example.IsHeldOut), vocabulary, job);
        var evaluation = new Evaluation(trial.Labels, [.. WorkPool.Select(job, heldOut, Predict)]);
        var model = FieldTrainer.Fit(examples, vocabulary, job) with { Sharpness = evaluation.BestSharpness() };
        var figures = new TrainingFigures(
            set.Documents,
            set.WithoutLabel,
            set.WithoutText,
            TrainedOn: examples.Count,
            model.Labels.Length,
            Features: model.Space.Keys.Length,
            evaluation.Figures(model.Sharpness));
        return new TrainedModel(model, figures);

        Prediction Predict(Example example) => new(Array.IndexOf(trial.Labels, example.Label), trial.Margins(example.Words));
    }
}
