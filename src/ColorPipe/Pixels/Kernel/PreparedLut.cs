namespace ColorPipe;

/// <summary>A LUT made ready for the kernel. Immutable, so that a frame which holds one is untouched by a swap.</summary>
internal sealed class PreparedLut
{
    /// <summary>A 1D table's float error allows for three roundings of a position. A grade's result adds one.</summary>
    private const double OneMoreRounding = 4.0 / 3;

    private readonly bool _isGraded;
    private readonly CurveTable? _curve;
    private readonly NodeTable? _cube;
    private readonly BlockTransform _precise;
    private readonly BlockTransform? _quick;

    public PreparedLut(Lut lut, Interpolation interpolation)
    {
        Lut = lut;
        var path = VectorPath.Best;
        var grades = GradeTransform.Leading(lut);
        _isGraded = grades.Length > 0;
        if (_isGraded && grades.Length == lut.Operations.Count)
        {
            Method = path.Name;
            _precise = new GradeTransform(grades, null);
            return;
        }

        var tables = _isGraded ? new Lut([.. lut.Operations.Skip(grades.Length)]) : lut;
        var shaped = ShapedCube.From(tables, interpolation);
        var curve = shaped?.Shaper is null ? null : new CurveTable(shaped.Shaper);
        var cube = shaped?.Cube is null ? null : new NodeTable(shaped.Cube);
        if (shaped is null || curve is { IsUsable: false } || cube is { SuitsFloat: false })
        {
            Method = "exact path for " + (shaped is not null ? "a table of extreme range"
                : ShapedCube.From(tables, Interpolation.Trilinear) is null ? "a chain of operations"
                : "a table that asks for trilinear interpolation");
            _precise = new ExactTransform(lut, interpolation);
            return;
        }

        Method = path.Name;
        _curve = curve;
        _cube = cube;
        var stage = new PreciseStage(curve, cube?.Axes);
        _precise = cube is null ? stage : path.Cube(cube, interpolation, stage);
        _quick = cube is null ? null : path.Cube(cube, interpolation, null);
        if (curve is not null)
            _quick = path.Curve(curve, _quick);
        if (!_isGraded)
            return;
        _quick = new GradeTransform(grades, _quick);
        _precise = new ExactTransform(lut, interpolation);
    }

    public Lut Lut { get; }

    public string Method { get; }

    /// <summary>The fastest transform whose error bound is within the accuracy promised for the destination.</summary>
    public BlockTransform For(PixelFormat source, PixelFormat destination)
    {
        if (_quick is null)
            return _precise;
        var roundings = _isGraded ? OneMoreRounding : 1;
        var error = _cube is null ? _curve!.RelativeFloatError * roundings
            : _curve is not null ? _cube.FloatError(1, _curve.FloatError * roundings)
            : _isGraded ? _cube.FloatError(1, TableAxis.Rounding * _cube.LargestInput)
            : _cube.FloatError(source.Peak, inputError: 0);
        var allowed = destination.IsFloat ? 1e-5 : (destination.Peak <= 1023 ? 0.1 : 1) / destination.Peak;
        return error < allowed ? _quick : _precise;
    }
}
