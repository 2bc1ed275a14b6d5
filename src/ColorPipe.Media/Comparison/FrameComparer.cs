using System.Collections.Concurrent;

namespace ColorPipe.Media;

/// <summary>
/// Measures the frames that two sides hold. Threads share bands of rows, and each row's sum is kept apart until the end.
/// </summary>
internal sealed class FrameComparer
{
    // A multiple of SSIM's block, so that no two threads add to one.
    private const int BandRows = 8 * Similarity.Block;

    private readonly SideReader _reference, _test;
    private readonly IReadOnlyList<PictureMetric> _metrics;
    private readonly int _width, _height;
    private readonly double[]?[] _rowSums;
    private readonly Similarity? _similarity;
    private readonly (EyeFilter Filter, FloatRows Reference, FloatRows Test)? _eye;
    private readonly ConcurrentStack<Rows> _spare = [];
    private DifferenceMap? _map;

    public FrameComparer(SideReader reference, SideReader test, ComparisonOptions options)
    {
        _reference = reference;
        _test = test;
        _metrics = options.Metrics;
        (_width, _height) = (reference.Source.Info.Width, reference.Source.Info.Height);
        _rowSums =
            Array.ConvertAll(Enum.GetValues<PictureMetric>(), metric => _metrics.Contains(metric) ? new double[_height] : null);
        if (Wants(PictureMetric.Ssim))
            _similarity = new(_width, _height);
        if (Wants(PictureMetric.FilteredDeltaE))
            _eye = (new(_height, options.ViewingDistance), new(_width, _height), new(_width, _height));
    }

    public PictureDifference Measure(DifferenceMap? map, ParallelOptions parallel)
    {
        _map = map;
        ForEachRow(MeasurePixels, parallel);
        if (_similarity is not null || _eye is not null)
            ForEachRow(MeasureNeighbourhoods, parallel);
        double Mean(PictureMetric metric) => (_rowSums[(int)metric]?.Sum() ?? double.NaN) / ((double)_width * _height);
        return new()
        {
            DeltaE00 = Mean(PictureMetric.DeltaE00),
            DeltaEItp = Mean(PictureMetric.DeltaEItp),
            SquaredError = Mean(PictureMetric.Psnr),
            Ssim = 1 - _rowSums[(int)PictureMetric.Ssim]?.Sum() / _similarity?.WindowRows / _similarity?.WindowColumns
                ?? double.NaN,
            FilteredDeltaE = Mean(PictureMetric.FilteredDeltaE),
        };
    }

    private bool Wants(PictureMetric metric) => _rowSums[(int)metric] is not null;

    private void ForEachRow(Action<int, Rows> measure, ParallelOptions parallel) =>
        Parallel.For(0, (_height + BandRows - 1) / BandRows, parallel, band =>
        {
            var rows = _spare.TryPop(out var used) ? used : new(_width, _eye?.Filter.NewLine(_width) ?? []);
            for (var y = band * BandRows; y < Math.Min((band + 1) * BandRows, _height); y++)
                measure(y, rows);
            _spare.Push(rows);
        });

    private void MeasurePixels(int y, Rows rows)
    {
        var first = rows.First;
        var second = rows.Second;
        var errors = rows.Errors;
        _reference.ReadSignal(y, first);
        _test.ReadSignal(y, second);
        _similarity?.Add(y, first, second);
        if (Wants(PictureMetric.Psnr))
        {
            ColourRows.SquaredError(first, second, errors.Vectors(0));
            Record(PictureMetric.Psnr, y, errors);
        }

        var wantsLab = Wants(PictureMetric.DeltaE00) || _eye is not null;
        if (!wantsLab && !Wants(PictureMetric.DeltaEItp))
            return;
        _reference.ToLight(first, rows.FirstLight);
        _test.ToLight(second, rows.SecondLight);
        if (Wants(PictureMetric.DeltaEItp))
        {
            _reference.ToPqCones(rows.FirstLight, first);
            _test.ToPqCones(rows.SecondLight, second);
            ColourRows.Itp(first, second, errors.Vectors(0));
            Record(PictureMetric.DeltaEItp, y, errors);
        }

        if (!wantsLab)
            return;
        var (firstLab, secondLab, row) = _eye is var (_, reference, test) ? (reference, test, y) : (first, second, 0);
        _reference.ToLab(rows.FirstLight, errors, firstLab, row);
        _test.ToLab(rows.SecondLight, errors, secondLab, row);
        if (Wants(PictureMetric.DeltaE00))
        {
            ColourRows.Ciede2000(firstLab, secondLab, row, errors.Vectors(0));
            Record(PictureMetric.DeltaE00, y, errors);
        }
    }

    private void MeasureNeighbourhoods(int y, Rows rows)
    {
        if (_eye is var (filter, reference, test))
        {
            filter.Apply(reference, _height, y, rows.Line, rows.First);
            filter.Apply(test, _height, y, rows.Line, rows.Second);
            ColourRows.Ciede2000(rows.First, rows.Second, 0, rows.Errors.Vectors(0));
            Record(PictureMetric.FilteredDeltaE, y, rows.Errors);
        }

        if (_similarity is null)
            return;
        var losses = rows.Errors.Values(0);
        if (y % Similarity.Block == 0 && y / Similarity.Block < _similarity.WindowRows)
        {
            _similarity.Losses(y / Similarity.Block, losses);
            _rowSums[(int)PictureMetric.Ssim]![y] = rows.Errors.Sum();
        }

        if (_map is null || _metrics[0] != PictureMetric.Ssim)
            return;

        // Each pixel shows the window whose centre is nearest.
        static int Window(int pixel, int count) => Math.Clamp((pixel - Similarity.Block / 2) / Similarity.Block, 0, count - 1);
        _similarity.Losses(Window(y, _similarity.WindowRows), losses);
        var pixels = rows.Errors.Values(1);
        for (var x = 0; x < _width; x++)
            pixels[x] = 100 * losses[Window(x, _similarity.WindowColumns)];
        _map.Paint(y, pixels);
    }

    private void Record(PictureMetric metric, int y, FloatRows errors)
    {
        _rowSums[(int)metric]![y] = errors.Sum();
        if (_map is null || metric != _metrics[0])
            return;
        if (metric == PictureMetric.Psnr)
        {
            foreach (ref var squared in errors.Vectors(0))
                squared = System.Numerics.Vector.SquareRoot(squared) * 100;
        }

        _map.Paint(y, errors.Values(0));
    }

    /// <summary>One thread's working memory.</summary>
    private sealed class Rows(int width, float[] line)
    {
        public FloatRows First { get; } = new(width);

        public FloatRows Second { get; } = new(width);

        public FloatRows FirstLight { get; } = new(width);

        public FloatRows SecondLight { get; } = new(width);

        public FloatRows Errors { get; } = new(width);

        public float[] Line => line;
    }
}
