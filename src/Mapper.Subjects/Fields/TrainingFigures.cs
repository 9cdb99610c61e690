using System.Text.Json.Nodes;

namespace Mapper.Subjects.Fields;

/// <summary>How well one label was given, rounded as a summary gives it.</summary>
internal sealed record LabelFigures(string Label, int Documents, double Precision, double Recall, double F1)
{
    public JsonObject ToJson() => new() { ["documents"] = Documents, ["precision"] = Precision, ["recall"] = Recall, ["f1"] = F1 };
}

/// <summary>How well a model did on documents that it had not seen, rounded as a summary gives it.</summary>
internal sealed record HeldOutFigures(
    int Documents, double Accuracy, double Mcc, double MacroF1, double CalibrationError, IReadOnlyList<LabelFigures> Labels)
{
    public JsonObject ToJson() => new()
    {
        ["documents"] = Documents,
        ["accuracy"] = Accuracy,
        ["mcc"] = Mcc,
        ["macro_f1"] = MacroF1,
        ["calibration_error"] = CalibrationError,
        ["labels"] = new JsonObject(Labels.Select(figures => KeyValuePair.Create<string, JsonNode?>(figures.Label, figures.ToJson()))),
    };
}

/// <summary>What a model was trained on, and how well it does.</summary>
internal sealed record TrainingFigures(
    long Documents, long WithoutLabel, long WithoutText, int TrainedOn, int Labels, int Features, HeldOutFigures HeldOut)
{
    public JsonObject ToJson() => new()
    {
        ["counts"] = new JsonObject
        {
            ["documents"] = Documents,
            ["without_label"] = WithoutLabel,
            ["without_text"] = WithoutText,
            ["trained_on"] = TrainedOn,
            ["labels"] = Labels,
            ["features"] = Features,
        },
        ["held_out"] = HeldOut.ToJson(),
    };
}
