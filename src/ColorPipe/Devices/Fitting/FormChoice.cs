namespace ColorPipe;

/// <summary>Tries each kind of device on a sample of the readings, and keeps the one with the most evidence.</summary>
internal static class FormChoice
{
    // Enough readings to tell the forms apart and bring each near its optimum, at a fraction of the cost of all.
    private const int SampleSize = 300;

    // In ΔE: a form starts as a typical device of its kind, which may be this far from the real one.
    private const double StartingMisfit = 10;

    // Every form gets the first steps, and those still in the running get the rest.
    private const int FirstSteps = 12, FurtherSteps = 24;

    // In nats. The film form starts slowly, so a form this far behind the leader is still in the running.
    private const double LagPerReading = 1.5, LagBesides = 50;

    // In L*a*b*, at the 95th percentile. A display that the additive form follows this well has no processing and no
    // further segments to model.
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
            var fit = MostProbable(sample, looseness, cancellation);
            tried.Add((fit, Wander.Of(fit, readings)));
            if (tried[^1].Wander <= MostWander)
                return fit;
        }

        // A swing that closer priors do not halve is the device's own.
        var least = tried.Min(trial => trial.Wander);
        return tried.First(trial => !(trial.Wander > 2 * least)).Fit;
    }

    /// <summary>
    /// A printer's driver mixes its inks by tables, which no dye model follows. A form that is let chase that smooth misfit
    /// bends between the readings and hides it from the field. So it is fitted again, stiffly, as an outline.
    /// </summary>
    public static FormFit OutlineIfMisfit(FormFit fit, Reading[] readings, CancellationToken cancellation)
    {
        // In ΔE: several times what a film's own physics leaves. Such misfit is alike over about this many neighbours.
        const double MostMisfit = 0.4, SharedBy = 20;
        if (fit.Form is not SubtractiveForm || fit.Misfit <= MostMisfit)
            return fit;
        var outline = new FormFit(fit.Form, StartingMisfit, looseness: 1, SharedBy);
        return outline.Run(Sampling.Subset(Repeats.Pooled(readings), SampleSize), FurtherSteps, cancellation);
    }

    private static FormFit MostProbable(Reading[] sample, double looseness, CancellationToken cancellation)
    {
        Trial Try(Form form) => Trial.Run(new(form, StartingMisfit, looseness), sample, FirstSteps, cancellation);

        var film = Task.Run(() => Try(new SubtractiveForm()), cancellation);
        var display = Try(new AdditiveForm());
        List<Trial> trials = [display];
        if (Ceilings(display.Fit) is { Min: < 1 } ceilings)
            trials.Add(Try(new AdditiveForm(ceilings)));
        if (display.Fit.Residuals().P95 > Unprocessed)
            trials.AddRange(Try(Processed(display.Fit)), Try(new AdditiveForm(hasSecondaries: true)));
        trials.Add(film.GetAwaiter().GetResult());

        var leastEvidence = trials.Max(trial => trial.LogEvidence) - LagPerReading * sample.Length - LagBesides;
        var finalists = trials.Where(trial => trial.LogEvidence > leastEvidence).AsParallel().AsOrdered()
            .Select(trial => Trial.Run(trial.Fit, sample, FurtherSteps, CancellationToken.None)).ToArray();
        return finalists.MaxBy(trial => trial.LogEvidence)!.Fit;
    }

    /// <summary>The processed form, started from what the additive one has found.</summary>
    private static ProcessedForm Processed(FormFit display)
    {
        // No white subpixel makes white more than this many times red + green + blue.
        const double MostAdditivity = 4;
        var black = display.Predict(Rgb.Grey(0));
        Xyz AboveBlack(Rgb drive) => display.Predict(drive) - black;
        var primaries = Matrix3.FromColumns(AboveBlack(new(1, 0, 0)), AboveBlack(new(0, 1, 0)), AboveBlack(new(0, 0, 1)));
        var additivity = AboveBlack(Rgb.Grey(1)).Y / primaries.Row1.Sum;
        return new(primaries, black, Math.Clamp(additivity, 1, MostAdditivity));
    }

    /// <summary>For each channel, the drive from which its ramp stays at its top; 1 where it climbs to the end.</summary>
    private static Rgb Ceilings(FormFit display) => new(Ceiling(display, 0), Ceiling(display, 1), Ceiling(display, 2));

    private static double Ceiling(FormFit display, int channel)
    {
        // A ramp is at its top within this share of its range. Any ramp is that near over its last few percent of drive.
        const double AtTop = 0.015;
        const int LowestPercent = 20, HighestPercent = 96;
        double Light(int percent) => ((Vector3D)display.Predict((Vector3D.Axis(channel) * (percent / 100.0)).AsRgb())).Sum;
        var top = Light(100) - AtTop * (Light(100) - Light(0));
        var ceiling = 100;
        while (ceiling > LowestPercent && Light(ceiling - 1) > top)
            ceiling--;
        return ceiling <= HighestPercent ? ceiling / 100.0 : 1;
    }

    private sealed record Trial(FormFit Fit, double LogEvidence)
    {
        public static Trial Run(FormFit fit, Reading[] sample, int steps, CancellationToken cancellation)
        {
            var evidence = fit.Run(sample, steps, cancellation).LogEvidence();
            return new(fit, double.IsFinite(evidence) ? evidence : double.MinValue);
        }
    }
}
