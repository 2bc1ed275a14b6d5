using System.Runtime.CompilerServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// How one lab's print departs from a stock's datasheet: in exposure, crosstalk, dye, lamp and flare. With every parameter at
/// zero it is the datasheet, under a lamp of Y = 1.
/// </summary>
internal sealed class StockForm(PrintStock stock) : Form
{
    private const int WarpSize = 13, TintSize = 8, LampTerms = 4, Products = 5;

    private static readonly ParameterRun Flare = new("flare", 0, 1);
    private static readonly ParameterRun Lamp = Flare.Then("lamp", LampTerms);
    private static readonly ParameterRun Warps = Lamp.Then("exposure", 3 * WarpSize);
    private static readonly ParameterRun Leaks = Warps.Then("crosstalk", 6);
    private static readonly ParameterRun Interimage = Leaks.Then("interimage", 3 * Products);
    private static readonly ParameterRun Gains = Interimage.Then("dyeGains", 3);
    private static readonly ParameterRun Fog = Gains.Then("fog", 3);
    private static readonly ParameterRun Shifts = Fog.Then("dyeShifts", 3);
    private static readonly ParameterRun Widths = Shifts.Then("dyeWidths", 3);
    private static readonly ParameterRun Tints = Widths.Then("dyeTints", 3 * TintSize);

    public override IReadOnlyList<ParameterRun> Runs { get; } =
        [Flare, Lamp, Warps, Leaks, Interimage, Gains, Fog, Shifts, Widths, Tints];

    public override double[] Start() => new double[Tints.End];

    public override Prior CreatePrior() => new Prior()

        // As a share of the lamp, and in its logarithm: a contrast of some hundreds, and a change of about 1,000 K.
        .Add(2e-3, VarianceRule.Fixed, Values(Flare))
        .Add(0.3, VarianceRule.Fixed, Value(Lamp[0]), Value(Lamp[1]))
        .Add(0.1, VarianceRule.Fixed, Value(Lamp[2]), Value(Lamp[3]))

        // In code, from 0 to 1: timing and contrast are off by some printer points, and the curves bend by less.
        .AddAcrossChannels(Warps, Ends, shared: 0.15, apart: 0.05, VarianceRule.Fixed)
        .AddAcrossChannels(Warps, SecondDifferences, shared: 0.02, apart: 0.01, VarianceRule.Learned)
        .AddAcrossChannels(Warps, ThirdDifferences, shared: 0.01, apart: 0.005, VarianceRule.Learned)
        .Add(0.08, VarianceRule.Learned, Values(Leaks))
        .Add(0.05, VarianceRule.Learned, Values(Interimage))

        // In the dye of a mid grey: development changes the greatest density by a tenth, and the least by hundredths.
        .AddAcrossChannels(Gains, Values, shared: 0.2, apart: 0.05, VarianceRule.Fixed)
        .Add(0.03, VarianceRule.Fixed, Values(Fog))

        // In bands of 10 nm, their squares, and absorbance.
        .Add(0.5, VarianceRule.Learned, Values(Shifts))
        .Add(1.5, VarianceRule.Learned, Values(Widths))
        .Add(0.08, VarianceRule.Learned, Values(Tints));

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T X, T Y, T Z) Light<T>(ReadOnlySpan<T> p, Rgb drive)
        where T : struct, IScalar<T>
    {
        ReadOnlySpan<T> amounts = [Amount(p, drive, 0), Amount(p, drive, 1), Amount(p, drive, 2)];
        T x = default, y = default, z = default;
        for (var band = 0; band < DyeSpectra.Bands; band++)
        {
            // The lamp's level, tilt, bow and swing are Chebyshev polynomials.
            var place = band / (DyeSpectra.Bands - 1.0);
            T logLight = default;
            for (var order = 0; order < LampTerms; order++)
                logLight = AddScaled(logLight, p[Lamp[order]], Math.Cos(order * Math.Acos(2 * place - 1)));
            for (var dye = 0; dye < 3; dye++)
                logLight -= amounts[dye] * Absorbance(p, dye, band, place);
            var light = Exp(logLight) + p[Flare.Start];
            x = AddScaled(x, light, stock.Lamp[0][band]);
            y = AddScaled(y, light, stock.Lamp[1][band]);
            z = AddScaled(z, light, stock.Lamp[2][band]);
        }

        return (x, y, z);
    }

    private T Amount<T>(ReadOnlySpan<T> p, Rgb drive, int layer)
        where T : struct, IScalar<T>
    {
        var own = drive[layer];
        var (next, last) = (drive[(layer + 1) % 3] - own, drive[(layer + 2) % 3] - own);
        var exposure = p[Leaks[2 * layer]] * next + p[Leaks[2 * layer + 1]] * last + own;
        ReadOnlySpan<double> products = [next * next, last * last, next * last, next * (own - 0.5), last * (own - 0.5)];
        for (var i = 0; i < Products; i++)
            exposure = AddScaled(exposure, p[Interimage[Products * layer + i]], products[i]);
        var timed = exposure + Spline.At(p.Slice(Warps.Part(layer, 3).Start, WarpSize), exposure);
        var (amount, slope) = stock.Curves.At(layer, timed.Value);
        return T.Of(amount, timed, slope, default, 0) * Exp(p[Gains[layer]]) + p[Fog[layer]];
    }

    /// <summary>A dye moves along the spectrum by its slope, widens by its curvature, and takes a smooth tint.</summary>
    private T Absorbance<T>(ReadOnlySpan<T> p, int dye, int band, double place)
        where T : struct, IScalar<T>
    {
        var below = stock.Dyes.Absorbance(dye, band - 1);
        var here = stock.Dyes.Absorbance(dye, band);
        var above = stock.Dyes.Absorbance(dye, band + 1);
        var tinted = new Spline(place, TintSize).Read(p.Slice(Tints.Part(dye, 3).Start, TintSize)) + here;
        return AddScaled(AddScaled(tinted, p[Shifts[dye]], (below - above) / 2), p[Widths[dye]], below - 2 * here + above);
    }
}
