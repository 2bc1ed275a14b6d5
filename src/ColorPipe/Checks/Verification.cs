using static System.FormattableString;

namespace ColorPipe;

/// <summary>Readings, or the predicted colours of a LUT, against what a reference says they should be.</summary>
public sealed class Verification
{
    // With the verification chart, enough for two decimals of the mean.
    private const int PredictedColours = 2000;

    // A white this far from the expected one costs about 1 ΔE00 by itself.
    private const double OtherLuminance = 0.05;

    private Verification(
        Patch[] patches, LookStages[]? stages, Expectation expectation, ColourDevice reference, VerifyOptions options,
        bool isPrediction, bool isRelative, List<string> notes)
    {
        double Between(Xyz one, Xyz other) => DeltaE.Ciede2000(one, other, expectation.White);
        (WhiteMapping, BlackMapping, White) = (expectation.Mapping.White, expectation.Mapping.Black, expectation.White);
        (Black, IsPrediction, IsRelative, Notes) = (expectation.Wanted(default), isPrediction, isRelative, notes);
        PatchError[] errors = [.. patches.Select((patch, i) => new PatchError(patch, expectation.Wanted(patch.Rgb), White)
        {
            IsOutOfGamut = stages is not null && Between(stages[i].Wanted, stages[i].Mapped) > DriveSolver.ReachTolerance,
        })];
        (Patches, Groups) = (errors, ErrorGroup.Sort(errors, isRelative, stages is not null));

        // No LUT can show what the target cannot; but where that is most colours, to excuse them would prove nothing.
        var outside = errors.Count(patch => patch.IsOutOfGamut);
        var isMostlyOutside = 2 * stages?.Count(stage => !stage.IsReachable) >= errors.Length;
        var excuses = outside > 0 && outside < errors.Length && !isMostlyOutside && !options.JudgeAllColours;
        if (isMostlyOutside)
            notes.Add("The target cannot show half or more of the colours, so no allowance is made for its gamut.");
        Judged = Groups.Single(group => group.Name == (excuses ? "in-gamut" : "all"));
        if (excuses)
            notes.Add(Invariant($"{outside} of {errors.Length} colours are moved by gamut mapping, and are judged apart."));
        Rows =
        [
            CheckRow.AtMost("mean", "Mean", "ΔE00", Judged.DeltaE00.Mean, options.MeanTolerance),
            CheckRow.AtMost("p95", "95th percentile", "ΔE00", Judged.DeltaE00.P95, options.P95Tolerance),
            CheckRow.AtMost("max", "Maximum", "ΔE00", Judged.DeltaE00.Max, options.MaxTolerance),
        ];
        if (excuses)
        {
            // They are still held near the best that the target can do, or a LUT that is broken only there would pass.
            var excess = errors.Zip(stages!).Where(pair => pair.First.IsOutOfGamut)
                .Max(pair => pair.First.DeltaE - Between(pair.Second.Wanted, pair.Second.Mapped));
            Rows = [.. Rows, CheckRow.AtMost("excess", "Beyond gamut loss", "ΔE00", Math.Max(excess, 0), options.MaxTolerance)];
        }

        var none = ErrorSummary.Of([]);
        ErrorSummary Own(ColourDevice? device) => device is DeviceModel model ? DriftNoise.ErrorOf(model) : none;
        Causes = stages is null ? null : new()
        {
            ReferenceModel = Own(reference),
            TargetModel = Own(options.Target),
            GamutMapping = ErrorSummary.Of(stages.Select(stage => Between(stage.Wanted, stage.Mapped))),
            Interpolation = options.Lut is null
                ? none
                : ErrorSummary.Of(stages.Select(stage => Between(stage.Mapped, stage.Interpolated))),
            Quantisation = ErrorSummary.Of(stages.Select(stage => Between(stage.Interpolated, stage.Quantised))),
            Bits = SignalPath.Of(options).Bits,
            Unexplained = isPrediction
                ? none
                : ErrorSummary.Of(stages.Zip(patches, (stage, patch) => Between(stage.Quantised, patch.Xyz))),
        };
    }

    /// <summary>True where every tolerance is met.</summary>
    public bool Passed => Rows.All(row => row.Status == CheckStatus.Pass);

    /// <summary>The figures that decide it.</summary>
    public IReadOnlyList<CheckRow> Rows { get; }

    /// <summary>The colours that the mean, percentile and maximum are of: all, or those within the target's gamut.</summary>
    public ErrorGroup Judged { get; }

    /// <summary>The errors of all colours, and then of each kind.</summary>
    public IReadOnlyList<ErrorGroup> Groups { get; }

    /// <summary>Each patch, in the order of the readings.</summary>
    public IReadOnlyList<PatchError> Patches { get; }

    /// <summary>The error by cause, where the target is known.</summary>
    public LookCauses? Causes { get; }

    /// <summary>The worst cases of the LUT on the target's model, where both are given.</summary>
    public LutAudit? Audit { get; private init; }

    /// <summary>The white mapping that was expected.</summary>
    public WhiteMapping WhiteMapping { get; }

    /// <summary>
    /// The black mapping that was expected. <see cref="BlackMapping.Clip"/> expects the reference's own shadows.
    /// </summary>
    public BlackMapping BlackMapping { get; }

    /// <summary>The expected white.</summary>
    public Xyz White { get; }

    /// <summary>The expected black.</summary>
    public Xyz Black { get; }

    /// <summary>True where the colours come from the target's model and not from a probe.</summary>
    public bool IsPrediction { get; }

