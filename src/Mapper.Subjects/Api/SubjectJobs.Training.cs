using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Fields;

namespace Mapper;

public static partial class SubjectJobs
{
    /// <summary>Trains a model for <see cref="Classify"/>, as <c>mapper subjects train</c> does.</summary>
    public static TrainClassifierSummary TrainClassifier(
        this Engine engine, TrainClassifierOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Model);
        return engine.Run("subjects train", cancellation, job => Run(options, job));
    }

    private static TrainClassifierSummary Run(TrainClassifierOptions options, Job job)
    {
        CheckAtLeast(5, options.PerLabel, "--per-label");
        if (options.JournalRules is not null && options.LabelsFrom != LabelSource.Journals)
        {
            throw MapperException.Usage("--journal-rules needs --labels-from journals.");
        }

        ModelFile.CheckReplaceable(options.Model);
        using var results = options.Out is null ? null : new ResultFolder(options.Out, job);
        var figures = TrainAndSave(options, job);
        var json = figures.ToJson();
        if (results is null)
        {
            json["rejected"] = WarnOfRejects(job);
        }
        else
        {
            results.Publish(json);
        }

        return new TrainClassifierSummary(figures, json);
    }

    private static TrainingFigures TrainAndSave(TrainClassifierOptions options, Job job)
    {
        var journals = options.LabelsFrom == LabelSource.Journals ? JournalFields.Load(options.JournalRules, job) : null;
        var vocabulary = FieldVocabulary.Load(options.FieldWords, job);
        TrainedModel? trained = null;

        // Training happens within the writing, so that a place that cannot be written fails first.
        OutputStream.Replace(options.Model, stream =>
        {
            var set = TrainingSet.Sample(options.ReadDocuments(options.Documents, job), journals, options.PerLabel, job);
            trained = Training.Run(set, vocabulary, options.Documents, job);
            ModelFile.Write(trained.Model, stream);
        });
        return trained!.Figures;
    }

    /// <summary>Names the first rejected row, since there is no folder to list them in, and returns their number.</summary>
    private static long WarnOfRejects(Job job)
    {
        var rejects = Rejects.Of(job);
        foreach (var (file, line, reason) in rejects.Read().Take(1))
        {
            job.Warn($"{Plural.Of(rejects.Count, "row")} could not be read, such as {file}, line {line}: {reason}. Give --out to list them.");
        }

        return rejects.Count;
    }
}
