namespace ColorPipe;

/// <summary>Brings a LUT to the forms that files hold, keeping its own tables where it can, and noting what it does.</summary>
internal sealed partial class Baker
{
    private const int DefaultCubeSize = 65;

    // The most that the Adobe specification and ffmpeg take for a curve, and that OpenColorIO takes for a cube.
    public const int CurveSize = 65536;
    public const int PortableCubeSize = 129;

    private readonly List<string> _notes = [];
    private readonly Domain? _ownReach;
    private readonly Domain? _sceneReach;
    private bool _hasClipped;

    public Baker(Lut lut, string path, LutSaveOptions options)
    {
        Lut = lut;
        Path = path;
        Options = options;
        if (options.Bits is < 8 or > 16)
            throw Refusal($"the bit depth must be from 8 to 16; change {Settings.SaveBits}.");
        if (options.Size is < 2 or > Table1D.MaxSize)
            throw Refusal($"the size must be from 2 to {Table3D.MaxSize}, or {Table1D.MaxSize} for a 1D table; "
                + $"change {Settings.SaveSize}.");
        Steps = Folding.Fold(lut.Operations);
        _ownReach = Folding.Reach(Steps);
        var takesShaper = options is { Clip: false, Shaper: not LutShaper.None, Dialect: not LutDialect.Adobe } && !IsPerChannel;
        _sceneReach = takesShaper && _ownReach is null && options.Domain is null ? Shapers.SceneReach(Steps) : null;
        Covered = Reach = options.Domain is var (min, max) ? Domain.Between(min, max) : _ownReach ?? _sceneReach ?? Domain.Unit;
        if (!Reach.IsValid)
            throw Refusal($"the domain's minimum is not below its maximum; change {Settings.Domain}.");
    }

    public Lut Lut { get; }

    public string Path { get; }

    public string Extension => LutFiles.ExtensionOf(Path);

    public IReadOnlyList<string> Notes => _notes;

    public LutSaveOptions Options { get; }

    /// <summary>The LUT's steps, folded.</summary>
    public IReadOnlyList<LutOperation> Steps { get; }

    /// <summary>The inputs that the file should cover.</summary>
    public Domain Reach { get; }

    /// <summary>The inputs over which the added error is measured.</summary>
    public Domain Covered { get; set; }

    /// <summary>What to advise for a large error, where the usual advice does not suit the output.</summary>
    public string? OwnRemedy { get; set; }

    public bool IsPerChannel => Steps.All(step => step.IsPerChannel);

    /// <summary>True where the options ask for new tables, even of a format that could hold the LUT as it is.</summary>
    public bool IsReshaped => Options is not { Size: null, Bits: null, Domain: null } || IsShaperChosen;

    /// <summary>The size asked for, or else the LUT's own where it is a plain cube over <paramref name="domain"/>.</summary>
    public int CubeSize(Domain domain) => CubeSize(Steps, domain);

    public void Note(string sentence)
    {
        if (!_notes.Contains(sentence))
            _notes.Add(sentence);
    }

    public ColorPipeException Refusal(string cause) => new(Path, null, cause);

    /// <summary>The domain 0 to 1, for a format that has no other. Refuses to lose inputs unless asked to.</summary>
    public Domain UnitDomain()
    {
        if (Options.Domain is not null && Reach.IsWithinUnit && Reach != Domain.Unit)
            throw Refusal($"this format covers 0 to 1, not {Reach}; "
                + $"write .clf or .cube with {Settings.AdobeDialect}, or drop {Settings.Domain}.");
        if (Reach.IsWithinUnit)
            return Domain.Unit;
        if (!Options.Clip && _sceneReach is null)
            throw Refusal(
                $"the LUT takes inputs from {Reach}, and this format only 0 to 1; write .cube or .clf, or add {Settings.Clip}.");
        Note($"The LUT takes inputs from {Reach}; those outside 0 to 1 are clipped, and left out of the error.");
        return Covered = Domain.Unit;
    }

    /// <summary>One curve where the channels are independent, unless the size asked for is a cube's; else one cube.</summary>
    public ShapedCube OneTable(Domain domain) =>
        IsPerChannel && (Options.Size is null or > PortableCubeSize) ? new(Curve(domain), null) : new(null, Cube(domain));

    public Table1D Curve(Domain domain, int? usualSize = null)
    {
        if (!IsPerChannel)
            throw Refusal("the LUT mixes channels, which a 1D table cannot do; write a 3D format such as .cube.");
        var curve = SampleCurve(Steps, Options.Size ?? usualSize, domain);
        return Options.Bits is { } bits ? new(Round(curve.Values, bits), domain) : curve;
    }

    /// <summary>The whole LUT as one cube.</summary>
    public Table3D Cube(Domain domain) => Round(SampleCube(Steps, CubeSize(domain), domain));

    /// <summary>The whole LUT as one cube over 0 to 1, not yet rounded.</summary>
    public Table3D UnitCube(int size) => SampleCube(Steps, size, UnitDomain());

    /// <summary>Entries as an integer format holds them. Refuses to lose those beyond 0 to 1 unless asked to.</summary>
    public float[] Quantise(ReadOnlySpan<float> values, int bits)
    {
        var coarse = Options.Bits ?? bits;
        return Entries.Map(WithinUnit(values, 0.5 / Entries.MaxCode(bits)), (value, _) => Round(Round(value, coarse), bits));
    }

