namespace ColorPipe;

/// <summary>A curve of a datasheet in ten figures: a floor, and three steps or bells on it.</summary>
/// <param name="IsSpectrum">True for the bells of a dye over nm; false for the steps of a density over log exposure.</param>
/// <param name="Figures">The floor, and then the height, centre and width of each term.</param>
internal sealed record DatasheetCurve(bool IsSpectrum, double[] Figures)
{
    public const int Terms = 3;

    /// <summary>Where the datasheet's drawing ends. A spectrum is level beyond, where nothing is known of it.</summary>
    public (double From, double To) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    public double At(double place)
    {
        place = Math.Clamp(place, Range.From, Range.To);
        var sum = Figures[0];
        for (var first = 1; first < Figures.Length; first += 3)
        {
            var widths = (place - Figures[first + 1]) / Figures[first + 2];
            sum += Figures[first] * (IsSpectrum ? Math.Exp(-0.5 * widths * widths) : 1 / (1 + Math.Exp(-widths)));
        }

        return sum;
    }
}
