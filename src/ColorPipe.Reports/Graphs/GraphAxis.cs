namespace ColorPipe.Reports;

/// <summary>An axis of a <see cref="Graph"/>. Its range follows the data, but for the ends that are given.</summary>
/// <param name="Quantity">What is measured, such as "Luminance".</param>
/// <param name="Unit">Its unit, such as "cd/m²"; null only for a pure number, a date or a name.</param>
internal sealed record GraphAxis(string Quantity, string? Unit)
{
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
            return (-0.6, Math.Max(Names.Count, 1) - 0.4);
        var places = values.Concat([.. Includes, Min ?? double.NaN, Max ?? double.NaN]).Select(Place).Where(double.IsFinite)
            .DefaultIfEmpty();
        var (low, high) = (places.Min(), places.Max());
        var margin = high - low > 1e-9 * Math.Max(Math.Abs(high), 1) ? 0.05 * (high - low) : 1;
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

        double[] multiples = high - low > 3 ? [1] : [1, 2, 5];
        var values = high - low < 0.8
            ? Steps(Math.Pow(10, low), Math.Pow(10, high), most, false)
            : Steps(Math.Floor(low), high, most, true)
                .SelectMany(power => multiples.Select(times => times * Math.Pow(10, power)));
        return values.Select(value => (Place: Place(value), Spell(value)))
            .Where(tick => tick.Place >= low - 1e-9 && tick.Place <= high + 1e-9);
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than a size.</summary>
    public static double RoundStep(double size)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(size)));
        return power * ((size / power) switch { <= 1.0001 => 1, <= 2.0001 => 2, <= 5.0001 => 5, _ => 10 });
    }

    private static IEnumerable<double> Steps(double low, double high, int most, bool whole)
    {
        var step = Math.Max(RoundStep((high - low) / most), whole ? 1 : 0);
        var first = Math.Ceiling(low / step - 1e-9);
        return Enumerable.Range(0, most + 2).Select(index => (first + index) * step)
            .TakeWhile(value => value <= high + 1e-9 * step);
    }

    private string Spell(double value) => IsDate
        ? DateTime.FromOADate(Math.Clamp(value, 0, LastDay)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : (value + 0.0).ToString("0.#########", CultureInfo.InvariantCulture).Replace('-', '−');
}
