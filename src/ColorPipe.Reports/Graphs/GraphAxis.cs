namespace ColorPipe.Reports;

/// <summary>An axis of a <see cref="Graph"/>. Its range follows the data, but for the ends that are given.</summary>
/// <param name="Quantity">What is measured, such as "Luminance".</param>
/// <param name="Unit">Its unit, such as "cd/m²"; null only for a pure number, a date or a name.</param>
internal sealed record GraphAxis(string Quantity, string? Unit)
{
    // A log axis has even ticks under the first of these, and only powers of ten above the second.
    private const double FewDecades = 0.8, ManyDecades = 3;

    // Room beyond the outermost value, as a share of the range, and beyond the outermost name, as a share of their spacing.
    private const double Margin = 0.05, NameMargin = 0.6;

    // What rounding can add to a place, and to a step as a share.
    private const double Rounding = 1e-9, StepRounding = 1e-4;

    /// <summary>9999-12-31, the last date that <see cref="DateTime.FromOADate"/> takes.</summary>
    public const double LastDay = 2_958_465;

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Values that the range takes in whatever the data, so that noise is not magnified to fill the plot.</summary>
    public IReadOnlyList<double> Includes { get; init; } = [];

    /// <summary>Values of 0 or less are then left out.</summary>
    public bool IsLog { get; init; }

    /// <summary>Ticks fall on whole numbers only, as for counts and frames.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Values are those of <see cref="DateTime.ToOADate"/>.</summary>
    public bool IsDate { get; init; }

    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public string Title => Unit is null ? Quantity : $"{Quantity} ({Unit})";

    /// <summary>A value on the scale in which the axis is even.</summary>
    public double Place(double value) => IsLog ? Math.Log10(value) : value;

    /// <summary>The ends, as places.</summary>
    public (double Low, double High) Range(IEnumerable<double> values)
    {
        if (Names is not null)
            return (-NameMargin, Math.Max(Names.Count, 1) - 1 + NameMargin);
        var places = values.Concat([.. Includes, Min ?? double.NaN, Max ?? double.NaN]).Select(Place).Where(double.IsFinite)
            .DefaultIfEmpty();
        var (low, high) = (places.Min(), places.Max());
        var margin = high - low > Rounding * Math.Max(Math.Abs(high), 1) ? Margin * (high - low) : 1;
        low = Min is { } min ? Place(min) : low - margin;
        high = Max is { } max ? Place(max) : high + margin;
        return double.IsFinite(high - low) && high > low ? (low, high) : (places.Min() - 1, places.Max() + 1);
    }

    /// <summary>At most about <paramref name="most"/> round values between two places.</summary>
    public IEnumerable<(double Place, string Label)> Ticks(double low, double high, int most)
    {
        if (Names is not null)
            return Names.Select((name, index) => ((double)index, name));
        if (!IsLog)
        {
            return Steps(low, high, IsDate ? Math.Min(most, 3 + most / 3) : most, IsWhole || IsDate)
                .Select(value => (value, Spell(value)));
        }

        double[] multiples = high - low > ManyDecades ? [1] : [1, 2, 5];
        var values = high - low < FewDecades
            ? Steps(Math.Pow(10, low), Math.Pow(10, high), most, false)
            : Steps(Math.Floor(low), high, most, true)
                .SelectMany(power => multiples.Select(times => times * Math.Pow(10, power)));
        return values.Select(value => (Place: Place(value), Spell(value)))
            .Where(tick => tick.Place >= low - Rounding && tick.Place <= high + Rounding);
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than a size.</summary>
    public static double RoundStep(double size)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(size)));
        return power * ((size / power - StepRounding) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
    }

    private static IEnumerable<double> Steps(double low, double high, int most, bool whole)
    {
        var step = Math.Max(RoundStep((high - low) / most), whole ? 1 : 0);
        var first = Math.Ceiling(low / step - Rounding);
        return Enumerable.Range(0, most + 2).Select(index => (first + index) * step)
            .TakeWhile(value => value <= high + Rounding * step);
    }

    private string Spell(double value) => IsDate
        ? DateTime.FromOADate(Math.Clamp(value, 0, LastDay)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : (value + 0.0).ToString("0.#########", CultureInfo.InvariantCulture).Replace('-', '−');
}
