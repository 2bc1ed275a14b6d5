using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Fits the <see cref="ResidualField"/> to what a form leaves, by three Gaussian processes.</summary>
internal sealed class FieldFit
{
    // Strengths are first learned on this many sites, where a step costs a fifteenth of one on a thousand.
    private const int SampleSize = 400;

    // Flicker, proportional noise and the dark floor, as in Scatter, and then roughness that repeats do not average out.
    private const int NoiseKinds = 4;

    private readonly Rgb[] _drives;
    private readonly Site[] _sites;
    private readonly double[][] _kernels;
    private readonly Lab[] _formColours;
    private readonly Vector3D[] _terms;
    private readonly Vector3D[][] _noises;

    public FieldFit(FormFit form, Reading[] readings)
    {
        var ceilings = form.Form.Ceilings(form.Parameters);
        _drives = Array.ConvertAll(readings, reading => reading.Drive.AtMost(ceilings));
        _sites = Site.Gather(_drives);
        _kernels = Matrices(_sites);
        _formColours = Array.ConvertAll(readings, reading => Lab.FromXyz(form.Predict(reading), Scatter.White));
        (_terms, _noises) = (new Vector3D[readings.Length], new Vector3D[readings.Length][]);
        for (var i = 0; i < readings.Length; i++)
        {
            var terms = ResidualField.Terms(_formColours[i]);
            _terms[i] = terms * ((Vector3D)Lab.FromXyz(readings[i].Xyz, Scatter.White) - _formColours[i]);
            _noises[i] = NoiseShapes(_drives[i], _formColours[i]);
        }
    }

    public GaussianProcess[] Processes { get; } = [new(), new(), new()];

    public Site[] Sites => _sites;

    /// <summary>Learns first strengths from a sample of the sites.</summary>
    public void Begin(double[] trust)
    {
        var sample = Sampling.Subset(_sites, SampleSize);
        Fit(sample, sample.Length == _sites.Length ? _kernels : Matrices(sample), trust, 16);
    }

    /// <summary>
    /// Conditions on all sites, with each reading's variance divided by its trust, and learns for the next call.
    /// </summary>
    public ResidualField Condition(double[] trust)
    {
        double[][] strengths = [.. Processes.Select(process => process.KernelStrengths.ToArray())];
        Fit(_sites, _kernels, trust, 1);
        return FieldBaker.Bake(_sites, (term, kernel) =>
        {
            var weights = new double[_sites.Length];
            Spans.AddScaled(Processes[term].Weights, strengths[term][kernel], weights);
            return weights;
        });
    }

    /// <summary>Each reading against the last conditioning with its whole site left out.</summary>
    /// <param name="field">The result of that conditioning.</param>
    /// <param name="formShifts">How far the form would move in L*a*b* at each reading, were that reading left out.</param>
    public HeldOut[] HoldOut(ResidualField field, Vector3D[] formShifts)
    {
        var heldOut = new HeldOut[_drives.Length];
        for (var s = 0; s < _sites.Length; s++)
        {
            // The site's own pull on the field, and the field's variance there without it.
            var pull = PerTerm(process => process.HeldOutResidual(s) - process.Weights[s] * process.SiteNoise[s]);
            var doubt = PerTerm(process => Math.Max(process.HeldOutVariance(s) - process.SiteNoise[s], 0) + 1e-6);
            foreach (var i in _sites[s].Members)
            {
                var terms = field.At(_drives[i]) - pull + ResidualField.Terms(_formColours[i]) * formShifts[i];
                var (miss, variance) = (_terms[i] - terms, doubt);
                for (var kind = 0; kind < NoiseKinds; kind++)
                    variance += _noises[i][kind] * PerTerm(process => process.NoiseStrength(kind));
                heldOut[i] = new(ResidualField.Step(_formColours[i], terms), (miss * miss / variance).Sum);
            }
        }

        return heldOut;
    }

    /// <summary>The variance in each term of one more reading of a colour.</summary>
    public Vector3D NoiseAt(Rgb drive, Lab colour) => NoiseShapes(drive, colour)
        .Select((shape, kind) => shape * PerTerm(process => process.NoiseStrength(kind)))
        .Aggregate(Vector3D.All(1e-6), (sum, variance) => sum + variance);

    private static Vector3D[] NoiseShapes(Rgb drive, Lab colour)
    {
        var (first, second, third) = ResidualField.Terms(colour);
        var shapes = Array.ConvertAll(
            Scatter.Parts(drive, colour.ToXyz(Scatter.White)),
            part => new Vector3D(first.Dot(part * first), second.Dot(part * second), third.Dot(part * third)));
        shapes[NoiseKinds - 1] = Vector3D.All(Scatter.MisfitShare(drive));
        return shapes;
    }

    private static double[][] Matrices(Site[] sites)
    {
        var matrices = new double[Kernel.Ladder.Length][];
        Parallel.For(0, matrices.Length, k => matrices[k] = Kernel.Ladder[k].Matrix(sites));
        return matrices;
    }

    private Vector3D PerTerm(Func<GaussianProcess, double> value) =>
        new(value(Processes[0]), value(Processes[1]), value(Processes[2]));

    private void Fit(Site[] sites, double[][] kernels, double[] trust, int steps) => Parallel.For(0, 3, term =>
    {
        var (values, noises) = Pool(sites, trust, term);
        for (var step = 0; step < steps; step++)
        {
            Processes[term].Condition(kernels, noises, values);
            Processes[term].Learn(kernels, noises);
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Values, double[][] Noises) Pool(Site[] sites, double[] trust, int term)
    {
        var (values, noises) = (new double[sites.Length], new double[NoiseKinds][]);
        for (var kind = 0; kind < NoiseKinds; kind++)
            noises[kind] = new double[sites.Length];
        for (var s = 0; s < sites.Length; s++)
        {
            var (members, total) = (sites[s].Members, 0.0);
            foreach (var i in members)
                total += trust[i];
            foreach (var i in members)
            {
                values[s] += trust[i] / total * _terms[i][term];
                for (var kind = 0; kind < NoiseKinds; kind++)
                {
                    var averaged = kind < NoiseKinds - 1 ? members.Length : sites[s].Colours;
                    noises[kind][s] += _noises[i][kind][term] / total / averaged;
                }
            }
        }

        return (values, noises);
    }
}
