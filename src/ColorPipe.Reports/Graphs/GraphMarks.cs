namespace ColorPipe.Reports;

/// <summary>Draws series as SVG shapes in a box of pixels, which the caller's viewport clips.</summary>
/// <param name="across">The values at the box's left and right, in the units of the series.</param>
/// <param name="up">Those at its bottom and top.</param>
/// <param name="width">In pixels.</param>
/// <param name="height">In pixels.</param>
internal sealed class GraphMarks((double Low, double High) across, (double Low, double High) up, int width, int height)
{
    /// <summary>A series of more points than this has smaller marks, so that they do not hide each other.</summary>
    private const int Crowd = 100;

    // Widths in pixels.
    private const double PointSize = 7, CrowdedPointSize = 3.5, TipSize = 4, CrowdedTipSize = 2.5, WhiskerCap = 7;

    // Faint enough for a line to show through a band, and for an outlined bar to differ from a solid one in a grey print.
    private const double BandOpacity = 0.18, SolidBarOpacity = 0.85, OutlinedBarOpacity = 0.3;

    public Markup Draw(GraphSeries series)
    {
        if (series.Spans.Length == 0)
            return Markup.Empty;
        var style = series.Style;
        var starts = Array.ConvertAll(series.Spans, span => Place(span.X, span.Y));
        var ends = Array.ConvertAll(series.Spans, span => Place(span.ToX, span.ToY));
        var isCrowded = starts.Length > Crowd;
        var shapes = series.Kind switch
        {
            SeriesKind.Line => Line(starts, style),
            SeriesKind.Level or SeriesKind.Upright => Line([starts[0], ends[0]], style),
            SeriesKind.Points => Marks(starts, style.Mark, isCrowded ? CrowdedPointSize : PointSize),
            SeriesKind.Band => Band([.. starts, .. Enumerable.Reverse(ends)]),
            SeriesKind.Bars => Bars(starts, ends, style.Dash),
            SeriesKind.Vectors =>
                Markup.Join([Strokes(starts, ends), Marks(ends, style.Mark, isCrowded ? CrowdedTipSize : TipSize)]),
            _ => Markup.Join([Strokes(starts, ends), Caps([.. starts, .. ends])]),
        };
        return Markup.Of($"<g color='{style.Colour}' fill='currentColor'>{shapes}</g>");
    }

    private static Markup Line(Pixel[] points, GraphStyle style) => Markup.Of($"""
        <polyline points='{List(points)}' fill='none' stroke='currentColor' stroke-width='{style.Width:0.##}'
        stroke-linejoin='round' stroke-dasharray='{Dashes(style.Dash)}'/>
        """);

    private static Markup Band(Pixel[] outline) =>
        Markup.Of($"<polygon points='{List(outline)}' fill-opacity='{BandOpacity:0.##}'/>");

    private static Markup Bars(Pixel[] corners, Pixel[] opposites, GraphDash dash)
    {
        var boxes = corners.Zip(opposites, (from, to) => Markup.Of($"M{from.X} {from.Y}H{to.X}V{to.Y}H{from.X}Z"));
        return dash == GraphDash.Solid
            ? Markup.Of($"<path d='{boxes}' fill-opacity='{SolidBarOpacity:0.##}'/>")
            : Markup.Of($"""
                <path d='{boxes}' fill-opacity='{OutlinedBarOpacity:0.##}' stroke='currentColor'
                stroke-dasharray='{Dashes(dash)}'/>
                """);
    }

    private static Markup Strokes(Pixel[] starts, Pixel[] ends)
    {
        var strokes = starts.Zip(ends, (from, to) => Markup.Of($"M{from.X} {from.Y}L{to.X} {to.Y}"));
        return Markup.Of($"<path d='{strokes}' stroke='currentColor'/>");
    }

    private static Markup Caps(Pixel[] ends) => Strokes(
        Array.ConvertAll(ends, end => end.Moved(-WhiskerCap / 2, 0)),
        Array.ConvertAll(ends, end => end.Moved(WhiskerCap / 2, 0)));

    private static Markup Marks(Pixel[] centres, GraphMark mark, double size) =>
        Markup.Join(centres.Select(centre => Mark(centre, mark, size / 2)));

    private static Markup Mark(Pixel centre, GraphMark mark, double radius)
    {
        // Corners are in radii from the centre. Pointed shapes reach further, so that all look about as heavy.
        Pixel[] Corners(params (double X, double Y)[] corners) =>
            Array.ConvertAll(corners, corner => centre.Moved(corner.X * radius, corner.Y * radius));
        static Markup Filled(Pixel[] corners) => Markup.Of($"<polygon points='{List(corners)}'/>");
        var circle = Markup.Of($"cx='{centre.X}' cy='{centre.Y}' r='{radius:0.##}'");
        return mark switch
        {
            GraphMark.Circle => Markup.Of($"<circle {circle}/>"),
            GraphMark.Ring => Markup.Of($"<circle {circle} fill='none' stroke='currentColor'/>"),
            GraphMark.Square => Filled(Corners((-1, -1), (1, -1), (1, 1), (-1, 1))),
            GraphMark.Triangle => Filled(Corners((0, -1.4), (1.2, 0.7), (-1.2, 0.7))),
            GraphMark.Diamond => Filled(Corners((0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0))),
            _ => Strokes(Corners((-1, -1), (-1, 1)), Corners((1, 1), (1, -1))),
        };
    }

    private static IEnumerable<Markup> List(Pixel[] points) => points.Select(point => Markup.Of($"{point.X},{point.Y}"));

    private static string Dashes(GraphDash dash) => dash switch
    {
        GraphDash.Solid => "none",
        GraphDash.Dashed => "5 4",
        GraphDash.Dotted => "2 2.5",
        GraphDash.LongDashed => "12 4",
        _ => "8 3 2 3",
    };

    private Pixel Place(double x, double y) =>
        new(width * (x - across.Low) / (across.High - across.Low), height * (up.High - y) / (up.High - up.Low));

    /// <summary>From the box's top left corner.</summary>
    private readonly record struct Pixel(double X, double Y)
    {
        public Pixel Moved(double right, double down) => new(X + right, Y + down);
    }
}
