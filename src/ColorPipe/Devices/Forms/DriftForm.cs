using System.Runtime.InteropServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// Repeated patches under a light that changes smoothly: each colour as at the start, times a gain in X, Y and Z.
/// </summary>
internal sealed class DriftForm : Form
{
    private const int CurveSize = 11;
    private static readonly ParameterRun Curves = new("logGain", 0, 3 * CurveSize);

    private readonly ParameterRun _colours;
    private readonly (Rgb Drive, Xyz Median)[] _repeats;
    private readonly bool _steady;

    /// <param name="repeats">The drives that were read more than once.</param>
    /// <param name="steady">Holds the gain at 1, for the form to compare with.</param>
    public DriftForm((Rgb Drive, Xyz Median)[] repeats, bool steady)
    {
        _repeats = repeats;
        _steady = steady;
        _colours = Curves.Then("colours", 3 * repeats.Length);
    }

    public override IReadOnlyList<ParameterRun> Runs => [Curves, _colours];

    public static Vector3D Gain(double[] parameters, double time)
    {
        double At(int component)
        {
            var curve = MemoryMarshal.Cast<double, Plain>(parameters.AsSpan(component * CurveSize, CurveSize));
            return Math.Exp(Spline.At(curve, new Plain(time)).Value);
        }

        return new(At(0), At(1), At(2));
    }

    public override double[] Start()
    {
        var start = new double[_colours.End];
        for (var i = 0; i < _colours.Length; i++)
            start[_colours[i]] = ((Vector3D)_repeats[i / 3].Median)[i % 3];
        return start;
    }

    public override Prior CreatePrior()
    {
        // In log gain: far below any probe's noise.
        const double NoGain = 1e-7;

        // As a share of white: the colours are left to their readings.
        var prior = new Prior().Add(0.3, VarianceRule.Fixed, Values(_colours));
        if (_steady)
            return prior.Add(NoGain, VarianceRule.Fixed, Values(Curves));

        // In log gain: a run may end 5 % dimmer and 1 % tinted, and gets there smoothly.
        return prior.Add(NoGain, VarianceRule.Fixed, Each(Curves, 3, curve => [SplineEnd(curve, 0)]))
            .AddAcrossChannels(Curves, curve => [SplineEnd(curve, 1)], shared: 0.05, apart: 0.01, VarianceRule.Learned)
            .AddAcrossChannels(Curves, SecondDifferences, shared: 2e-3, apart: 5e-4, VarianceRule.Learned);
    }

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading) =>
        Light(parameters, reading);

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading) =>
        Light(parameters, reading);

    private (T X, T Y, T Z) Light<T>(ReadOnlySpan<T> p, Reading reading)
        where T : struct, IScalar<T>
    {
        var colour = _colours[3 * Array.FindIndex(_repeats, repeat => repeat.Drive == reading.Drive)];
        var place = new Spline(reading.Time, CurveSize);
        Span<T> xyz = [default, default, default];
        for (var c = 0; c < 3; c++)
            xyz[c] = p[colour + c] * Exp(place.Read(p.Slice(c * CurveSize, CurveSize)));
        return (xyz[0], xyz[1], xyz[2]);
    }
}
