namespace ColorPipe.Reports;

/// <summary>The report of <c>lut</c>.</summary>
internal sealed class LookPage(FilmLook look)
{
    // Enough colours for a smooth histogram. Fewer are searched for vectors, since more strokes would hide the diagram.
    private const int HistogramColours = 4000, VectorCandidates = 1000, MostVectors = 150;

    private readonly SampleScene _scene = new(look.Reference, look.Options.Input);

    /// <summary>What a preview shows as white. The eye takes a stock's grey for neutral, and not its warm base.</summary>
    private Xyz Neutral => look.Reference is PrintStock
        ? Chromaticity.FromXyz(look.Wanted(_scene.Encode(SampleScene.MidGrey))).ToXyz(look.White.Y)
        : look.White;

    /// <param name="picture">The user's picture, as the LUT would take it; null for the sample scene.</param>
    /// <param name="notes">What had to be assumed in writing the LUT.</param>
    public Report Build(Thumbnail? picture, IEnumerable<string> notes)
    {
        var prediction = look.Prediction;
        var options = look.Options;
        string[] doubts =
        [
            .. look.Audit.Warnings,
            .. Models().SelectMany(model => model.Fit.Warnings.Select(warning => $"{model.Role}: {warning}")),
        ];
        var mostAvoidable = new[] { look.Audit.Nodes, look.Audit.CellCentres, look.Audit.Greys }
            .Max(kind => kind.MostAvoidable.Avoidable);
        var report = new Report(
                "Look LUT", look.Title ?? "", doubts.Length > 0 ? ReportStatus.Caution : ReportStatus.Result,
                prediction.BetweenNodes.Count == 0
                    ? "The target can show none of the reference's colours exactly."
                    : $"The target can show {1 - prediction.OutOfGamut:P1} of the reference's colours, and the LUT holds those "
                        + $"to a mean ΔE00 of {prediction.BetweenNodes.Mean:F3}.")
            .Because(
            [
                "This is predicted from the two models. Readings taken through the LUT are the proof.", .. look.Reference.Notes,
                .. look.Target.Notes, .. doubts, .. notes,
            ])
            .Headline(
                ("Within the gamut", Mean(prediction.BetweenNodes), "mean ΔE00 between nodes"),
                ("With gamut loss", Mean(prediction.AllColours), "mean ΔE00 of all colours"),
                ("Worst case", $"{prediction.AllColours.Max:F1}", $"ΔE00; the audit finds up to {mostAvoidable:F1} avoidable"),
                ("Outside the gamut", $"{prediction.OutOfGamut:P1}", options.Coding.Sampled),
                ("White", $"{look.White.Y:F1} {FitPage.Unit(look.Target)}",
                    $"{look.White.Y / look.Target.White.Y:P1} of the target's"));
        var scene = picture is null ? _scene.Draw() : picture.Select(code => look.PictureOf(code));
        AddPictures(report, scene, isSample: picture is null);
        AddGraphs(report);
        var swatches = SampleScene.Colours.Select(colour => (colour.Name, Value: _scene.Encode(colour.Colour)))
            .Select(colour => new Swatch(
                colour.Name, look.Wanted(colour.Value), look.Shown(colour.Value), Neutral, $"ΔE00 {Error(colour.Value):F2}"));
        return report.Section("Colours").Swatches(swatches, "Wanted on the left, and shown through the LUT on the right.")
            .Section("Predicted error").Table(
                ["ΔE00", "Mean", "Median", "95th percentile", "Maximum"],
                [
                    FitPage.Cells("On the nodes, within the gamut", prediction.OnNodes),
                    FitPage.Cells("Between nodes, within the gamut", prediction.BetweenNodes),
                    FitPage.Cells("All colours, with gamut loss", prediction.AllColours),
                    .. Models().Select(model =>
                        FitPage.Cells($"{model.Role} model, cross-validated (not in the above)", model.Fit.CrossValidated)),
                ])
            .Section("Worst cases").Table(AuditText.Rows(look.Audit)).Text(AuditText.Meaning)
            .Section("Settings").Facts(
            [
                ("Table", $"{options.Size}³, {(options.TuneNodes ? "tuned" : "plain")} nodes"
                    + (options.Bits is { } bits ? $" of {bits} bits" : "")),
                ("Mapping", $"white {Words.Spell(options.White)}, black {Words.Spell(options.Black)}, "
                    + $"gamut {Words.Spell(options.Gamut)}"),
                ("Range",
                    $"{(options.LegalRangeInput ? "legal" : "full")} in, {(options.LegalRangeOutput ? "legal" : "full")} out"),
                ("Printer lights",
                    $"{options.PrinterLights.Red}, {options.PrinterLights.Green}, {options.PrinterLights.Blue} points"),
                ("Flare", $"{options.Flare:P2} of white"),
                .. LookText.Facts(look),
            ]);
    }

