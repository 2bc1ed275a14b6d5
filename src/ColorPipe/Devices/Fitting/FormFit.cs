using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Fits a <see cref="Form"/> by robust, damped Gauss–Newton steps in L*a*b*. Between steps it learns from the same
/// readings how they scatter and how strong each prior should be, so that nothing is set by hand for a device.
/// </summary>
internal sealed class FormFit
{
    // Readings whose slopes are multiplied out at once: 64 × 3 × 256 doubles stay in the second-level cache.
    private const int Batch = 64;

    private readonly double[] _start, _slopes;
    private readonly PriorStrengths _strengths;
    private readonly Scatter _scatter;
    private readonly SymmetricMatrix _information, _posterior;
    private FitRow[] _rows = [];
    private double _damping = 1e-3, _determined;

    /// <param name="form">What to fit.</param>
    /// <param name="misfit">How far the form's start may lie from the readings, in ΔE.</param>
    /// <param name="looseness">The most times its first value that any prior's variance may become.</param>
    public FormFit(Form form, double misfit, double looseness = double.PositiveInfinity)
    {
        Form = form;
        Parameters = _start = form.Start();
        _strengths = new(form.Beliefs(), _start.Length, looseness);
        _scatter = new(misfit);
        (_information, _posterior) = (new(_start.Length), new(_start.Length));
        _slopes = new double[SymmetricMatrix.Padded(_start.Length) * 3 * Batch];
    }

    public Form Form { get; }

    public double[] Parameters { get; private set; }

    /// <summary>The distances in L*a*b* of the last run's readings from the form.</summary>
    public ErrorSummary Residuals => ErrorSummary.Of(_rows.Select(row => row.Residual.Length));

    public Xyz Predict(Reading reading) => Form.Evaluate(Parameters, reading);

    /// <summary>Goes on from the present state with these readings, until the fit settles or the steps run out.</summary>
    public FormFit Run(IEnumerable<Reading> readings, int steps, CancellationToken cancellation)
    {
        _rows = [.. readings.Select(reading => new FitRow(reading))];
        var (previous, calm) = (double.MaxValue, 0);
        for (var step = 0; step < steps && calm < 2; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Linearise();
            var (cost, settled) = Descend();
            if (settled)
                Learn();
            for (var pass = 0; pass < 3; pass++)
                _scatter.Learn(_rows, Math.Max(1 - _determined / (3 * _rows.Length), 0.05));
            cost += LogScatter();
            (calm, previous) = (Math.Abs(cost - previous) < 1 ? calm + 1 : 0, cost);
        }

        return this;
    }

    /// <summary>−2 log of the readings' probability under this form (Laplace's approximation): the lower, the better.</summary>
    public double Surprise()
    {
        Linearise();
        return Cost(Parameters) + LogScatter() + FactorPosterior(0) - _strengths.LogDeterminant();
    }

    /// <summary>True where this fit makes its readings more probable than another does, by a quarter of a nat each.</summary>
    public bool ClearlyBeats(FormFit other) => Surprise() + 0.5 * _rows.Length < other.Surprise();

    /// <summary>
    /// For each reading of the last run, how far the form would move there in L*a*b*, were that reading left out.
    /// </summary>
    public Vector3D[] HeldOutShifts()
    {
        var slopesAt = PosteriorSlopes();
        return Array.ConvertAll(_rows, row =>
        {
            var slopes = slopesAt(row.Reading);
            Vector3D Row(int i) =>
                new(Spans.Dot(slopes[i], slopes[0]), Spans.Dot(slopes[i], slopes[1]), Spans.Dot(slopes[i], slopes[2]));
            var leverage = new Matrix3(Row(0), Row(1), Row(2)) * row.Weighting.Transpose() * row.Weighting;
            return row.Residual - (Matrix3.Diagonal(Vector3D.All(1 + 1e-6)) + leverage * -1).Inverse() * row.Residual;
        });
    }

