namespace ColorPipe;

/// <summary>The 3D LUT that makes a target device show what a reference shows: node = target⁻¹(reference(RGB)).</summary>
public sealed class FilmLook : Lut
{
    private readonly LookTransform _transform;
    private readonly LutPath _path;
    private readonly Lazy<LookPrediction> _prediction;

    private FilmLook(
        ColourDevice reference, ColourDevice target, LookOptions options, LookTransform transform, Table3D table,
        LutPath path, LutAudit audit)
        : base(table)
    {
        Reference = reference;
        Target = target;
        Options = options;
        Audit = audit;
        _transform = transform;
        _path = path;
        _prediction = new(() => LookPrediction.Of(this, path.Input));
        (LegalRangeInput, LegalRangeOutput) = (options.LegalRangeInput, options.LegalRangeOutput);
        Title = $"{reference.Name} on {target.Name}";
        Notes = [.. LookAdvice.Caveats(this)];
        Comments = options.ToRecipe().Lines();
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

    /// <summary>The table's check of itself: its worst cases, and warnings of any wild colour.</summary>
    public LutAudit Audit { get; }

    /// <summary>The extensions under which a look can be saved, to check a name before the build.</summary>
    public static IReadOnlyList<string> Extensions => [.. LutFiles.Extensions3D];

    /// <summary>Builds a look, and audits it.</summary>
    /// <exception cref="ColorPipeException">An option is out of range, or does not suit these devices.</exception>
    public static FilmLook Build(
        ColourDevice reference, ColourDevice target, LookOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new();
        if (LookAdvice.Fault(reference, target, options) is { } fault)
            throw new ColorPipeException(fault);
        var parallel = new ParallelOptions { CancellationToken = cancellation };
        var input = CodeRange.Of(options.LegalRangeInput, options.Bits ?? CodeRange.UsualBits);
        var output = CodeRange.Of(options.LegalRangeOutput, options.Bits ?? CodeRange.UsualBits);
        var transform = LookTransform.Build(reference, target, options, cancellation);
        progress?.Report(0.1);
        var lattice = LookLattice.Sample(transform, options.Size, input, parallel);
        progress?.Report(0.5);
        if (options.TuneNodes)
            lattice = new NodeTuner(transform, lattice, parallel).Tune();
        progress?.Report(0.75);
        var table = new Table3D(options.Size, lattice.Entries(output, options.Bits), Domain.Unit);
        var path = new LutPath(input, codes => table.Apply(codes, Interpolation.Tetrahedral), output);
        var audit = new Auditor(transform, path, parallel).Audit(options.Size);
        progress?.Report(1);
        return new(reference, target, options, transform, table, path, audit);
    }

    /// <summary>The colour that is wanted for a picture value: the reference's, after the white and black mappings.</summary>
    /// <param name="picture">From 0 for black to 1 for white, whatever range the LUT takes.</param>
    public Xyz Wanted(Rgb picture) => _transform.Wanted(picture);

    /// <summary>True where the look finds the wanted colour outside the target's gamut, by more than 0.1 ΔE00.</summary>
    /// <param name="picture">From 0 for black to 1 for white, whatever range the LUT takes.</param>
    public bool IsOutOfGamut(Rgb picture) => !_transform.Reaches(picture);

    /// <summary>
    /// The target's drive for a picture value with no table between, gamut mapping included. Both run from 0 to 1.
    /// </summary>
    public Rgb ExactDrive(Rgb picture) => _transform.Solve(picture.Clamp()).Drive;

    /// <summary>The colour that the target shows for a picture value through the table, with the room's flare.</summary>
    /// <param name="picture">From 0 for black to 1 for white, whatever range the LUT takes.</param>
    public Xyz Shown(Rgb picture) => _transform.Target.Forward(_path.DriveFor(picture));

    /// <summary>The picture value that a code stands for, in the range that the LUT takes.</summary>
    internal Rgb PictureOf(Rgb code) => _path.Input.Decode(code).AsRgb();

    /// <summary>What <see cref="Shown"/> would give with no table between.</summary>
    internal Xyz ExactlyShown(Rgb picture) => _transform.Solve(picture.Clamp()).Light;
}