    /// <summary>True where the colours are not in cd/m².</summary>
    public bool IsRelative { get; }

    /// <summary>What was assumed or left unjudged: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Checks readings, whose drive is what the reference would be sent.</summary>
    /// <exception cref="ColorPipeException">The readings cannot answer what the options ask.</exception>
    public static Verification Check(
        MeasurementSet readings, ColourDevice reference, VerifyOptions? options = null, CancellationToken cancellation = default)
    {
        Validate(options ??= new());
        List<string> notes = [];
        var patches = CheckReadings.Plain(readings, reference, notes);
        var expectation = Expectation.Of(readings, patches, reference, options);
        if (readings.IsRelative || (options.Target ?? reference).IsRelative)
        {
            notes.Add(
                "The readings or the device are relative, so white's luminance was matched, and nothing in cd/m² was checked.");
        }
        else if (options is { Target: null, White: null }
            && CheckReadings.Middle(CheckReadings.Whites(patches, reference)).Y is var white
            && Math.Abs(white / expectation.White.Y - 1) > OtherLuminance)
        {
            notes.Add(
                Invariant($"White reads {white:F2} cd/m²; {Settings.VerifyFitWhite} judges the colours at that luminance."));
        }

        var stages = options.Target is null
            ? null
            : LookStages.Of([.. patches.Select(patch => patch.Rgb)], expectation, options, cancellation);
        return new(patches, stages, expectation, reference, options, isPrediction: false, readings.IsRelative, notes)
        {
            Audit = expectation.Look is { } look ? SignalPath.Of(options).Audit(look, cancellation) : null,
        };
    }

    /// <summary>
    /// Predicts what the options' LUT will show on their target, over the verification chart, a sample of the RGB cube and the
    /// worst cases of its <see cref="Audit"/>.
    /// </summary>
    /// <exception cref="ColorPipeException">The options lack a LUT or a target, or do not suit the devices.</exception>
    public static Verification Predict(ColourDevice reference, VerifyOptions options, CancellationToken cancellation = default)
    {
        Validate(options);
        if (options is not { Target: { } target, Lut: not null })
            throw new ColorPipeException("There is nothing to verify; "
                + $"give readings, or {Settings.VerifyLut} and {Settings.VerifyTarget} for a prediction.");
        var expectation = Expectation.OnTarget(reference, target, options);
        var audit = SignalPath.Of(options).Audit(expectation.Look!, cancellation)!;
        ChartPatch[] chart =
        [
            .. Charts.ForVerification(reference).Patches,
            .. Enumerable.Range(0, PredictedColours).Select(i => new ChartPatch(Sampling.InCube(i))),
            .. WorstCases(audit),
        ];
        var stages = LookStages.Of([.. chart.Select(patch => patch.Rgb)], expectation, options, cancellation);
        Patch[] patches =
        [
            .. chart.Select((patch, i) => new Patch(patch.Rgb, stages[i].Quantised) { Name = patch.Name, Line = i + 1 }),
        ];
        return new(patches, stages, expectation, reference, options, isPrediction: true, target.IsRelative, []) { Audit = audit };
    }

    /// <summary>Writes a row for each patch, for a spreadsheet. A name that starts like a formula stays text.</summary>
    /// <exception cref="ColorPipeException">The file cannot be written.</exception>
    public void SaveCsv(string path) => OutputFile.WriteText(path, writer =>
    {
        var csv = new CsvWriter(writer);
        csv.Row(
            "line", "name", "R", "G", "B", "X", "Y", "Z", "wanted_X", "wanted_Y", "wanted_Z", "dE00", "dL", "dC", "dH",
            "out_of_gamut");
        foreach (var error in Patches)
        {
            var ((rgb, read), wanted, (lightness, chroma, hue)) = (error.Patch, error.Expected, error.Parts);
            double[] figures =
            [
                rgb.R, rgb.G, rgb.B, read.X, read.Y, read.Z, wanted.X, wanted.Y, wanted.Z, error.DeltaE, lightness, chroma, hue,
            ];
            var rounded = figures.Select(figure => Math.Round(figure, 6));
            csv.Row([error.Patch.Line, error.Patch.Name, .. rounded, error.IsOutOfGamut ? 1 : 0]);
        }
    });

    /// <summary>A sample would miss a single wrong node, so the audit's worst cases are judged with it.</summary>
    private static IEnumerable<ChartPatch> WorstCases(LutAudit audit) =>
        new[] { ("Worst node", audit.Nodes), ("Worst cell centre", audit.CellCentres), ("Worst grey", audit.Greys) }
            .SelectMany(kind => new[] { kind.Item2.Worst, kind.Item2.MostAvoidable, kind.Item2.Wildest, kind.Item2.WorstInGamut }
                .OfType<AuditedColour>().Select(colour => new ChartPatch(colour.Input, kind.Item1)))
            .DistinctBy(patch => patch.Rgb);

    private static void Validate(VerifyOptions options)
    {
        CheckReadings.RequireTolerances(options.MeanTolerance, options.P95Tolerance, options.MaxTolerance);
        if (options.Bits is < 8 or > 16)
            throw new ColorPipeException("A signal has from 8 to 16 bits.");
        if (options is { Target: null } and ({ Lut: not null } or { Bits: not null }))
            throw new ColorPipeException($"{Settings.VerifyLut} and {Settings.VerifyBits} describe what a target is sent; "
                + $"give {Settings.VerifyTarget} too.");
    }
}