    private static string Mean(ErrorSummary errors) => errors.Count > 0 ? $"{errors.Mean:F3}" : "–";

    private IEnumerable<(string Role, FitReport Fit)> Models()
    {
        foreach (var (role, device) in new[] { ("Reference", look.Reference), ("Target", look.Target) })
        {
            if (device is DeviceModel model)
                yield return (role, model.LatestReport);
        }
    }

    private void AddPictures(Report report, Thumbnail picture, bool isSample)
    {
        var preview = new SrgbPreview(Neutral * Math.Max(look.Target.White.Y / look.White.Y, 1));
        var after = picture.Select(value => preview.Show(look.Shown(value)));
        var outside = picture.Pixels.AsParallel().AsOrdered().Select(IsOutside).ToArray();
        var share = outside.Count(pixel => pixel) / (double)outside.Length;
        var marked = Thumbnail.Paint(picture.Width, picture.Height, (x, y) =>
            outside[y * picture.Width + x] ? Stripes(x + y) : Muted(after[x, y]));
        report.Section("Before and after")
            .Picture(
                picture.Select(value => preview.Show(Bare(value))).ToPicture(),
                $"Before: {(isSample ? $"a synthetic scene in {_scene.Coding}" : "the picture")}, on the target with no LUT.", 3)
            .Picture(after.ToPicture(), "After: through the LUT. Both are sRGB previews of the target's light.", 3)
            .Picture(marked.ToPicture(), $"Hatched: outside the target's gamut, {share:P1} of the picture.", 3);
    }

    private void AddGraphs(Report report)
    {
        var cube = Enumerable.Range(1, HistogramColours).Select(look.SamplePlace).Select(look.PictureAt).ToArray();
        var lit = cube.Take(VectorCandidates)
            .Where(value => ColourGraphs.IsLit(look.Wanted(value), look.White) && IsOutside(value));
        var diagram = ColourGraphs.Diagram(("Reference", WantedAt), ("Target", Bare))
            .ErrorVectors("Wanted to shown", lit.Take(MostVectors).Select(value => (look.Wanted(value), look.Shown(value))));
        var errors = cube.AsParallel().AsOrdered().Where(value => !IsOutside(value)).Select(Error).ToArray();
        report.Section("Gamut, tone and grey balance")
            .Figure(diagram, "The two gamuts, and where a sample of the colours that are out of reach will land.")
            .Figure(
                ColourGraphs.ToneCurves(
                    look.Target.IsRelative, [("Wanted", WantedAt), ("Through the LUT", ShownAt), ("With no LUT", Bare)]),
                "Tone curves on the target. What is wanted is the reference, after the white and black mappings."
                    + (look.Options.Input is { HasShaper: true } ? " The signal is that after the shaper." : ""))
            .Figure(
                ColourGraphs.GreyBalance(level => WantedAt(Rgb.Grey(level)), ShownAt),
                "Greys through the LUT, against the wanted greys.")
            .Figure(
                ColourGraphs.ErrorHistogram(errors, counted: "Colours"),
                $"The LUT's error on {errors.Length} colours within the gamut.");
    }

    private Xyz Flare => look.Target.White * look.Options.Flare;

    private Xyz WantedAt(Rgb place) => look.Wanted(look.PictureAt(place));

    private Xyz ShownAt(Rgb place) => look.Shown(look.PictureAt(place));

    private Xyz Bare(Rgb value) => look.Target.Forward(value) + Flare;

    private double Error(Rgb value) =>
        DeltaE.Ciede2000(Lab.FromXyz(look.Wanted(value), look.White), Lab.FromXyz(look.Shown(value), look.White));

    // A colour that the table already shows needs no search.
    private bool IsOutside(Rgb value) => Error(value) > DriveSolver.ReachTolerance && look.IsOutOfGamut(value);

    /// <summary>Magenta and white, in pixels, so that the mark shows without colour vision too.</summary>
    private static Rgb Stripes(int diagonal)
    {
        const int Period = 8, Coloured = 5;
        return diagonal % Period < Coloured ? new(0.9, 0, 0.45) : Rgb.Grey(1);
    }

    /// <summary>A rough luma, kept off black and white so that the stripes stand out on it.</summary>
    private static Rgb Muted(Rgb colour)
    {
        const double Floor = 0.15, Range = 0.7;
        return Rgb.Grey(Floor + Range * (0.3 * colour.R + 0.6 * colour.G + 0.1 * colour.B));
    }
}
