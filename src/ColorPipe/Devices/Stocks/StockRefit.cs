using static System.FormattableString;

namespace ColorPipe;

/// <summary>Fits a <see cref="StockForm"/> to a lab's readings, and makes an ordinary model of the result.</summary>
internal static class StockRefit
{
    // In ΔE: a lab's print is about this far from its datasheet.
    private const double StartingMisfit = 5;

    // In mean ΔE00. Readings that the refitted stock predicts no better than this are not of a print.
    private const double NoPrint = 6;

    // The model is made from this many colours of the refitted stock: a lattice, a spread between its nodes, and greys.
    private const int LatticeSize = 6, SpreadColours = 350, GreySteps = 32;

    public static DeviceModel Run(PrintStock stock, MeasurementSet set, FitOptions options, CancellationToken cancellation)
    {
        var form = new StockForm(stock);
        var start = form.Start();
        Reading[] InUnit(double unit) => [.. set.Patches.Select(patch => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / unit)))];
        var lamp = AgeingFit.Gain(drive => form.Evaluate(start, new(drive, default)), InUnit(1));
        var (fit, heldOut, bad) = AgeingFit.Settle(new(form, StartingMisfit), InUnit(lamp), options, cancellation);

        var response = ResponseOf(drive => fit.Predict(drive) * lamp, cancellation);
        var unitWhite = Reading.White * response.Unit;
        var rescaled = Array.ConvertAll(
            heldOut, held => held with { Expected = Lab.FromXyz(held.Expected.ToXyz(Reading.White * lamp), unitWhite) });
        var report = new FitReporter(set, response, InUnit(response.Unit), rescaled, bad).Report(default, needsCoverage: false);
        if (response.Form is not SubtractiveForm || !(report.CrossValidated.Mean <= NoPrint))
        {
            throw new ColorPipeException(set.Source, null,
                Invariant($"no print like {stock.Name} gives these readings (mean ΔE00 {report.CrossValidated.Mean:F1}); ")
                + $"check that the patches are Cineon codes, or use {Settings.FitModel}.");
        }

        var origin = $"Between its readings, this model follows {stock.Name}, which is {PrintStock.Label}.";
        var name = set.Device ?? Path.GetFileNameWithoutExtension(set.Source);
        return new(name, response, set, report with { Warnings = [origin, .. report.Warnings] }, []);
    }

    private static Response ResponseOf(Func<Rgb, Xyz> print, CancellationToken cancellation)
    {
        var drives = Enumerable.Range(0, new CubeLattice(LatticeSize).Count).Select(node => CubeLattice.Place(node, LatticeSize))
            .Concat(Enumerable.Range(1, SpreadColours).Select(Sampling.InCube))
            .Concat(Enumerable.Range(1, GreySteps - 1).Select(step => Rgb.Grey((double)step / GreySteps)));
        Patch[] patches = [.. drives.Select(drive => new Patch(drive, print(drive)))];
        return ModelFit.Run(patches, new() { RejectBadReadings = false, CompensateDrift = false }, null, cancellation).ToResponse();
    }
}
