using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace ColorPipe;

/// <summary>
/// Chooses patches for a device that is not yet measured: the cube's corners, four ramps, and then always the colour that
/// would look farthest from all so far on a typical device of the kind.
/// </summary>
/// <param name="light">A typical channel's light for a drive.</param>
/// <param name="bits">The depth of the codes.</param>
internal sealed class ChartDesign(Func<double, double> light, int bits)
{
    private const int Fewest = 24, Most = 10_000, RepeatEvery = 50;

    // The whole range of drive counts as this many ΔE, so that no part of the cube is left bare where the guess is flat.
    private const double DriveWeight = 50;

    private static readonly Matrix3 ToXyz = Primaries.P3Dci.ToXyz();

    public static ChartDesign Display { get; } = new(drive => 0.001 + 0.999 * Math.Pow(drive, 2.4), 8);

    /// <summary>An S-shaped print curve, with a density near 1 at the laboratory aim code of 445.</summary>
    public static ChartDesign Film { get; } = new(code => Math.Pow(10, -3.2 / (1 + Math.Exp(9 * (code - 0.35)))), 10);

    public List<Rgb> Choose(int count)
    {
        if (count is < Fewest or > Most)
            throw new ColorPipeException(Invariant($"A chart has from {Fewest} to {Most} patches."));
        var runs = Math.Max(count / RepeatEvery, count < 40 ? 1 : 2);
        var steps = Math.Clamp((int)(0.75 * Math.Sqrt(count)), 3, 51);
        Vector3D[] tops = [Vector3D.All(1), Vector3D.Axis(0), Vector3D.Axis(1), Vector3D.Axis(2)];
        List<Rgb> colours =
        [
            .. Enumerable.Range(0, 8).Select(corner => new Rgb(corner & 1, corner >> 1 & 1, corner >> 2)),
            .. tops.SelectMany(
                top => Enumerable.Range(1, steps - 1).Select(step => Charts.Round((top * step * (1.0 / steps)).AsRgb(), bits))),
        ];
        Spread(colours, count - 2 * runs);

        // The order is scattered, so that drift during the run is not mistaken for a trait of some colours.
        Rgb[] scattered = [.. colours.Where(drive => drive.Max > 0 && drive.Min < 1)
            .Select((drive, i) => (drive, Key: i * 0.6180339887498949 % 1)).OrderBy(item => item.Key).Select(item => item.drive)];
        List<Rgb> chart = [default, Rgb.Grey(1)];
        for (var run = 0; run < runs; run++)
        {
            chart.AddRange(
                [.. scattered[(run * scattered.Length / runs)..((run + 1) * scattered.Length / runs)], default, Rgb.Grey(1)]);
        }
        return chart;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(List<Rgb> colours, int count)
    {
        Rgb[] candidates = [.. Enumerable.Range(0, 4000 + 4 * count)
            .Select(i => Charts.Round(((Vector3D)Sampling.InCube(i) * 1.06 - Vector3D.All(0.03)).AsRgb(), bits))];
        var looks = Array.ConvertAll(candidates, Look);
        var gaps = Array.ConvertAll(candidates, _ => double.PositiveInfinity);
        for (var known = 0; colours.Count < count; known++)
        {
            var (drive, look, widest) = ((Vector3D)colours[known], Look(colours[known]), 0);
            for (var i = 0; i < gaps.Length; i++)
            {
                var gap = (looks[i] - look).LengthSquared + DriveWeight * DriveWeight * (drive - candidates[i]).LengthSquared;
                gaps[i] = double.MinNative(gaps[i], gap);
                widest = gaps[i] > gaps[widest] ? i : widest;
            }

            if (known == colours.Count - 1)
                colours.Add(candidates[widest]);
        }
    }

    /// <summary>L*a*b* with chroma compressed as CIEDE2000 weighs it.</summary>
    private Vector3D Look(Rgb drive)
    {
        var colour = Lab.FromXyz((ToXyz * ((Vector3D)drive).Map(light)).AsXyz(), (ToXyz * Vector3D.All(light(1))).AsXyz())
            .ToLch();
        return (colour with { C = Math.Log(1 + 0.045 * colour.C) / 0.045 }).ToLab();
    }
}
