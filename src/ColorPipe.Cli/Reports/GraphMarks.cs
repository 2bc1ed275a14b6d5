using System.Xml.Linq;
using ScottPlot;

namespace ColorPipe.Cli;

/// <summary>
/// Draws series with ScottPlot, which no other file touches, so that it loads only for a report. It draws no text: Skia would
/// need the fonts of this machine, and a server may have none.
/// </summary>
internal static class GraphMarks
{
    // ScottPlot's cache of typefaces is shared, and not safe to fill from two threads.
    private static readonly Lock Drawing = new();

    /// <summary>SVG shapes that fill a box of pixels. The spans and the ranges are in the same units.</summary>
    public static Markup Draw(
        IEnumerable<GraphSeries> series, (double Low, double High) x, (double Low, double High) y, int width, int height)
    {
        lock (Drawing)
        {
            using var plot = new Plot();
            plot.RenderManager.RenderActions.RemoveAll(action => action is not (
                ScottPlot.Rendering.RenderActions.ReplaceNullAxesWithDefaults or ScottPlot.Rendering.RenderActions.CalculateLayout
                or ScottPlot.Rendering.RenderActions.RenderPlottables));
            plot.Layout.Fixed(new PixelPadding(0));
            foreach (var axis in plot.Axes.GetAxes())
                (axis.IsVisible, axis.TickGenerator) = (false, new ScottPlot.TickGenerators.NumericManual());
            return Markup.Join(series.Where(one => one.Spans.Length > 0).Select(one =>
            {
                plot.Clear();
                Add(plot.Add, one);
                plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
                return Markup.Of($"<g stroke-dasharray='{Dashes(one)}'>{Shapes(plot.GetSvgXml(width, height))}</g>");
            }));
        }
    }

    // Skia's clip paths have ids that would clash between the plots of a page; the caller's viewport clips instead.
    private static Markup Shapes(string svg) => Markup.Trusted(string.Concat(XDocument.Parse(svg).Root!.Descendants()
        .Where(shape => !shape.HasElements && shape.Parent!.Name.LocalName != "clipPath")
        .Select(shape => new XElement(shape.Name.LocalName, shape.Attributes()).ToString())));

    private static void Add(PlottableAdder add, GraphSeries series)
    {
        var (style, colour) = (series.Style, Color.FromHex(series.Style.Colour));
        var starts = Array.ConvertAll(series.Spans, span => new Coordinates(span.X, span.Y));
        var ends = Array.ConvertAll(series.Spans, span => new Coordinates(span.ToX, span.ToY));
        switch (series.Kind)
        {
            case SeriesKind.Line or SeriesKind.Level or SeriesKind.Upright:
                add.ScatterLine(series.Kind == SeriesKind.Line ? starts : [starts[0], ends[0]], colour).LineWidth = style.Width;
                break;
            case SeriesKind.Points:
                add.Markers(starts, Shape(style.Mark), starts.Length > 100 ? 3.5f : 7, colour);
                break;
            case SeriesKind.Band:
                var band = add.Polygon([.. starts, .. Enumerable.Reverse(ends)]);
                (band.FillColor, band.LineWidth) = (colour.WithAlpha(0.18), 0);
                break;
            case SeriesKind.Bars:
                foreach (var (start, end) in starts.Zip(ends))
                {
                    var bar = add.Rectangle(start.X, end.X, Math.Min(start.Y, end.Y), Math.Max(start.Y, end.Y));
                    (bar.FillColor, bar.LineColor) = (colour.WithAlpha(style.Dash == GraphDash.Solid ? 0.85 : 0.3), colour);
                    bar.LineWidth = style.Dash == GraphDash.Solid ? 0 : 1;
                }

                break;
            default:
                foreach (var (start, end) in starts.Zip(ends))
                {
                    var stroke = add.Line(start, end);
                    (stroke.LineColor, stroke.LineWidth) = (colour, 1);
                }

                if (series.Kind == SeriesKind.Vectors)
                    add.Markers(ends, Shape(style.Mark), ends.Length > 100 ? 2.5f : 4, colour);
                else
                    add.Markers((Coordinates[])[.. starts, .. ends], MarkerShape.HorizontalBar, 7, colour);
                break;
        }
    }

    private static MarkerShape Shape(GraphMark mark) => mark switch
    {
        GraphMark.Circle => MarkerShape.FilledCircle,
        GraphMark.Square => MarkerShape.FilledSquare,
        GraphMark.Triangle => MarkerShape.FilledTriangleUp,
        GraphMark.Diamond => MarkerShape.FilledDiamond,
        GraphMark.Cross => MarkerShape.Eks,
        _ => MarkerShape.OpenCircle,
    };

    // Skia's own dashes make it print warnings on standard error.
    private static string Dashes(GraphSeries series) => (series.Kind, series.Style.Dash) switch
    {
        (SeriesKind.Points or SeriesKind.Whiskers or SeriesKind.Vectors, _) or (_, GraphDash.Solid) => "none",
        (_, GraphDash.Dashed) => "5 4",
        (_, GraphDash.Dotted) => "2 2.5",
        (_, GraphDash.LongDashed) => "12 4",
        _ => "8 3 2 3",
    };
}
