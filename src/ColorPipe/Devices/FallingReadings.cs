namespace ColorPipe;

/// <summary>Evidence in a model's own readings that the device folds: more drive, and clearly less light.</summary>
internal static class FallingReadings
{
    // In L*, and as a multiple of the model's mean error. Noise and drift explain a smaller fall.
    private const double VisibleFall = 1, MeanErrors = 4;

    // Every pair is compared, so only this many of the nearest readings are.
    private const int MostReadings = 200;

    /// <summary>The two good readings within <paramref name="reach"/> of a drive that fall most, if any do.</summary>
    public static (Patch Lower, Patch Higher)? FallNear(this DeviceModel model, Rgb drive, double reach)
    {
        double Distance(Patch patch) => ((Vector3D)patch.Rgb - drive).Length;
        double Lightness(Patch patch) => Lab.FromXyz(patch.Xyz, model.White).L;
        var near = model.GoodReadings.Where(patch => Distance(patch) < reach).OrderBy(Distance).Take(MostReadings).ToArray();
        var least = Math.Max(VisibleFall, MeanErrors * model.Report.CrossValidated.Mean);
        return near.SelectMany(_ => near, (lower, higher) => (Lower: lower, Higher: higher))
            .Where(pair => ((Vector3D)pair.Higher.Rgb - pair.Lower.Rgb) is { Min: >= 0, Max: > 0 })
            .Select(pair => (Pair: ((Patch, Patch)?)pair, Fall: Lightness(pair.Lower) - Lightness(pair.Higher)))
            .Where(step => step.Fall > least)
            .OrderByDescending(step => step.Fall)
            .FirstOrDefault().Pair;
    }
}
