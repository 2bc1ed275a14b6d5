namespace ColorPipe;

/// <summary>
/// Anything that turns RGB into light: a fitted <see cref="DeviceModel"/>, a <see cref="PrintStock"/> or a standard space. It is
/// immutable and thread-safe.
/// </summary>
public abstract class ColourDevice
{
    /// <summary>The ΔE00 within which a device counts as showing a colour. One further off is outside its gamut.</summary>
    public static double GamutTolerance => DriveSolver.ReachTolerance;

    private readonly Lazy<DeviceSamples> _samples;
    private readonly Lazy<DeviceInverse> _inverse;

    private protected ColourDevice()
    {
        _samples = new(() => new(this));
        _inverse = new(() => new(this));
    }

    /// <summary>The spaces that <see cref="Standard"/> knows.</summary>
    public static IReadOnlyList<string> StandardNames => StandardSpace.Names;

    /// <summary>A name for messages and reports.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// The white that colours are judged against: full drive, or a standard's reference white where it has headroom.
    /// </summary>
    public abstract Xyz White { get; }

    /// <summary>True where XYZ is only relative, with white near Y = 100, and not in cd/m².</summary>
    public virtual bool IsRelative => false;

    /// <summary>What to know of the device, such as that it was never measured: one sentence each, for the user.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The drive that shows <see cref="White"/>, which for a space with headroom is not full drive.</summary>
    internal virtual Rgb WhiteDrive => Inverse(White);

    /// <summary>The fitted model behind this device, if there is one.</summary>
    internal virtual DeviceModel? Model => null;

    /// <summary>The figures of a standard space.</summary>
    internal virtual SpaceDefinition? Definition => null;

    /// <summary>True for a print, whose drive is Cineon printing density.</summary>
    internal bool IsFilm => this is PrintStock or DeviceModel { Kind: ModelKind.Subtractive };

    /// <summary>True for a standard space with room for highlights above its white.</summary>
    internal bool IsHdr => Definition?.Peak is not null;

    internal bool IsDcdm => Definition?.Curve == SpaceCurve.Dcdm;

    /// <summary>The curves that were in the video card while the device was read.</summary>
    internal VideoCardCurves? VideoCardCurves => Model?.Readings.VideoCardCurves;

    internal DeviceSamples Samples => _samples.Value;

    /// <summary>
    /// A standard space or a built-in <see cref="PrintStock"/> by name, with any changes after colons: <c>p3-dci</c>,
    /// <c>rec709:gamma=2.2:luminance=120</c>, <c>kodak-2383:lamp=d65</c>. A look or a verification fills in
    /// <c>black=auto</c> and <c>peak=auto</c> from its screen.
    /// </summary>
    /// <exception cref="ColorPipeException">There is no such name, or a change is wrong.</exception>
    public static ColourDevice Standard(string name)
    {
        var parts = name.Split(':', 2);
        var changes = DeviceChanges.Parse(name, parts.ElementAtOrDefault(1));
        var spelled = parts[0].ToLowerInvariant() + name[parts[0].Length..];
        if (StandardSpace.Find(parts[0]) is { } space)
            return parts.Length == 1 ? space : space.Definition!.With(spelled, changes).ToDevice();
        return Datasheet.Find(parts[0]) is { } sheet
            ? PrintStock.Of(spelled, sheet, changes)
            : throw new ColorPipeException($"'{parts[0]}' is not a standard space or a stock; "
                + $"use one of {string.Join(", ", StandardNames.Concat(PrintStock.Names))}.");
    }

    /// <summary>True where a name, before any changes, is one that <see cref="Standard"/> knows.</summary>
    public static bool IsStandardName(string name) =>
        name.Split(':')[0] is var bare && (StandardSpace.Find(bare) is not null || Datasheet.Find(bare) is not null);

    /// <summary>The light for a drive. Drive is held within 0 to 1, and NaN counts as 0.</summary>
    public abstract Xyz Forward(Rgb drive);

    /// <summary>
    /// The drive that shows a colour: the lowest, where a channel clips. For a colour that the device cannot show, it is
    /// the drive of about the nearest colour in ΔE00, with hue counting for more the further off that is.
    /// </summary>
    /// <exception cref="ArgumentException">The colour is not finite.</exception>
    public Rgb Inverse(Xyz colour) => _inverse.Value.DriveFor(colour);

    /// <summary>True where the device can show a colour, to within 0.1 ΔE00.</summary>
    /// <exception cref="ArgumentException">The colour is not finite.</exception>
    public bool CanShow(Xyz colour) => _inverse.Value.CanShow(colour, DriveSolver.ReachTolerance);

    /// <summary>White, black, contrast, primaries, gamma and additivity.</summary>
    public DeviceTraits Describe() => DeviceTraits.Of(this);

    /// <summary>True where the device can show a colour to within a ΔE00.</summary>
    internal bool CanShow(Xyz colour, double tolerance) => _inverse.Value.CanShow(colour, tolerance);

    /// <summary>The light for a drive that printer lights may have taken beyond 0 or 1.</summary>
    internal virtual Xyz Printed(Vector3D drive) => Forward(drive.AsRgb());

    /// <summary>The exact drive, where a formula gives it and the colour is inside the gamut.</summary>
    internal virtual Rgb? InverseByFormula(Xyz colour) => null;
}
