namespace ColorPipe;

/// <summary>Tries each kind of device on a sample of the readings, and keeps the one that makes them most probable.</summary>
internal static class FormChoice
{
    // Enough readings to tell the forms apart and bring each near its optimum, at a fraction of the cost of all.
    private const int SampleSize = 300;

    // In ΔE: a form starts as a typical device of its kind, which may be this far from the real one.
    private const double StartingMisfit = 10;

    // In L*a*b*, at the 95th percentile. A display that the additive form follows this well has no processing to model.
    private const double Unprocessed = 0.6;

    // In ΔE00. A form that swings this far between readings is fitted again, with its priors held ever closer.
    private const double MostWander = 1.5;
    private static readonly double[] Loosenesses = [double.PositiveInfinity, 100, 4];

    public static FormFit Choose(Reading[] readings, CancellationToken cancellation)
    {
        var sample = Sampling.Subset(Repeats.Pooled(readings), SampleSize);
        List<(FormFit Fit, double Wander)> tried = [];
        foreach (var looseness in Loosenesses)
        {
            var fit = Choose(sample, looseness, cancellation);
            tried.Add((fit, Wander.Of(fit, readings)));
            if (tried[^1].Wander <= MostWander)
                return fit;
        }

        // A swing that closer priors do not halve is the device's own.
        var least = tried.Min(trial => trial.Wander);
        return tried.First(trial => !(trial.Wander > 2 * least)).Fit;
    }

    private static FormFit Choose(Reading[] sample, double looseness, CancellationToken cancellation)
    {
        Trial Try(Form form) => new Trial(new FormFit(form, StartingMisfit, looseness), 0).Further(sample, 12, cancellation);

        var film = Task.Run(() => Try(new SubtractiveForm()), cancellation);
        var display = Try(new AdditiveForm());
        List<Trial> trials = [display];
        if (Ceilings(display.Fit) is { Min: < 1 } ceilings)
            trials.Add(Try(new AdditiveForm(ceilings)));
        if (display.Fit.Residuals.P95 > Unprocessed)
            trials.Add(Try(Processed(display.Fit)));
        trials.Add(film.GetAwaiter().GetResult());

        // The film form starts slowly, so any form within a few nats a reading of the leader runs on.
        var lead = trials.Min(trial => trial.Surprise);
        return trials.Where(trial => trial.Surprise < lead + 3 * sample.Length + 100)
            .AsParallel().AsOrdered().Select(trial => trial.Further(sample, 24, CancellationToken.None)).ToArray()
            .MinBy(trial => trial.Surprise)!.Fit;
    }

    private static ProcessedForm Processed(FormFit display)
    {
        Xyz At(double red, double green, double blue) => display.Predict(new(new(red, green, blue), default));
        var black = At(0, 0, 0);
        var primaries = Matrix3.FromColumns(At(1, 0, 0) - black, At(0, 1, 0) - black, At(0, 0, 1) - black);
        return new(primaries, black, Math.Clamp((At(1, 1, 1) - black).Y / primaries.Row1.Sum, 1, 4));
    }

    /// <summary>For each channel, the drive from which its ramp stays at its top; 1 where it climbs to the end.</summary>
    private static Rgb Ceilings(FormFit display)
    {
        double Ceiling(int channel)
        {
            double Light(int step) =>
                ((Vector3D)display.Predict(new((Vector3D.Axis(channel) * (step / 100.0)).AsRgb(), default))).Sum;
            var (top, step) = (Light(100) - 0.015 * (Light(100) - Light(0)), 100);
            while (step > 20 && Light(step - 1) > top)
                step--;
            return step <= 96 ? step / 100.0 : 1;
        }

        return new(Ceiling(0), Ceiling(1), Ceiling(2));
    }

    private sealed record Trial(FormFit Fit, double Surprise)
    {
        public Trial Further(Reading[] sample, int steps, CancellationToken cancellation)
        {
            var surprise = Fit.Run(sample, steps, cancellation).Surprise();
            return new(Fit, double.IsFinite(surprise) ? surprise : double.MaxValue);
        }
    }
}