    /// <summary>Gives three vectors for any drive, whose dot products are the form's posterior covariance in L*a*b*.</summary>
    public Func<Reading, double[][]> PosteriorSlopes()
    {
        Linearise();
        FactorPosterior(0);
        var tape = new Tape(Parameters);
        return reading =>
        {
            var outputs = Form.Evaluate(tape.Parameters, reading);
            var predicted = new Xyz(outputs.X.Value, outputs.Y.Value, outputs.Z.Value);
            var slopes = tape.Slopes(outputs, Lab.Jacobian(predicted, Scatter.White));
            double[][] vectors = [new double[slopes.Length], new double[slopes.Length], new double[slopes.Length]];
            for (var i = 0; i < slopes.Length; i++)
                (vectors[0][i], vectors[1][i], vectors[2][i]) = slopes[i];
            foreach (var vector in vectors)
                _posterior.Whiten(vector);
            return vectors;
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearise()
    {
        _information.Clear();
        var tape = new Tape(Parameters);
        for (var first = 0; first < _rows.Length; first += Batch)
        {
            if (first + Batch > _rows.Length)
                Array.Clear(_slopes);
            for (var i = first; i < Math.Min(first + Batch, _rows.Length); i++)
            {
                var row = _rows[i];
                var outputs = Form.Evaluate(tape.Parameters, row.Reading);
                var predicted = new Xyz(outputs.X.Value, outputs.Y.Value, outputs.Z.Value);
                row.Residual = (Vector3D)row.Measured - Lab.FromXyz(predicted, Scatter.White);
                row.Whitening = _scatter.Whitening(row.Parts);
                row.Weighting = row.Whitening * Math.Sqrt(FitRow.RobustWeight((row.Whitening * row.Residual).LengthSquared));
                row.Slopes.Clear();
                var slopes = tape.Slopes(outputs, row.Weighting * Lab.Jacobian(predicted, Scatter.White));
                for (var p = 0; p < slopes.Length; p++)
                {
                    var cell = 3 * (p * Batch + i - first);
                    (_slopes[cell], _slopes[cell + 1], _slopes[cell + 2]) = slopes[p];
                    if (slopes[p].LengthSquared > 0)
                        row.Slopes.Add((p, slopes[p]));
                }
            }

            _information.AddGram(_slopes, 3 * Batch);
        }
    }

    /// <summary>One step downhill. It has settled where the step was not held back by damping.</summary>
    private (double Cost, bool Settled) Descend()
    {
        var cost = Cost(Parameters);
        for (var attempt = 0; attempt < 8; attempt++, _damping = Math.Max(_damping * 10, 1e-7))
        {
            FactorPosterior(_damping);
            if (attempt > 0)
                Cost(Parameters);
            var trial = StepFrom(Parameters);
            var trialCost = Cost(trial);

            // A straight step leaves a curved valley. The same slopes, with the new residuals, lead back to its floor.
            for (var correction = 0; correction < 2 && trialCost > cost && double.IsFinite(trialCost); correction++)
                trialCost = Cost(trial = StepFrom(trial));
            if (!(trialCost <= cost))
                continue;
            (Parameters, _damping) = (trial, _damping / 10);
            return (trialCost, _damping < 1e-4);
        }

        _damping = 1e-3;
        return (Cost(Parameters), true);
    }

    /// <summary>The step from parameters whose residuals are in the rows, with the factor and slopes as they stand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] StepFrom(double[] trial)
    {
        var step = new double[trial.Length];
        foreach (var row in _rows)
        {
            var deviations = row.Weighting * row.Residual;
            foreach (var (parameter, slope) in row.Slopes)
                step[parameter] += slope.Dot(deviations);
        }

        _strengths.Pull(step, Offsets(trial));
        _posterior.Solve(step);
        Spans.AddScaled(trial, 1, step);
        return step;
    }

    private void Learn()
    {
        FactorPosterior(0);
        _posterior.Invert();
        _determined = _strengths.Learn(Offsets(Parameters), _posterior);
    }

    private double FactorPosterior(double damping)
    {
        _posterior.CopyFrom(_information);
        for (var p = 0; p < _start.Length; p++)
            _posterior[p, p] *= 1 + damping;
        _strengths.AddTo(_posterior);
        return _posterior.Factor();
    }

    /// <summary>The cost of some parameters. Leaves their residuals in the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(double[] parameters)
    {
        var cost = _strengths.Penalty(Offsets(parameters));
        foreach (var row in _rows)
        {
            row.Residual = (Vector3D)row.Measured - Lab.FromXyz(Form.Evaluate(parameters, row.Reading), Scatter.White);
            cost += FitRow.RobustCost((row.Whitening * row.Residual).LengthSquared);
        }

        return cost;
    }

    private double LogScatter() => -2 * _rows.Sum(row => Math.Log(row.Whitening.Determinant));

    private double[] Offsets(double[] parameters)
    {
        var offsets = (double[])parameters.Clone();
        Spans.AddScaled(_start, -1, offsets);
        return offsets;
    }
}
