namespace ColorPipe;

/// <summary>Fits a <see cref="DatasheetCurve"/> to points that were read off a datasheet, by Levenberg–Marquardt.</summary>
internal static class DatasheetFit
{
    // The straight lines between the points are sampled too, at a lesser weight, so that no term can hide in a gap.
    private const int LineSamples = 40;
    private const double LineWeight = 0.3;

    // In density for a unit of each parameter: enough to hold a term that the points have no use for.
    private const double Tether = 1e-3;

    private const int Steps = 150;
    private const double FirstDamping = 1e-2, Nudge = 1e-6;

    /// <summary>Status A density over log exposure. The points are in order of exposure.</summary>
    public static DatasheetCurve Characteristic((double X, double Y)[] points)
    {
        // In log exposure: about the width of a print's toe.
        const double Width = 0.15;
        var floor = points[0].Y;
        var height = (points[^1].Y - floor) / DatasheetCurve.Terms;
        double Centre(int term) => points.First(point => point.Y >= floor + (term + 0.5) * height).X;
        double[] start = [floor, height, Centre(0), Width, height, Centre(1), Width, height, Centre(2), Width];

        // L* goes as 10^(−D/3). Half of that exponent favours what is seen, and still holds the shoulder.
        return Best(points, [new(false, start)], density => Math.Pow(10, -density / 6));
    }

    /// <summary>A dye's density over nm. The points are in order of wavelength.</summary>
    public static DatasheetCurve Spectrum((double X, double Y)[] points)
    {
        // In nm: a dye's main band, and where a shoulder on it or an unwanted band may lie.
        const double Width = 40, LesserShare = 0.2;
        double[] shoulders = [-60, -10, 60], unwantedBands = [370, 430];
        var (centre, height) = points.MaxBy(point => point.Y);
        var floor = points.Min(point => point.Y);
        var lesser = LesserShare * height;
        DatasheetCurve Start(double shoulder, double unwanted) =>
            new(true, [floor, height - lesser, centre, Width, lesser, centre + shoulder, Width, lesser, unwanted, Width]);
        var starts = shoulders.SelectMany(shoulder => unwantedBands.Select(band => Start(shoulder, band)));
        return Best(points, starts, _ => 1) with { Range = (points[0].X, points[^1].X) };
    }

    private static DatasheetCurve Best(
        (double X, double Y)[] points, IEnumerable<DatasheetCurve> starts, Func<double, double> weight)
    {
        var places = Array.ConvertAll(points, point => point.X);
        var densities = Array.ConvertAll(points, point => point.Y);
        var lines = Enumerable.Range(0, LineSamples).Select(i => double.Lerp(places[0], places[^1], (i + 0.5) / LineSamples))
            .Select(place => (X: place, Y: Polyline.At(places, densities, place)));
        Sample[] samples =
        [
            .. points.Select(point => new Sample(point.X, point.Y, weight(point.Y))),
            .. lines.Select(point => new Sample(point.X, point.Y, LineWeight * weight(point.Y))),
        ];
        return starts.Select(start => Descend(start, samples)).MinBy(result => result.Cost).Curve;
    }

    private static (DatasheetCurve Curve, double Cost) Descend(DatasheetCurve start, Sample[] samples)
    {
        double[] Residuals(double[] moves)
        {
            var curve = Moved(start, moves);
            var misses = samples.Select(sample => sample.Weight * (sample.Y - curve.At(sample.X)));
            return [.. misses, .. moves.Select(move => Tether * move)];
        }

        var best = new double[start.Figures.Length];
        var residuals = Residuals(best);
        var damping = FirstDamping;
        for (var step = 0; step < Steps; step++)
        {
            var trial = StepFrom(best, residuals, Residuals, damping);
            var trialResiduals = Residuals(trial);
            var isBetter = Spans.Dot(trialResiduals, trialResiduals) < Spans.Dot(residuals, residuals);
            damping *= isBetter ? 0.3 : 4;
            best = isBetter ? trial : best;
            residuals = isBetter ? trialResiduals : residuals;
        }

        return (Moved(start, best), Spans.Dot(residuals, residuals));
    }

    private static double[] StepFrom(double[] moves, double[] residuals, Func<double[], double[]> residualsAt, double damping)
    {
        double[] Column(int index)
        {
            double[] nudged = [.. moves];
            nudged[index] += Nudge;
            return [.. residuals.Zip(residualsAt(nudged), (here, there) => (here - there) / Nudge)];
        }

        double[][] columns = [.. Enumerable.Range(0, moves.Length).Select(Column)];
        var normal = new SymmetricMatrix(moves.Length);
        for (var row = 0; row < moves.Length; row++)
        {
            for (var column = 0; column <= row; column++)
                normal[row, column] = Spans.Dot(columns[row], columns[column]) + (row == column ? damping : 0);
        }

        var step = Array.ConvertAll(columns, column => Spans.Dot(column, residuals));
        normal.Factor();
        normal.Solve(step);
        Spans.AddScaled(moves, 1, step);
        return step;
    }

    /// <summary>Heights and widths move by their logarithms, which keeps them above zero, and centres move in widths.</summary>
    private static DatasheetCurve Moved(DatasheetCurve start, double[] moves)
    {
        double[] figures = [.. start.Figures];
        figures[0] += moves[0];
        for (var first = 1; first < figures.Length; first += 3)
        {
            figures[first] *= Math.Exp(moves[first]);
            figures[first + 1] += moves[first + 1] * figures[first + 2];
            figures[first + 2] *= Math.Exp(moves[first + 2]);
        }

        return start with { Figures = figures };
    }

    private readonly record struct Sample(double X, double Y, double Weight);
}
