namespace ColorPipe;

/// <summary>
/// Measures how far a form swings where nothing was read. A form that cannot follow its readings learns loose priors, and may
/// then gain on them by any shape at all between them; but a device's ramp runs from one reading to the next without turning
/// back.
/// </summary>
internal static class Wander
{
    private const int Steps = 200;

    // In drive: a place this near a reading is held by it.
    private const double Held = 0.006;

    private static readonly Vector3D[] Ramps = [Vector3D.All(1), Vector3D.Axis(0), Vector3D.Axis(1), Vector3D.Axis(2)];

    /// <summary>The largest such swing on the ramps of grey, red, green and blue, in ΔE00.</summary>
    public static double Of(FormFit form, Reading[] readings) => Ramps.Max(top =>
    {
        var light = new Vector3D[Steps + 1];
        for (var step = 0; step <= Steps; step++)
            light[step] = form.Predict((top * ((double)step / Steps)).AsRgb());
        int[] held = [.. readings.Where(reading => (reading.Drive - top * reading.Drive.Max).Abs().Max < Held)
            .Select(reading => (int)Math.Round(reading.Drive.Max * Steps)).Append(0).Append(Steps).Distinct().Order()];
        return held.Zip(held.Skip(1), (from, to) => Swing(light.AsSpan(from..(to + 1)), startsAtBlack: from == 0)).Max();
    });

    /// <summary>True where a model's greys fall, or its ramps swing, between black and the drive of the darkest patch.</summary>
    public static bool IsInShadows(Func<Rgb, Xyz> model, double drive)
    {
        // In ΔE00: half of what can be seen.
        const double MostSwing = 0.5;
        const int ShadowSteps = 50;
        double[] levels = [.. Enumerable.Range(0, ShadowSteps + 1).Select(step => drive * step / ShadowSteps)];
        Vector3D[] Ramp(Vector3D top) => Array.ConvertAll(levels, level => (Vector3D)model((top * level).AsRgb()));
        var greys = Ramp(Vector3D.All(1));
        return greys.Zip(greys.Skip(1)).Any(pair => pair.Second.Y < pair.First.Y)
            || Ramps.Any(top => Swing(Ramp(top), startsAtBlack: true) > MostSwing);
    }

    /// <summary>
    /// How far a stretch is from one whose X, Y and Z each run one way. From black, light rises no faster than drive.
    /// </summary>
    private static double Swing(ReadOnlySpan<Vector3D> stretch, bool startsAtBlack)
    {
        var steady = stretch[0];
        var swing = 0.0;
        for (var i = 1; i < stretch.Length; i++)
        {
            var limit = startsAtBlack ? Vector3D.Lerp(stretch[0], stretch[^1], i / (stretch.Length - 1.0)) : stretch[^1];
            for (var c = 0; c < 3; c++)
                steady = steady.With(c, Math.Clamp(stretch[i][c], Math.Min(steady[c], limit[c]), Math.Max(steady[c], limit[c])));
            swing = Math.Max(swing, DeltaE.Ciede2000(steady.AsXyz(), stretch[i].AsXyz(), Reading.White));
        }

        return swing;
    }
}
