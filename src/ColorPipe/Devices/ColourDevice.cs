namespace ColorPipe;

/// <summary>
/// Anything that turns RGB into light: a fitted <see cref="DeviceModel"/> or a standard space. It is immutable and thread-safe.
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

    /// <summary>The names that <see cref="Standard"/> knows.</summary>
    public static IReadOnlyList<string> StandardNames => StandardSpace.Names;

    /// <summary>A name for messages and reports.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// The white that colours are judged against: full drive, or a standard's reference white where it has headroom.
    /// </summary>
    public abstract Xyz White { get; }

    /// <summary>True where XYZ is only relative, with white near Y = 100, and not in cd/m².</summary>
    public virtual bool IsRelative => false;

    /// <summary>The drive that shows <see cref="White"/>, which for a space with headroom is not full drive.</summary>
    internal virtual Rgb WhiteDrive => Inverse(White);

    /// <summary>The fitted model behind this device, if there is one.</summary>
    internal virtual DeviceModel? Model => null;

    internal DeviceSamples Samples => _samples.Value;

    /// <summary>A standard space by name, such as <c>p3-dci</c>.</summary>
    /// <exception cref="ColorPipeException">There is no such space.</exception>
    public static ColourDevice Standard(string name) => StandardSpace.Find(name)
        ?? throw new ColorPipeException($"'{name}' is not a standard space; use one of {string.Join(", ", StandardNames)}.");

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

    /// <summary>The exact drive, where a formula gives it and the colour is inside the gamut.</summary>
    internal virtual Rgb? InverseByFormula(Xyz colour) => null;
}
