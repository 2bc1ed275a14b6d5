namespace ColorPipe.Reports;

/// <summary>Lays a graph out as inline SVG. Its words are SVG text, which the reader's browser sets in any script.</summary>
internal sealed class GraphSvg
{
    // In pixels: room for the axes' titles, and the drop of a slanted label for each letter.
    private const int LeftTitle = 32, BottomTitle = 42, SlantedLetter = 4;

    // In CSS pixels, as Report.css lays out the page and sets its type.
    private const int PageWidth = 904, HalfPageWidth = 440, PlotHeight = 300, StripHeight = 220;
    private const int Top = 8, Right = 24, LetterWidth = 7;

    /// <summary>In letters: a longer name would squeeze the plot.</summary>
    private const int LongestName = 28;

    // About as many as leave room between their labels.
    private const int MostTicks = 7, MostWideTicks = 12;

    private readonly Graph _graph;
    private readonly (double Low, double High) _x, _y;
    private readonly (double Place, string Label)[] _xTicks, _yTicks;
    private readonly int _left, _width, _height, _bottom;
    private readonly bool _slanted;

    private GraphSvg(Graph graph)
    {
        _graph = graph;
        _x = graph.X.Range(Spans(SeriesKind.Level).SelectMany(span => new[] { span.X, span.ToX }));
        _y = graph.Y.Range(Spans(SeriesKind.Upright).SelectMany(span => new[] { span.Y, span.ToY }));
        _left = LeftTitle + LetterWidth * Math.Max(Longest(Ticks(graph.Y, _y, MostTicks)), 3);
        _width = (graph.IsWide ? PageWidth : HalfPageWidth) - _left - Right;
        _height = graph.IsWide && !graph.IsToScale ? StripHeight : PlotHeight;
        if (graph.IsToScale)
        {
            var unit = Math.Max((_x.High - _x.Low) / _width, (_y.High - _y.Low) / _height);
            (_x, _y) = (Widen(_x, unit * _width), Widen(_y, unit * _height));
        }

        _xTicks = Ticks(graph.X, _x, graph.IsWide ? MostWideTicks : MostTicks);
        _yTicks = Ticks(graph.Y, _y, MostTicks);
        _slanted = LetterWidth * Longest(_xTicks) * _xTicks.Length > _width;
        _bottom = BottomTitle + (_slanted ? SlantedLetter * Longest(_xTicks) : 0);
    }

    public static Markup Draw(Graph graph, string description) => new GraphSvg(graph).Draw(description);

    private static (double Place, string Label)[] Ticks(GraphAxis axis, (double Low, double High) range, int most) =>
    [
        .. axis.Ticks(range.Low, range.High, most)
            .Select(tick => (tick.Place, tick.Label.Length > LongestName ? tick.Label[..(LongestName - 1)] + "…" : tick.Label)),
    ];

    private static int Longest((double Place, string Label)[] ticks) =>
        ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();

    private static (double, double) Widen((double Low, double High) range, double size) =>
        ((range.Low + range.High - size) / 2, (range.Low + range.High + size) / 2);

    private static Markup Key(GraphSeries series)
    {
        var sample = series with
        {
            Spans = series.Kind switch
            {
                SeriesKind.Points => [(0.5, 0.5, 0.5, 0.5)],
                SeriesKind.Bars => [(0.2, 0.1, 0.8, 0.9)],
                SeriesKind.Band => [(0, 0, 0, 1), (1, 0, 1, 1)],
                SeriesKind.Line => [(0, 0.5, 0, 0.5), (1, 0.5, 1, 0.5)],
                _ => [(0, 0.5, 0.85, 0.5)],
            },
        };
        return Markup.Of(
            $"<li><svg viewBox='0 0 26 12'>{new GraphMarks((0, 1), (0, 1), 26, 12).Draw(sample)}</svg>{series.Label}</li>");
    }

    private Markup Draw(string description)
    {
        var floor = Top + _height;
        var right = _left + _width;
        var columns = _xTicks.Select(tick => (At: Across(tick.Place), tick.Label)).Select(tick => _slanted
            ? Markup.Of($"<text class='end' transform='translate({tick.At + 4} {floor + 13}) rotate(-35)'>{tick.Label}</text>")
            : Markup.Of($"<text x='{tick.At}' y='{floor + 16}'>{tick.Label}</text>"));
        var rows = _yTicks.Select(
            tick => Markup.Of($"<text class='end' x='{_left - 6}' y='{Down(tick.Place) + 4}'>{tick.Label}</text>"));
        var grid = _xTicks.Select(tick => Markup.Of($"M{Across(tick.Place)} {Top}V{floor}"))
            .Concat(_yTicks.Select(tick => Markup.Of($"M{_left} {Down(tick.Place)}H{right}")));
        var notes = _graph.Notes.Where(note => double.IsFinite(note.X + note.Y))
            .Select(note => Markup.Of($"<text class='note' x='{Across(note.X)}' y='{Down(note.Y) + 3}'>{note.Text}</text>"));
        var keys = _graph.Series.Where(series => series.Label is not null && series.Spans.Length > 0).Select(Key);
        var marks = _graph.Series.Select(Placed).Select(new GraphMarks(_x, _y, _width, _height).Draw);
        return Markup.Of($"""
            <svg class='graph' role='img' aria-label='{description}' viewBox='0 0 {right + Right} {floor + _bottom}'>
            <path class='grid' d='{grid}'/><rect class='frame' x='{_left}' y='{Top}' width='{_width}' height='{_height}'/>
            <svg x='{_left}' y='{Top}' width='{_width}' height='{_height}'>{marks}</svg>
            {columns}{rows}{notes}
            <text class='title' x='{_left + _width / 2}' y='{floor + _bottom - 6}'>{_graph.X.Title}</text>
            <text class='title' transform='translate(13 {Top + _height / 2}) rotate(-90)'>{_graph.Y.Title}</text></svg>
            <ul class='legend'>{keys}</ul>
            """);
    }

    private IEnumerable<(double X, double Y, double ToX, double ToY)> Spans(SeriesKind except) =>
        _graph.Series.Where(series => series.Kind != except).SelectMany(series => series.Spans);

    private GraphSeries Placed(GraphSeries series) => series with
    {
        Spans = Array.ConvertAll(series.Spans, span => series.Kind switch
        {
            SeriesKind.Level => (_x.Low, _graph.Y.Place(span.Y), _x.High, _graph.Y.Place(span.Y)),
            SeriesKind.Upright => (_graph.X.Place(span.X), _y.Low, _graph.X.Place(span.X), _y.High),
            _ => (_graph.X.Place(span.X), _graph.Y.Place(span.Y), _graph.X.Place(span.ToX), _graph.Y.Place(span.ToY)),
        }),
    };

    private double Across(double place) => _left + _width * (place - _x.Low) / (_x.High - _x.Low);

    private double Down(double place) => Top + _height * (_y.High - place) / (_y.High - _y.Low);
}
