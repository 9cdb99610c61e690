namespace Mapper;

/// <summary>Where a training document's field is taken from.</summary>
public enum LabelSource
{
    /// <summary>The first of its labels.</summary>
    Labels,

    /// <summary>Its journal's name.</summary>
    Journals,
}

/// <summary>The options of <c>mapper subjects train</c>.</summary>
/// <param name="Documents">Any collection, or JSON Lines with id, title, abstract (or text) and keywords.</param>
/// <param name="Model">The model file to write.</param>
public sealed record TrainClassifierOptions(string Documents, string Model) : DocumentOptions
{
    /// <summary>Where each document's field is taken from. By default, its labels.</summary>
    public LabelSource LabelsFrom { get; init; }

    /// <summary>The most documents to sample for one label. By default, 5,000.</summary>
    public int PerLabel { get; init; } = 5_000;

    /// <summary>A rule file that names fields from journals' names, in place of the built-in one.</summary>
    public string? JournalRules { get; init; }

    /// <summary>A rule file of each discipline's typical words, in place of the built-in one.</summary>
    public string? FieldWords { get; init; }

    /// <summary>A folder for <c>summary.json</c> and <c>rejects.csv</c>. By default they are not written.</summary>
    public string? Out { get; init; }
}