    /// <summary>Entries held within 0 to 1. Refuses to lose more than the slack unless asked to.</summary>
    public float[] WithinUnit(ReadOnlySpan<float> values, double slack)
    {
        var (min, max) = Entries.Span(values);
        if (min < -slack || max >= 1 + slack)
        {
            var span = $"entries run from {Domain.Between(min, max)}";
            if (!Options.Clip)
                throw Refusal(
                    $"the LUT's {span}, and this format holds only 0 to 1; write .cube or .clf, or add {Settings.Clip}.");
            Note($"The LUT's {span}; those outside 0 to 1 are clipped.");
            _hasClipped = Math.Max(-min, max - 1) > AddedError.LeastVisible;
        }

        return Entries.Map(values, (value, _) => Math.Clamp(value, 0, 1));
    }

    /// <summary>The LUT's own steps, with a table in place of each that searches one backwards.</summary>
    public IReadOnlyList<LutOperation> WithoutInverses() => [.. Lut.Operations.Select(step => step switch
    {
        InverseCube { Reach: { } reach } => SampleCube([step], CubeSize([step], reach), reach),
        InverseCurve { Reach: { IsWithinUnit: true } reach } => SampleCurve([step], null, reach),

        // A scene-linear range needs nodes that crowd towards zero.
        InverseCurve =>
            new HalfTable(Entries.Sample(HalfTable.Size, bits => step.Apply(Rgb.Grey(HalfTable.InputOf(bits)), default))),
        _ => step,
    })];

    /// <summary>Measures what was written against the LUT.</summary>
    public LutSaveReport Report(string format, IReadOnlyList<LutOperation> written)
    {
        if (IsShaperChosen && !_hasShaped)
        {
            throw Refusal("this format or dialect holds no shaper; "
                + $"write .cube with {Settings.ResolveDialect}, .csp or .clf, or leave out {Settings.Shaper}.");
        }

        var error = written.SequenceEqual(Steps) || written.SequenceEqual(Lut.Operations)
            ? AddedError.None
            : AddedError.Measure(Lut, new(written), Covered, Options.Interpolation);
        var share = Math.Max(100 * error.VisibleShare, 0.1);
        return new()
        {
            Format = format,
            Steps = new Lut(written).Describe(),
            MaxError = error.Max,
            RmsError = error.Rms,
            WorstInput = error.WorstInput,
            Notes = _notes,
            Warnings = error.VisibleShare == 0 ? [] : [FormattableString.Invariant(
                $"The file is visibly off, by {AddedError.LeastVisible} to {error.Max:G2}, at {share:0.#} % of the inputs tried; ")
                + $"{Remedy(written)}."],
        };
    }

    private static float[] Round(ReadOnlySpan<float> values, int bits) =>
        Entries.Map(values, (value, _) => Round(value, bits));

    private static double Round(double value, int bits) => Entries.Code(value, bits) / Entries.MaxCode(bits);

    private Table3D Round(Table3D cube) =>
        Options.Bits is { } bits ? new(cube.Size, Round(cube.Values, bits), cube.Domain) : cube;

    private int CubeSize(IReadOnlyList<LutOperation> steps, Domain domain)
    {
        if (Options.Size > Table3D.MaxSize)
            throw Refusal($"a 3D table is limited to {Table3D.MaxSize} nodes a side; lower {Settings.SaveSize}.");
        if (Options.Size is { } size)
            return size;
        return steps is [Table3D own] && own.Domain == domain
            ? own.Size
            : steps.OfType<Table3D>().Select(cube => cube.Size).Append(DefaultCubeSize).Max();
    }

    private Table1D SampleCurve(IReadOnlyList<LutOperation> steps, int? size, Domain domain)
    {
        if (steps is [Table1D own] && own.Domain == domain && (size ?? own.Size) == own.Size)
            return own;
        var count = size ?? CurveSize;
        Note($"The curves are resampled to {count} nodes over {domain}.");
        return new(Sample(steps, count, node => domain.At(Rgb.Grey(node / (count - 1.0)))), domain);
    }

    private void NoteLargeCube(int size)
    {
        if (size > PortableCubeSize)
            Note($"OpenColorIO reads no cube above {PortableCubeSize} nodes a side.");
    }

    private Table3D SampleCube(IReadOnlyList<LutOperation> steps, int size, Domain domain)
    {
        NoteLargeCube(size);
        if (steps is [Table3D own] && own.Domain == domain && own.Size == size)
        {
            if (own.AlwaysTrilinear && Options.Interpolation != Interpolation.Trilinear)
                Note("The LUT asks for trilinear interpolation; choose that where you load the new file.");
            return own.Plain();
        }

        Note($"The LUT is resampled to {size}³ nodes over {domain}.");
        return new(size, Sample(steps, size * size * size, node => domain.At(CubeLattice.Place(node, size))), domain);
    }

    private float[] Sample(IReadOnlyList<LutOperation> steps, int count, Func<int, Rgb> inputOfNode)
    {
        if (_ownReach is null && Options.Domain is null && steps.Take(1).SequenceEqual(Steps.Take(1)))
            Note($"The LUT sets no ends to its input, so the table covers {Covered}; {Settings.Domain} sets others.");
        var part = new Lut(steps);
        var values = Entries.Sample(count, node => part.Apply(inputOfNode(node), Options.Interpolation));
        return Entries.AreFinite(values)
            ? values
            : throw Refusal($"the LUT gives values too large for a table; narrow its inputs with {Settings.Domain}.");
    }
}
