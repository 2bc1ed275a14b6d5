using MathNet.Numerics.Distributions;

namespace ColorPipe.History;

/// <summary>When a trend reaches its tolerance.</summary>
/// <param name="Date">The estimate. It is in the past where the tolerance has been crossed.</param>
/// <param name="Earliest">The start of its 95 % interval.</param>
/// <param name="Latest">The end of that interval; null where it is more than a century off.</param>
/// <param name="LampHours">The lamp's hours by then at the rate of use so far, where the checks gave them.</param>
public sealed record ToleranceCrossing(DateTime Date, DateTime Earliest, DateTime? Latest, double? LampHours);

/// <summary>A straight line through one figure of a projector's recent checks.</summary>
public sealed class DriftTrend
{
    // Lamps fade fastest when new, so old checks would bend the line.
    private const int MostChecks = 12;

    // Checks of one day agree better than days do, so two days say nothing of the scatter about a line.
    private const int LeastDays = 3;

    // A century. A crossing that is further off is as good as none.
    private const double HorizonDays = 36_525;

    // The upper quantile of a two-sided 95 % interval.
    private const double Quantile = 0.975;

    // The others are sizes, which noise alone keeps above zero, or follow from these.
    private static readonly string[] Figures = ["white-luminance", "white-x", "white-y", "contrast", "gamma", "mean"];

    private readonly Line _line;
    private readonly DateTime _start;

    /// <summary>The residuals' standard deviation times Student's t; NaN with too few days.</summary>
    private readonly double _margin;

    private DriftTrend((DriftRecord Check, CheckRow Row)[] points)
    {
        Latest = points[^1].Row;
        Points = [.. points.Select(point => (point.Check.Date, point.Row.Value))];
        _start = points[0].Check.Date;
        _line = new([.. Points.Select(point => (Days(point.Date), point.Value))]);
        _margin = Points.DistinctBy(point => point.Date.Date).Count() < LeastDays
            ? double.NaN
            : StudentT.InvCDF(0, 1, Points.Count - 2, Quantile) * _line.ResidualDeviation;
        Crossing = FindCrossing(points.Select(point => point.Check));
    }

    /// <summary>The figure at the last check, with its name and tolerance.</summary>
    public CheckRow Latest { get; }

    /// <summary>The values that the line goes through, oldest first.</summary>
    public IReadOnlyList<(DateTime Date, double Value)> Points { get; }

    /// <summary>The change in a day; NaN where all the checks are of one moment.</summary>
    public double PerDay => _line.Slope;

    /// <summary>Null with checks on fewer than three days, or where the slope could be chance.</summary>
    public ToleranceCrossing? Crossing { get; }

    /// <summary>
    /// The trends of a projector's checks, given oldest first. They take the last twelve that share the last check's baseline and
    /// lamp.
    /// </summary>
    public static IReadOnlyList<DriftTrend> Of(IReadOnlyList<DriftRecord> checks)
    {
        List<DriftRecord> recent = [];
        var hours = double.PositiveInfinity;
        foreach (var check in checks.Reverse().Where(check => check.Baseline == checks[^1].Baseline).Take(MostChecks))
        {
            if (check.LampHours > hours)
                break;
            hours = check.LampHours ?? hours;
            recent.Insert(0, check);
        }

        return [.. Figures
            .Select(id => recent.SelectMany(check => check.Rows.Where(row => row.Id == id && double.IsFinite(row.Value))
                .Select(row => (check, row))).ToArray())
            .Where(points => points.Length > 0).Select(points => new DriftTrend(points))];
    }

    /// <summary>The line at a date, with its 95 % band; NaN where there are too few checks.</summary>
    public (double Value, double Low, double High) At(DateTime date)
    {
        var value = _line.At(Days(date));
        var offset = Days(date) - _line.MeanX;
        var half = _margin * Math.Sqrt(1.0 / Points.Count + offset * offset / _line.SumOfSquaresX);
        return (value, value - half, value + half);
    }

    /// <summary>Fieller's interval: the days at which the line's 95 % band touches the limit.</summary>
    private ToleranceCrossing? FindCrossing(IEnumerable<DriftRecord> checks)
    {
        var slope = _line.Slope;
        var limit = slope > 0 ? Latest.High : Latest.Low;
        var gap = limit - _line.MeanY;

        // The interval is bounded only where the slope differs significantly from 0, which makes this positive.
        var denominator = slope * slope - _margin * _margin / _line.SumOfSquaresX;
        if (!(denominator > 0 && Math.Abs(gap / slope) < HorizonDays))
            return null;
        var day = _line.MeanX + gap / slope;
        var middle = _line.MeanX + slope * gap / denominator;
        var halfWidth = _margin * Math.Sqrt(gap * gap / _line.SumOfSquaresX + denominator / Points.Count) / denominator;
        DateTime? latest = middle + halfWidth < HorizonDays ? DateOf(middle + halfWidth) : null;
        return new(DateOf(day), DateOf(middle - halfWidth), latest, LampHoursOn(day, checks));
    }

    private double? LampHoursOn(double day, IEnumerable<DriftRecord> checks)
    {
        var usage = new Line(
            [.. checks.Where(check => check.LampHours is not null).Select(check => (Days(check.Date), check.LampHours!.Value))]);
        return double.IsFinite(usage.Slope) ? Math.Max(usage.At(day), 0) : null;
    }

    private double Days(DateTime date) => (date - _start).TotalDays;

    private DateTime DateOf(double day) =>
        _start.AddDays(Math.Clamp(day, Math.Max(-HorizonDays, Days(DateTime.MinValue) + 1), Days(DateTime.MaxValue) - 1)).Date;

    /// <summary>Ordinary least squares.</summary>
    private sealed class Line
    {
        public Line((double X, double Y)[] points)
        {
            (MeanX, MeanY) = (points.Sum(point => point.X) / points.Length, points.Sum(point => point.Y) / points.Length);
            SumOfSquaresX = points.Sum(point => Math.Pow(point.X - MeanX, 2));
            Slope = points.Sum(point => (point.X - MeanX) * (point.Y - MeanY)) / SumOfSquaresX;
            ResidualDeviation = Math.Sqrt(points.Sum(point => Math.Pow(point.Y - At(point.X), 2)) / (points.Length - 2));
        }

        public double MeanX { get; }

        public double MeanY { get; }

        /// <summary>The sum of squares of X about its mean.</summary>
        public double SumOfSquaresX { get; }

        public double Slope { get; }

        /// <summary>The standard deviation about the line.</summary>
        public double ResidualDeviation { get; }

        public double At(double x) => MeanY + Slope * (x - MeanX);
    }
}
