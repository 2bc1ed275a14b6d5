namespace ColorPipe.Simulation;

/// <summary>Scores a model against a simulator.</summary>
internal static class Truth
{
    /// <summary>Seeded colours from all over the cube, none of them on a chart.</summary>
    public static Rgb[] Colours(int count)
    {
        var random = new Random(count);
        Rgb Next() => new(random.NextDouble(), random.NextDouble(), random.NextDouble());
        return [.. Enumerable.Range(0, count).Select(_ => Next())];
    }

    public static ErrorSummary Error(ColourDevice model, Func<Rgb, Xyz> truth)
    {
        var white = truth(Rgb.Grey(1));
        return ErrorSummary.Of(Colours(500).Select(drive => DeltaE.Ciede2000(truth(drive), model.Forward(drive), white)));
    }

    /// <summary>ΔE00 of forward(inverse(XYZ)) at the 99.9th percentile of colours inside the gamut.</summary>
    public static double RoundTrip(ColourDevice device, int count) => ErrorSummary.Percentile(
        [.. Colours(count).Select(device.Forward)
            .Select(colour => DeltaE.Ciede2000(colour, device.Forward(device.Inverse(colour)), device.White)).Order()],
        0.999);
}
