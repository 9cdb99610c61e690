namespace Mapper.Subjects.Fields;

/// <summary>A held-out document's true label and the margins that a model gave it.</summary>
internal sealed record Prediction(int Truth, float[] Margins)
{
    public int Guess { get; } = Array.IndexOf(Margins, Margins.Max());

    public bool IsRight => Guess == Truth;
}

/// <summary>How well a model did on documents that it had not seen.</summary>
internal sealed class Evaluation(string[] labels, IReadOnlyList<Prediction> predictions)
{
    private const int Bins = 10;

    public double Accuracy => predictions.Average(prediction => prediction.IsRight ? 1.0 : 0);

    /// <summary>Matthews's correlation coefficient, in Gorodkin's form for many classes.</summary>
    public double Mcc
    {
        get
        {
            var tables = Enumerable.Range(0, labels.Length).Select(Count).ToList();
            double all = predictions.Count;
            var guessedSpread = (all * all) - tables.Sum(one => one.Guessed * one.Guessed);
            var spread = guessedSpread * ((all * all) - tables.Sum(one => one.True * one.True));
            return spread == 0 ? 0 : ((tables.Sum(one => one.Right) * all) - tables.Sum(one => one.Guessed * one.True)) / Math.Sqrt(spread);
        }
    }

    /// <summary>The factor on the margins under which the true labels are likeliest (temperature scaling).</summary>
    public float BestSharpness()
    {
        // As in Platt's method, the targets stop short of certainty, or a few easy documents would drive the factor to infinity.
        var doubt = 1.0 / (predictions.Count + 2);
        double Slope(float sharpness) => predictions.Sum(prediction =>
            FieldModel.Probabilities(prediction.Margins, sharpness).Zip(prediction.Margins, (chance, margin) => chance * margin).Sum()
            - ((1 - doubt) * prediction.Margins[prediction.Truth]) - (doubt * prediction.Margins.Average()));

        var low = 0.05f;
        var high = 20f;
        for (var step = 0; step < 16; step++)
        {
            var middle = MathF.Sqrt(low * high);
            if (Slope(middle) > 0)
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return low;
    }

    /// <summary>The mean gap between the best label's score and how often it is right (expected calibration error).</summary>
    public double CalibrationError(float sharpness)
    {
        var bins = predictions.GroupBy(prediction => (int)(Score(prediction) * Bins));
        return bins.Sum(bin => Math.Abs(bin.Sum(prediction => Score(prediction) - (prediction.IsRight ? 1 : 0)))) / predictions.Count;

        float Score(Prediction prediction) => FieldModel.Probabilities(prediction.Margins, sharpness).Max();
    }

    public HeldOutFigures Figures(float sharpness)
    {
        var met = Enumerable.Range(0, labels.Length).Where(label => Count(label).True > 0).ToList();
        var macroF1 = met.Average(label => Count(label).F1);
        return new HeldOutFigures(
            predictions.Count, Round(Accuracy), Round(Mcc), Round(macroF1), Round(CalibrationError(sharpness)), met.ConvertAll(FiguresOf));
    }

    private static double Round(double figure) => Math.Round(figure, 4);

    private LabelFigures FiguresOf(int label)
    {
        var counts = Count(label);
        var precision = counts.Right / Math.Max(counts.Guessed, 1);
        return new LabelFigures(labels[label], (int)counts.True, Round(precision), Round(counts.Right / counts.True), Round(counts.F1));
    }

    private Counts Count(int label) => new(
        True: predictions.Count(prediction => prediction.Truth == label),
        Guessed: predictions.Count(prediction => prediction.Guess == label),
        Right: predictions.Count(prediction => prediction.Truth == label && prediction.IsRight));

    private readonly record struct Counts(double True, double Guessed, double Right)
    {
        public double F1 => 2 * Right / (True + Guessed);
    }
}
