using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// Takes a colour to the nearest that a device can show, counting hue far above lightness and chroma. The true nearest
/// point in <see cref="HueSpace"/> leaps from azure to blue near a blue primary, where the gamut's edge runs along a line
/// of constant hue. So this makes a fixed number of projections in linear light, where a display's gamut is convex and
/// each has one answer that moves smoothly, and between them draws the line of constant hue afresh.
/// </summary>
internal sealed class GamutClip(LightScale scale, StartingPoints lattice, Matrix3 cones, Xyz black)
{
    // Against 1 for chroma. Hue stays within a degree or two, and about 5° for a deep blue; more weight or passes would make
    // ramps steeper near blue.
    private const double HueWeight = 8, LightnessWeight = 1.5;
    private const int HuePasses = 2;

    // Below this chroma a colour has no hue to keep, and keeps its place near the grey axis.
    private const double NeutralChroma = 3;

    // The more hue a projection lost, the further in the next will land, so the line is drawn at less chroma.
    private const double ChromaLossPerRadian = 3;

    private readonly Matrix3 _fromCones = cones.Inverse();
    private readonly double _blackIntensity = HueSpace.FromCones(cones * black).X;

    /// <summary>Moves <paramref name="light"/>, and the colour <paramref name="shown"/> there, to the answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Xyz colour, ref Vector3D light, ref Xyz shown, double tolerance)
    {
        var wanted = HueSpace.FromCones(cones * colour);
        var chroma = Chroma(wanted);
        var (cos, sin) = chroma > 0 ? (wanted.Y / chroma, wanted.Z / chroma) : (1, 0);

        // At the device's black only lightness counts, so that a tinted black is never raised to make it neutral.
        var above = Math.Clamp((wanted.X / _blackIntensity - 1) / 0.3, 0, 1);
        var colourWeight = 1e-3 + above * above * (3 - 2 * above);
        var chromaWeight = 1 + (HueWeight - 1) / (1 + chroma * chroma / (NeutralChroma * NeutralChroma));
        var weights = new Matrix3(
            new(LightnessWeight, 0, 0),
            new Vector3D(0, cos, sin) * (colourWeight * chromaWeight),
            new Vector3D(0, -sin, cos) * (colourWeight * HueWeight));

        var aboutGrey = HueSpace.Slopes(Vector3D.All((cones * colour).Sum / 3)) * cones;
        var evenWeights = Matrix3.Diagonal(new(1, colourWeight, colourWeight));
        Project(evenWeights * aboutGrey, aboutGrey, colour, ref light, ref shown, tolerance);
        for (var pass = 0; pass < HuePasses && (aboutGrey * (colour - shown)).Length > tolerance; pass++)
        {
            var found = HueSpace.FromCones(cones * shown);
            var hueLost = Math.Abs(found.Z * cos - found.Y * sin) / (Chroma(found) + 1e-9);
            var kept = Math.Min(Chroma(found), chroma) * Math.Exp(-ChromaLossPerRadian * hueLost);
            var anchor = new Vector3D(found.X, kept * cos, kept * sin);
            var anchorCones = HueSpace.ToCones(anchor);
            var local = HueSpace.Slopes(anchorCones) * cones;
            var goal = _fromCones * anchorCones + local.Inverse() * (wanted - anchor);
            Project(weights * local, local, goal.AsXyz(), ref light, ref shown, tolerance);
        }
    }

    private static double Chroma(Vector3D colour) => Math.Sqrt(colour.Y * colour.Y + colour.Z * colour.Z);

    /// <summary>
    /// Makes |metric · (goal − shown)| least by Gauss–Newton in the cube. <paramref name="ruler"/> measures the moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(in Matrix3 metric, in Matrix3 ruler, Xyz goal, ref Vector3D light, ref Xyz shown, double tolerance)
    {
        var (pace, least) = (1.0, double.MaxValue);
        Vector3D lastMove = default;
        for (var round = 0; round < 30; round++)
        {
            var slopes = lattice.SlopesAt(light);
            var miss = metric * (goal - shown);
            var step = BoxedStep.Take(metric * slopes, miss, light) - light;
            var move = ruler * (slopes * step);
            if (pace * move.Length < Math.Max(tolerance, 1e-7))
                return;

            // A step is shortened where it turns back on the last, or makes things clearly worse.
            pace = move.Dot(lastMove) < -0.3 * lastMove.LengthSquared ? pace / 2 : Math.Min(pace * 1.5, 1);
            (least, lastMove) = (Math.Min(least, miss.Length), move);
            for (var from = light; ; pace /= 3)
            {
                light = (from + step * pace).AsRgb().Clamp();
                shown = scale.Show(light);
                if ((metric * (goal - shown)).Length < 2 * least + 2 || pace < 1e-3)
                    break;
            }
        }
    }
}
