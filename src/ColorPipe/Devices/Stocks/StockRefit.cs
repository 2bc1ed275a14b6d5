namespace ColorPipe;

/// <summary>
/// Fits a <see cref="StockForm"/> to a lab's readings, and makes an ordinary model of the result. Where the readings predict each
/// other better without the stock, that fit is kept.
/// </summary>
internal static class StockRefit
{
    // In ΔE: a lab's print is about this far from its datasheet.
    private const double StartingMisfit = 5;

    // Two dozen patches would otherwise learn variances that let the form swing between them.
    private const double Looseness = 30;

    // The stock is kept up to this many times the other fit's error, since so few readings judge either only roughly.
    private const double Benefit = 1.1;

    // So many readings leave nothing to a datasheet.
    private const int MostPatches = 300;

    // In mean ΔE00. Readings that a model predicts no better than this are not of a print.
    private const double NoPrint = 6;

    // The model is made from this many colours of the refitted stock: a lattice, a spread between its nodes, and greys.
    private const int LatticeSize = 6, SpreadColours = 350, GreySteps = 32;

    public static DeviceModel Run(PrintStock stock, MeasurementSet set, FitOptions options, CancellationToken cancellation)
    {
        var alone = DeviceModel.Fit(set, options, null, cancellation);
        var refitted = set.Patches.Count <= MostPatches ? FromStock(stock, set, options, cancellation) : null;
        var followsStock = refitted?.Report.CrossValidated.Mean <= Benefit * alone.Report.CrossValidated.Mean;
        var (response, report) = followsStock ? refitted!.Value : (alone.Response, alone.Report);
        if (response.Form is not SubtractiveForm || !(report.CrossValidated.Mean <= NoPrint))
        {
            throw new ColorPipeException(set.Source, null, $"these readings are not those of a print like {stock.Name}; "
                + $"check that the patches are Cineon codes, or use {Settings.FitModel}.");
        }

        var origin = followsStock
            ? $"Between its readings, this model follows {stock.Name}, which is {PrintStock.Label}."
            : $"The readings describe this print better without {stock.Name}, so the model is fitted to them alone.";
        return new(alone.Name, response, set, report with { Warnings = [origin, .. report.Warnings] }, []);
    }

    private static (Response Response, FitReport Report)? FromStock(
        PrintStock stock, MeasurementSet set, FitOptions options, CancellationToken cancellation)
    {
        var form = new StockForm(stock);
        var start = form.Start();
        Reading[] InUnit(double unit) => [.. set.Patches.Select(patch => new Reading(patch.Rgb.Clamp(), patch.Xyz * (1 / unit)))];
        var lamp = AgeingFit.Gain(drive => form.Evaluate(start, new(drive, default)), InUnit(1));
        var (fit, heldOut, bad) = AgeingFit.Settle(new(form, StartingMisfit, Looseness), InUnit(lamp), options, cancellation);
        if (!(fit.Residuals().Mean <= NoPrint))
            return null;

        var response = ResponseOf(drive => fit.Predict(drive) * lamp, cancellation);
        var unitWhite = Reading.White * response.Unit;
        var rescaled = Array.ConvertAll(
            heldOut, held => held with { Expected = Lab.FromXyz(held.Expected.ToXyz(Reading.White * lamp), unitWhite) });
        var reporter = new FitReporter(set, response, InUnit(response.Unit), rescaled, bad);
        return (response, reporter.Report(default, needsCoverage: false));
    }

    private static Response ResponseOf(Func<Rgb, Xyz> print, CancellationToken cancellation)
    {
        var drives = Enumerable.Range(0, new CubeLattice(LatticeSize).Count).Select(node => CubeLattice.Place(node, LatticeSize))
            .Concat(Enumerable.Range(1, SpreadColours).Select(Sampling.InCube))
            .Concat(Enumerable.Range(1, GreySteps - 1).Select(step => Rgb.Grey((double)step / GreySteps)));
        Patch[] patches = [.. drives.Select(drive => new Patch(drive, print(drive)))];
        var asTheyAre = new FitOptions { RejectBadReadings = false, CompensateDrift = false };
        return ModelFit.Run(patches, asTheyAre, null, cancellation).ToResponse();
    }
}
