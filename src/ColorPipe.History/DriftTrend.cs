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

    private const double Century = 36_525;

    // The others are sizes, which noise alone keeps above zero, or follow from these.
    private static readonly string[] Figures = ["white-luminance", "white-x", "white-y", "contrast", "gamma", "mean"];

    private readonly Line _line;
    private readonly DateTime _start;
    private readonly double _reach;

    private DriftTrend((DriftRecord Check, CheckRow Row)[] points)
    {
        (Latest, _start) = (points[^1].Row, points[0].Check.Date);
        Points = [.. points.Select(point => (point.Check.Date, point.Row.Value))];
        _line = new([.. Points.Select(point => (Days(point.Date), point.Value))]);

        // Checks of one day agree better than days do, so two days say nothing of the scatter about a line.
        _reach = Points.DistinctBy(point => point.Date.Date).Count() < 3
            ? double.NaN
            : StudentT.InvCDF(0, 1, Points.Count - 2, 0.975) * _line.Scatter;
        var limit = _line.Slope > 0 ? Latest.High : Latest.Low;

        // Fieller's interval: the days at which the line's 95 % band touches the limit. It is bounded if the slope is real.
        var (slope, gap) = (_line.Slope, limit - _line.MeanY);
        var lead = slope * slope - _reach * _reach / _line.Spread;
        if (!(lead > 0 && Math.Abs(gap / slope) < Century))
            return;
        var half = _reach * Math.Sqrt(gap * gap / _line.Spread + lead / Points.Count) / lead;
        var (day, middle) = (_line.MeanX + gap / slope, _line.MeanX + slope * gap / lead);
        var use = new Line([.. points.Where(point => point.Check.LampHours is not null)
            .Select(point => (Days(point.Check.Date), point.Check.LampHours!.Value))]);
        Crossing = new(
            DateOf(day), DateOf(middle - half), middle + half < Century ? DateOf(middle + half) : null,
            double.IsFinite(use.Slope) ? Math.Max(use.At(day), 0) : null);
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
        var (value, offset) = (_line.At(Days(date)), Days(date) - _line.MeanX);
        var half = _reach * Math.Sqrt(1.0 / Points.Count + offset * offset / _line.Spread);
        return (value, value - half, value + half);
    }

    private double Days(DateTime date) => (date - _start).TotalDays;

    private DateTime DateOf(double day) =>
        _start.AddDays(Math.Clamp(day, Math.Max(-Century, Days(DateTime.MinValue) + 1), Days(DateTime.MaxValue) - 1)).Date;

    /// <summary>Ordinary least squares.</summary>
    private sealed class Line
    {
        public Line((double X, double Y)[] points)
        {
            (MeanX, MeanY) = (points.Sum(point => point.X) / points.Length, points.Sum(point => point.Y) / points.Length);
            Spread = points.Sum(point => Math.Pow(point.X - MeanX, 2));
            Slope = points.Sum(point => (point.X - MeanX) * (point.Y - MeanY)) / Spread;
            Scatter = Math.Sqrt(points.Sum(point => Math.Pow(point.Y - At(point.X), 2)) / (points.Length - 2));
        }

        public double MeanX { get; }

        public double MeanY { get; }

        /// <summary>The sum of squares of X about its mean.</summary>
        public double Spread { get; }

        public double Slope { get; }

        /// <summary>The standard deviation about the line.</summary>
        public double Scatter { get; }

        public double At(double x) => MeanY + Slope * (x - MeanX);
    }
}
