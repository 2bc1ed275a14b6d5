namespace ColorPipe.Reports;

/// <summary>
/// A plot for <see cref="Report.Figure"/>. Each series takes the next style, which is a colour with its own mark and dash; give
/// <c>style</c> to make two series match. A series with a label is in the legend. Points that are not finite are left out.
/// </summary>
internal sealed class Graph(GraphAxis x, GraphAxis y)
{
    // As shares of the room for each: bars stand apart, and the bins of a histogram all but touch.
    private const double BarWidth = 0.7, BinWidth = 0.9;

    private readonly List<GraphSeries> _series = [];
    private readonly List<(double X, double Y, string Text)> _notes = [];
    private int _styles;

    public GraphAxis X => x;

    public GraphAxis Y => y;

    /// <summary>As wide as the page, and not half of it.</summary>
    public bool IsWide { get; init; }

    /// <summary>A unit is as long on one axis as on the other.</summary>
    public bool IsToScale { get; init; }

    public IReadOnlyList<GraphSeries> Series => _series;

    public IReadOnlyList<(double X, double Y, string Text)> Notes => _notes;

    public Graph Line(string? label, IEnumerable<(double X, double Y)> points, GraphStyle? style = null) =>
        Add(SeriesKind.Line, label, points.Select(point => (point.X, point.Y, point.X, point.Y)), style);

    public Graph Points(string? label, IEnumerable<(double X, double Y)> points, GraphStyle? style = null) =>
        Add(SeriesKind.Points, label, points.Select(point => (point.X, point.Y, point.X, point.Y)), style);

    /// <summary>Points, each with an upright bar from its low to its high.</summary>
    public Graph ErrorBars(
        string? label, IEnumerable<(double X, double Y, double Low, double High)> points, GraphStyle? style = null)
    {
        var all = points.ToArray();
        Add(SeriesKind.Whiskers, null, all.Select(point => (point.X, point.Low, point.X, point.High)), style ??= NextStyle());
        return Points(label, all.Select(point => (point.X, point.Y)), style);
    }

    /// <summary>A shaded area, such as an interval round a trend.</summary>
    public Graph Band(string? label, IEnumerable<(double X, double Low, double High)> points, GraphStyle? style = null) =>
        Add(SeriesKind.Band, label, points.Select(point => (point.X, point.Low, point.X, point.High)), style);

    /// <summary>Bars that stand on 0. With <see cref="GraphAxis.Names"/>, X is the name's index.</summary>
    public Graph Bars(string? label, IEnumerable<(double X, double Y)> bars, double width = BarWidth, GraphStyle? style = null) =>
        Add(SeriesKind.Bars, label, bars.Select(bar => (bar.X - width / 2, 0.0, bar.X + width / 2, bar.Y)), style);

    /// <summary>How many values fall in each of up to 40 even bins, which span the values and <paramref name="reach"/>.</summary>
    public Graph Histogram(string? label, IEnumerable<double> values, double reach = 0, GraphStyle? style = null)
    {
        var finite = values.Where(double.IsFinite).ToArray();
        var span = finite.Append(reach).Max() - finite.Append(reach).Append(0).Min();

        // Few values get few bins, so that each holds some; and equal values still get a bin that can be drawn.
        const int FewValues = 100, FewBins = 20, MostBins = 40;
        const double LeastSpan = 1e-3;
        var width = GraphAxis.RoundStep(Math.Max(span, LeastSpan) / (finite.Length < FewValues ? FewBins : MostBins));
        var bins = finite.CountBy(value => Math.Floor(value / width)).OrderBy(bin => bin.Key);
        return Bars(label, bins.Select(bin => ((bin.Key + 0.5) * width, (double)bin.Value)), BinWidth * width, style);
    }

    /// <summary>Strokes from one point to another, with a mark where each ends.</summary>
    public Graph Vectors(
        string? label, IEnumerable<(double X, double Y, double ToX, double ToY)> vectors, GraphStyle? style = null) =>
        Add(SeriesKind.Vectors, label, vectors, style);

    /// <summary>A line across the plot at a value of Y, such as a tolerance.</summary>
    public Graph Level(string? label, double value, GraphStyle? style = null) =>
        Add(SeriesKind.Level, label, [(1, value, 1, value)], style ?? GraphStyle.Limit);

    /// <summary>A line up the plot at a value of X.</summary>
    public Graph Upright(string? label, double value, GraphStyle? style = null) =>
        Add(SeriesKind.Upright, label, [(value, 1, value, 1)], style ?? GraphStyle.Limit);

    /// <summary>Small text centred on a point.</summary>
    public Graph Note(double atX, double atY, string text)
    {
        _notes.Add((x.Place(atX), y.Place(atY), text));
        return this;
    }

    private GraphStyle NextStyle() => GraphStyle.Nth(_styles++);

    private Graph Add(
        SeriesKind kind, string? label, IEnumerable<(double X, double Y, double ToX, double ToY)> spans, GraphStyle? style)
    {
        var shown =
            spans.Where(span => double.IsFinite(x.Place(span.X) + y.Place(span.Y) + x.Place(span.ToX) + y.Place(span.ToY)));
        _series.Add(new(kind, label, style ?? NextStyle(), [.. shown]));
        return this;
    }
}

internal enum SeriesKind
{
    Line,
    Points,
    Whiskers,
    Band,
    Bars,
    Vectors,
    Level,
    Upright,
}

/// <summary>Every kind of series is a list of spans from one point to another, which are the same for a plain point.</summary>
internal sealed record GraphSeries(
    SeriesKind Kind, string? Label, GraphStyle Style, (double X, double Y, double ToX, double ToY)[] Spans);
