using System.Runtime.CompilerServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// A film print: the recorder's curves, crosstalk between layers, a characteristic curve from exposure to each dye, then
/// Beer–Lambert absorption of the lamp in 16 bands, and flare. The dye and lamp spectra are fitted from XYZ alone, so
/// they are ones that explain the readings and need not be the true ones.
/// </summary>
internal sealed class SubtractiveForm : Form
{
    private const int Bands = 16, FirstBand = 400, BandWidth = 20, RecorderSize = 9, CurveSize = 27;

    private static readonly ParameterRun Flare = new("flare", 0, 3);
    private static readonly ParameterRun Recorder = Flare.Then("recorder", 3 * RecorderSize);
    private static readonly ParameterRun Crosstalk = Recorder.Then("crosstalk", 6);
    private static readonly ParameterRun Products = Crosstalk.Then("crosstalkProducts", 15);
    private static readonly ParameterRun Curves = Products.Then("dyeCurves", 3 * CurveSize);
    private static readonly ParameterRun Dyes = Curves.Then("dyeSpectra", 3 * Bands);
    private static readonly ParameterRun Lamp = Dyes.Then("logLamp", Bands);

    // The observer under overlapping triangles, scaled so that an even spectrum has Y = 1.
    private static readonly Xyz[] Weights = [.. Enumerable.Range(0, Bands).Select(band =>
        Observer.Integrate(wavelength =>
            Math.Max(0, 1 - Math.Abs(Math.Clamp((wavelength - FirstBand) / BandWidth, 0, Bands - 1) - band)))
        * (1 / Observer.Integrate(_ => 1).Y))];

    public override IReadOnlyList<ParameterRun> Runs { get; } = [Flare, Recorder, Crosstalk, Products, Curves, Dyes, Lamp];

    public override double[] Start()
    {
        var start = new double[Lamp.End];

        // In nm: bells for cyan, magenta and yellow dye.
        ReadOnlySpan<double> peaks = [655, 545, 445], widths = [60, 42, 42];

        // A logistic print curve over the code: its range in natural logarithms, which is a density of 2.6, its slope and its
        // middle.
        const double Range = 6, Steepness = 9, Middle = 0.35;
        for (var c = 0; c < 3; c++)
        {
            for (var i = 0; i < CurveSize; i++)
                start[Curves.Part(c, 3)[i]] = Range / (1 + Math.Exp(Steepness * (Spline.PlaceOf(i, CurveSize) - Middle)));
            for (var band = 0; band < Bands; band++)
            {
                var deviations = (FirstBand + band * BandWidth - peaks[c]) / widths[c];
                start[Dyes.Part(c, 3)[band]] = Math.Exp(-0.5 * Math.Pow(deviations, 2));
            }
        }

        return start;
    }

    public override Prior CreatePrior() => new Prior()

        // As a share of white: a contrast of a few hundred to one.
        .Add(3e-3, VarianceRule.Fixed, Values(Flare))

        // In code, from 0 to 1: a recorder is nearly straight, and a layer sees about a tenth of the others.
        .Add(1e-4, VarianceRule.Fixed, Each(Recorder, 3, Ends))
        .Add(5e-3, VarianceRule.Learned, Each(Recorder, 3, SecondDifferences))
        .Add(0.08, VarianceRule.Learned, Values(Crosstalk))
        .Add(0.02, VarianceRule.Learned, Values(Products))

        // In natural logarithms of transmittance: any maximum density, next to no dye at the clear end, and smooth between.
        .AddAcrossChannels(Curves, curve => [SplineEnd(curve, 0)], shared: 3, apart: 1, VarianceRule.Fixed)
        .Add(0.02, VarianceRule.Fixed, Each(Curves, 3, curve => [SplineEnd(curve, 1)]))
        .AddAcrossChannels(Curves, SecondDifferences, shared: 0.1, apart: 0.03, VarianceRule.Learned)
        .AddAcrossChannels(Curves, ThirdDifferences, shared: 0.05, apart: 0.02, VarianceRule.Learned)

        // As shares of a dye's peak, and in the lamp's logarithm: XYZ cannot settle spectra, so they are kept smooth.
        .Add(0.2, VarianceRule.Fixed, Values(Dyes))
        .Add(0.08, VarianceRule.Fixed, Each(Dyes, 3, SecondDifferences))
        .Add(1, VarianceRule.Fixed, Values(Lamp))
        .Add(0.15, VarianceRule.Fixed, SecondDifferences(Lamp));

    /// <summary>The lamp's spectrum tilts, bows and swings: the first three Chebyshev polynomials.</summary>
    public override double[][] AgeingModes() => [.. Enumerable.Range(1, 3).Select(order =>
    {
        // In the lamp's logarithm at the ends of the spectrum: about what a change of 1,000 K does.
        const double LikelyTilt = 0.3;
        var mode = new double[Lamp.End];
        for (var band = 0; band < Bands; band++)
            mode[Lamp[band]] = LikelyTilt / (order * order) * Math.Cos(order * Math.Acos(2.0 * band / (Bands - 1) - 1));
        return mode;
    })];

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T X, T Y, T Z) Light<T>(ReadOnlySpan<T> p, Rgb drive)
        where T : struct, IScalar<T>
    {
        Span<T> negative = [default, default, default], dye = [default, default, default];
        for (var c = 0; c < 3; c++)
        {
            var recorder = p.Slice(Recorder.Start + c * RecorderSize, RecorderSize);
            negative[c] = new Spline(drive[c], RecorderSize).Read(recorder) + drive[c];
        }

        for (var c = 0; c < 3; c++)
        {
            // Crosstalk acts on differences between layers, so that the grey scale belongs to the curves alone.
            var (next, last) = (negative[(c + 1) % 3] - negative[c], negative[(c + 2) % 3] - negative[c]);
            var products = p.Slice(Products.Start + 5 * c, 5);
            var level = negative[c] + -0.5;
            var exposure = negative[c]
                + next * (p[Crosstalk.Start + 2 * c] + products[0] * next + products[1] * level + products[2] * last)
                + last * (p[Crosstalk.Start + 2 * c + 1] + products[3] * last + products[4] * level);
            dye[c] = Spline.At(p.Slice(Curves.Start + c * CurveSize, CurveSize), exposure);
        }

        var (x, y, z) = (p[Flare.Start], p[Flare.Start + 1], p[Flare.Start + 2]);
        for (var band = 0; band < Bands; band++)
        {
            var spectra = p[(Dyes.Start + band)..];
            var light = Exp(p[Lamp.Start + band] - (dye[0] * spectra[0] + dye[1] * spectra[Bands] + dye[2] * spectra[2 * Bands]));
            var weight = Weights[band];
            (x, y, z) = (AddScaled(x, light, weight.X), AddScaled(y, light, weight.Y), AddScaled(z, light, weight.Z));
        }

        return (x, y, z);
    }
}
