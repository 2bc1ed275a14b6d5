namespace ColorPipe;

/// <summary>Any LUT before the reference.</summary>
internal sealed class LutInput : LookInput
{
    private readonly Lut _fromPlace;
    private readonly Lazy<Lut?> _toPlace;

    private LutInput(string name, Lut? shaper, Lut fromPlace)
        : base(name, shaper)
    {
        _fromPlace = fromPlace;
        _toPlace = new(() => fromPlace.Operations.All(step => step.Invert() is not null) ? fromPlace.Invert() : null);
    }

    /// <summary>A LUT that takes more than 0 to 1 lends the look its own shaper, so that the nodes lie as its own do.</summary>
    public static LutInput Of(Lut lut, string name)
    {
        var full = lut.ToRanges(legalInput: false, legalOutput: false);
        var steps = Folding.Fold(full.Operations);
        string[] notes = [.. full.Notes.Select(note => $"{name}: {note}")];
        if (lut.LegalRangeInput || Folding.Reach(steps) is not { IsWithinUnit: false } reach)
            return new(name, null, new(steps)) { Notes = notes };
        var curves = steps.TakeWhile(step => step.IsPerChannel).ToList();
        var rest = steps.Skip(curves.Count).ToList();
        if (rest.Count == 0)
            return new(name, new(FromUnit(reach).Invert()!), new([FromUnit(reach), .. steps])) { Notes = notes };
        var before = new Lut(curves);
        var toRest = FromUnit(Folding.Reach(rest) ?? new(before.Apply(reach.Min), before.Apply(reach.Max)));
        var toPlace = toRest.Invert() ?? throw new ColorPipeException(
            name, null, "the LUT's first curves give the same at both ends; use another, or bake it over 0 to 1.");
        return new(name, new(Folding.Fold([.. curves, toPlace])), new([toRest, .. rest])) { Notes = notes };
    }

    internal override Rgb DriveAt(Rgb place, double exposure) => Exposed(_fromPlace.Apply(place).Clamp(), exposure);

    /// <summary>A LUT with no inverse, such as a black-and-white look, has no better place than the drive itself.</summary>
    internal override Rgb PlaceFor(Rgb drive, double exposure) =>
        (_toPlace.Value?.Apply(Exposed(drive, -exposure)) ?? drive).Clamp();

    private static MatrixOperation FromUnit(Domain domain)
    {
        var (red, green, blue) = (Vector3D)domain.Max - domain.Min;
        return new([red, 0, 0, domain.Min.R, 0, green, 0, domain.Min.G, 0, 0, blue, domain.Min.B]);
    }
}
