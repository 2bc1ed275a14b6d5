namespace ColorPipe.Simulation;

/// <summary>The readings of a print, with every fourth colour held out to check a model of the rest.</summary>
internal sealed record HeldOutPrint(Patch[] Fit, Patch[] Check, Xyz White)
{
    /// <summary>
    /// The colours are shuffled first, since every fourth of a grid is whole planes of it. Paper white is always fitted, as
    /// ArgyllCMS needs.
    /// </summary>
    public static HeldOutPrint Of(string path, int fold)
    {
        var patches = MeasurementSet.Load(path).Patches;
        Rgb[] colours = [.. patches.Select(patch => patch.Rgb).Distinct()];
        new Random(1).Shuffle(colours);
        var held = colours.Where((colour, i) => i % 4 == fold && colour != Rgb.Grey(1)).ToHashSet();
        var sides = patches.ToLookup(patch => held.Contains(patch.Rgb));
        return new([.. sides[false]], [.. sides[true]], patches.MaxBy(patch => patch.Xyz.Y).Xyz);
    }

    public ErrorSummary Errors(IEnumerable<Xyz> predicted)
    {
        var judge = new Judge(_ => White, White, 2);
        return ErrorSummary.Of(Check.Zip(predicted, (patch, colour) => judge.Difference(patch.Xyz, colour)));
    }

    public ErrorSummary Ours() => Errors(Check.Select(patch => patch.Rgb).Select(DeviceModel.Fit(new(Fit)).Forward));
}
