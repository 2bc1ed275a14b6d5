namespace ColorPipe;

/// <summary>
/// A look's error by cause, in ΔE00. The causes point different ways, so they do not add up. One that is not known is empty.
/// </summary>
public sealed record LookCauses
{
    internal LookCauses()
    {
    }

    /// <summary>The reference model's cross-validated error. A standard space has none.</summary>
    public ErrorSummary ReferenceModel { get; internal init; }

    /// <summary>The same for the target.</summary>
    public ErrorSummary TargetModel { get; internal init; }

    /// <summary>From the wanted colour to the one that the look settles for.</summary>
    public ErrorSummary GamutMapping { get; internal init; }

    /// <summary>From there to what the LUT gives: the error between its nodes, and any in the nodes themselves.</summary>
    public ErrorSummary Interpolation { get; internal init; }

    /// <summary>From there to the nearest codes of the signal.</summary>
    public ErrorSummary Quantisation { get; internal init; }

    /// <summary>The depth of those codes.</summary>
    public int Bits { get; internal init; }

    /// <summary>From the predicted colour to the reading: the target model's real error, drift and probe noise.</summary>
    public ErrorSummary Unexplained { get; internal init; }

    /// <param name="stages">Each colour after each stage of the look.</param>
    /// <param name="readings">What was read of each, unless this is a prediction.</param>
    /// <param name="expectation">The look.</param>
    /// <param name="options">The target and the LUT.</param>
    internal static LookCauses Of(LookStages[] stages, Patch[]? readings, Expectation expectation, VerifyOptions options)
    {
        var unknown = ErrorSummary.Of([]);
        ErrorSummary OwnError(ColourDevice? device) => device is DeviceModel model ? model.LatestReport.CrossValidated : unknown;
        ErrorSummary Between(IEnumerable<(Xyz From, Xyz To)> pairs) =>
            ErrorSummary.Of(pairs.Select(pair => DeltaE.Ciede2000(pair.From, pair.To, expectation.White)));
        return new()
        {
            ReferenceModel = OwnError(expectation.Reference),
            TargetModel = OwnError(options.Target),
            GamutMapping = Between(stages.Select(stage => (stage.Wanted, stage.Mapped))),
            Interpolation = options.Lut is null ? unknown : Between(stages.Select(stage => (stage.Mapped, stage.Interpolated))),
            Quantisation = Between(stages.Select(stage => (stage.Interpolated, stage.Quantised))),
            Bits = expectation.Path!.Bits,
            Unexplained =
                readings is null ? unknown : Between(stages.Zip(readings, (stage, patch) => (stage.Quantised, patch.Xyz))),
        };
    }
}
