using static System.FormattableString;

namespace ColorPipe;

/// <summary>The 3D LUT that makes a target device show what a reference device shows: node = target⁻¹(reference(RGB)).</summary>
public sealed class FilmLook : Lut
{
    private readonly LookTransform _transform;
    private readonly CodeRange _input, _output;
    private readonly Lazy<LookPrediction> _prediction;

    private FilmLook(ColourDevice reference, ColourDevice target, LookOptions options, LookTransform transform, float[] entries)
        : base(new Table3D(options.Size, entries, Domain.Unit))
    {
        (Reference, Target, Options, _transform) = (reference, target, options, transform);
        (_input, _output) = Ranges(options);
        _prediction = new(() => LookPrediction.Of(this, transform, _input));
        (LegalRangeInput, LegalRangeOutput) = (options.LegalRangeInput, options.LegalRangeOutput);
        Title = $"{reference.Name} on {target.Name}";
        Notes = [.. Caveats(reference, target, options)];
        Comments =
        [
            $"ColorPipe look: white {JsonFields.Spell(options.White)}, black {JsonFields.Spell(options.Black)}, gamut {JsonFields.Spell(options.Gamut)}",
            Invariant($"Printer lights {options.PrinterLights.Red}, {options.PrinterLights.Green}, {options.PrinterLights.Blue}; flare {options.Flare}"),
            options.TuneNodes ? "Nodes are tuned for tetrahedral interpolation" : "Nodes are plain samples",
        ];
    }

    /// <summary>The device whose colours are wanted.</summary>
    public ColourDevice Reference { get; }

    /// <summary>The device that shows them.</summary>
    public ColourDevice Target { get; }

    /// <summary>How the look was built.</summary>
    public LookOptions Options { get; }

    /// <summary>
    /// The reference's white as it is wanted on the target: the white that the look's errors are judged against.
    /// </summary>
    public Xyz White => _transform.White;

    /// <summary>The errors to expect of the table. Worked out on first use.</summary>
    public LookPrediction Prediction => _prediction.Value;

    /// <summary>Builds a look.</summary>
    /// <exception cref="ColorPipeException">An option is out of range, or does not suit these devices.</exception>
    public static FilmLook Build(
        ColourDevice reference, ColourDevice target, LookOptions? options = null, IProgress<double>? progress = null,
            CancellationToken cancellation = default)
    {
        options ??= new();
        if (Fault(reference, target, options) is { } fault)
            throw new ColorPipeException(fault);
        var transform = new LookTransform(reference, target, options);
        var (input, output) = Ranges(options);
        var parallel = new ParallelOptions { CancellationToken = cancellation };
        var lattice = new LookLattice(transform, options.Size, input, parallel);
        progress?.Report(0.4);
        if (options.TuneNodes)
            new NodeTuner(transform, lattice, parallel).Tune();
        progress?.Report(1);
        return new(reference, target, options, transform, lattice.Entries(output, options.Bits));
    }

    /// <summary>The colour that is wanted for a picture value: the reference's, after the white and black mappings.</summary>
    /// <param name="picture">From 0 for black to 1 for white, whatever range the LUT takes.</param>
    public Xyz Wanted(Rgb picture) => _transform.Wanted(picture);

    /// <summary>
    /// The target's drive for a picture value with no table between, gamut mapping included. Both run from 0 to 1.
    /// </summary>
    public Rgb ExactDrive(Rgb picture) => _transform.Solve(picture.Clamp()).Drive;

    /// <summary>The colour that the target shows for a picture value through the table, with the room's flare.</summary>
    /// <param name="picture">From 0 for black to 1 for white, whatever range the LUT takes.</param>
    public Xyz Shown(Rgb picture) => _transform.Target.Forward(_output.Decode(Apply(_input.Encode(picture).AsRgb())).AsRgb());

    private static (CodeRange Input, CodeRange Output) Ranges(LookOptions options) =>
        (CodeRange.Of(options.LegalRangeInput, options.Bits ?? 10), CodeRange.Of(options.LegalRangeOutput, options.Bits ?? 10));

    private static IEnumerable<string> Caveats(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        if (options.White != WhiteMapping.Absolute && reference.Forward(Rgb.Grey(1)).Y > 2 * reference.White.Y)
        {
            yield return Invariant(
                $"The white of {reference.Name} is its diffuse white, {reference.White.Y:F0} cd/m², and highlights ")
                + "above it are clipped where the target cannot reach them; --white absolute keeps cd/m² as they are.";
        }

        // Nodes take the inverse that moves smoothly, which cannot reach behind a fold.
        var misses = Enumerable.Range(0, 1000).Select(i => target.Forward(Sampling.InCube(i)))
            .Select(colour => DeltaE.Ciede2000(colour, target.Solver.Solve(colour).Shown, target.White))
            .Where(error => error > 0.5).ToArray();
        if (misses.Length > 1)
        {
            yield return Invariant(
                $"The response of {target.Name} folds over itself: {misses.Length / 1000.0:P1} of the colours that it can ")
                + Invariant($"show are mapped as if it could not, by up to {misses.Max():F1} ΔE00; switch its picture processing off and measure again.");
        }
    }

    private static string? Fault(ColourDevice reference, ColourDevice target, LookOptions options)
    {
        var lights = new Vector3D(options.PrinterLights.Red, options.PrinterLights.Green, options.PrinterLights.Blue)
            .Map(Math.Abs).Max;
        if (options.Size is < 2 or > 129)
            return "A look has from 2 to 129 nodes a side.";
        if (options.Bits is < 8 or > 16)
            return "A look's nodes have from 8 to 16 bits.";
        if (options.Flare is not (>= 0 and <= 0.1))
            return "Flare is a share of white from 0 to 0.1.";
        if (lights is not <= 50)
            return "Printer lights run from -50 to 50 points.";
        if (lights > 0 && reference is not DeviceModel { Kind: ModelKind.Subtractive })
            return $"{reference.Name} is not a film print, so it has no printer lights; leave out --printer-lights.";
        if (options.White == WhiteMapping.Absolute && (reference.IsRelative || target.IsRelative))
        {
            return $"{(reference.IsRelative ? reference : target).Name} has only relative readings, so cd/m² cannot be matched; "
                + "use --white fit, or fit it with --white-luminance.";
        }

        return null;
    }
}
