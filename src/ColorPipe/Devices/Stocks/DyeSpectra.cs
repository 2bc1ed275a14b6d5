using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ColorPipe;

/// <summary>Three dyes in bands of 10 nm, and what a lamp or a densitometer sees through any amounts of them.</summary>
internal sealed class DyeSpectra(DatasheetCurve[] dyes)
{
    /// <summary>From 370 to 760 nm, which is a whole number of vectors.</summary>
    public const int Bands = 40;

    private const int FirstBand = 370, BandWidth = 10;

    // In natural logarithms of transmittance, for a unit of each dye.
    private readonly double[][] _absorbances = Array.ConvertAll(
        dyes, dye => Over(band => Math.Log(10) * Math.Max(dye.At(FirstBand + BandWidth * band), 0)));

    /// <summary>The Status A responses, from the logarithms in ISO 5-3. Each sums to 1.</summary>
    public static double[][] StatusA { get; } =
    [
        Response(600, [2.568, 4.638, 5, 4.871, 4.604, 4.286, 3.9, 3.551, 3.165, 2.776, 2.383, 1.97, 1.551, 1.141, 0.741, 0.341]),
        Response(500, [1.65, 3.822, 4.782, 5, 4.906, 4.644, 4.221, 3.609, 2.766, 1.579]),
        Response(420, [3.602, 4.819, 5, 4.912, 4.62, 4.04, 2.989, 1.566, 0.165]),
    ];

    /// <summary>The X, Y and Z of each band of a lamp, which has Y = 1 in all.</summary>
    public static double[][] Weights(Illuminant lamp)
    {
        // Each nanometre is shared between the two nearest bands, so that no line of the lamp is stepped over.
        var lights = new Xyz[Bands];
        for (var wavelength = Observer.FirstWavelength; wavelength <= Observer.LastWavelength; wavelength++)
        {
            var position = Math.Clamp((double)(wavelength - FirstBand) / BandWidth, 0, Bands - 1);
            var below = Math.Min((int)position, Bands - 2);
            var light = Observer.At(wavelength) * lamp.PowerAt(wavelength);
            lights[below] += light * (below + 1 - position);
            lights[below + 1] += light * (position - below);
        }

        var luminance = lights.Sum(light => light.Y);
        return [.. Enumerable.Range(0, 3).Select(row => Over(band => ((Vector3D)lights[band])[row] / luminance))];
    }

    /// <summary>−ln of a unit of a dye's transmittance in a band. It is level beyond the ends.</summary>
    public double Absorbance(int dye, int band) => _absorbances[dye][Math.Clamp(band, 0, Bands - 1)];

    /// <summary>Three sums of the transmittance, by Beer and Lambert's law.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D Transmitted(Vector3D amounts, double[][] weights)
    {
        Vector256<double> first = default, second = default, third = default;
        for (var band = 0; band < Bands; band += Vector256<double>.Count)
        {
            var passed = Vector256.Exp(-(Vector256.Create(_absorbances[0], band) * amounts.X
                + Vector256.Create(_absorbances[1], band) * amounts.Y + Vector256.Create(_absorbances[2], band) * amounts.Z));
            first += passed * Vector256.Create(weights[0], band);
            second += passed * Vector256.Create(weights[1], band);
            third += passed * Vector256.Create(weights[2], band);
        }

        return new(Vector256.Sum(first), Vector256.Sum(second), Vector256.Sum(third));
    }

    /// <summary>−log₁₀ of each of those sums.</summary>
    public Vector3D Densities(Vector3D amounts, double[][] weights) => Transmitted(amounts, weights).Map(sum => -Math.Log10(sum));

    /// <summary>The amounts that have these <see cref="Densities"/>, by Newton's method from a guess.</summary>
    public Vector3D Amounts(Vector3D densities, double[][] weights, Vector3D guess)
    {
        const int MostSteps = 30;
        const double Exact = 1e-10, Nudge = 1e-5;
        for (var step = 0; step < MostSteps; step++)
        {
            var here = Densities(guess, weights);
            if ((densities - here).Length < Exact)
                break;
            Vector3D Slope(int dye) => (Densities(guess + Vector3D.Axis(dye) * Nudge, weights) - here) * (1 / Nudge);
            guess += Matrix3.FromColumns(Slope(0), Slope(1), Slope(2)).Inverse() * (densities - here);
        }

        return guess;
    }

    private static double[] Over(Func<int, double> value) => [.. Enumerable.Range(0, Bands).Select(value)];

    private static double[] Response(int firstWavelength, double[] logarithms)
    {
        var first = (firstWavelength - FirstBand) / BandWidth;
        var sum = logarithms.Sum(double.Exp10);
        return Over(band => (uint)(band - first) < logarithms.Length ? double.Exp10(logarithms[band - first]) / sum : 0);
    }
}
