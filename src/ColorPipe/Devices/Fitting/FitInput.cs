using static System.FormattableString;

namespace ColorPipe;

/// <summary>Refuses readings that no model should be made from.</summary>
internal static class FitInput
{
    private const int FewestColours = 10;

    // The least spread along any direction: of the drives, and of the readings in L*a*b*. Rounding and noise give less.
    private const double ThinnestDrives = 0.02, ThinnestColours = 0.7;

    /// <summary>
    /// The set without its readings of the screen's edges, a checkerboard or the room, which tell of more than the drive.
    /// </summary>
    public static MeasurementSet Checked(MeasurementSet set)
    {
        ColorPipeException Fault(string cause) => new(set.Source, null, cause);
        var patches = set.Patches.Where(patch => patch.IsPlain).ToArray();
        ReadingLimits.Require(patches, set.Source, "a fit");
        var colours = patches.Select(patch => patch.Rgb).Distinct().Count();
        if (colours < FewestColours)
        {
            throw Fault(Invariant(
                $"too few patches: {colours} different colours, where a fit needs {FewestColours}; measure 100 or more."));
        }

        if (Thickness(Array.ConvertAll(patches, patch => (Vector3D)patch.Rgb)) < ThinnestDrives)
        {
            throw Fault(
                "the patches span no volume of RGB, since they lie on one line or plane; add red, green and blue patches.");
        }

        var unit = ErrorSummary.Of(patches.Select(patch => ((Vector3D)patch.Xyz).Max)).P95;
        var seen = Array.ConvertAll(patches, patch => (Vector3D)Lab.FromXyz(patch.Xyz, Reading.White * unit));
        if (!(unit > 0 && Thickness(seen) > ThinnestColours))
            throw Fault("the readings span no volume of colour, though the patches do; check that the probe saw the screen.");
        return patches.Length == set.Patches.Count ? set : new(patches, set);
    }

    /// <summary>Tells the user which readings <see cref="Checked"/> leaves out, if any.</summary>
    public static IEnumerable<string> Warnings(MeasurementSet set)
    {
        if (set.Patches.Where(patch => !patch.IsPlain).Select(patch => patch.Line).ToList() is { Count: > 0 } lines)
            yield return RawReadings.LeftOut(lines, "marked as the screen's edges, a chequerboard or ambient light");
    }

    /// <summary>Within a factor of two, the standard deviation of the points along their thinnest direction.</summary>
    private static double Thickness(Vector3D[] points)
    {
        const double LeastVariance = 1e-6;
        var mean = points.Aggregate((sum, point) => sum + point) * (1.0 / points.Length);
        var covariance = Matrix3.Identity * LeastVariance;
        foreach (var point in points)
            covariance += Matrix3.Outer(point - mean, point - mean) * (1.0 / points.Length);
        var precision = covariance.Inverse();
        return 1 / Math.Sqrt(precision.Row0.X + precision.Row1.Y + precision.Row2.Z);
    }
}
