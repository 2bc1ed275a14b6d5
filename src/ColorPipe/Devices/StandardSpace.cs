namespace ColorPipe;

/// <summary>A space that a standard defines: a curve, a matrix and a luminance, with no light at black.</summary>
internal sealed class StandardSpace : ColourDevice
{
    // In cd/m²: a light of 1 on the PQ curve.
    private const double PqUnit = 10_000;

    private static readonly ColourDevice[] All = [.. SpaceDefinition.All.Select(space => space.ToDevice())];

    private readonly Matrix3 _toXyz, _fromXyz;
    private readonly TransferFunction _curve;

    // The most light on the curve, and the lowest drive that gives it.
    private readonly double _top, _topDrive;

    public StandardSpace(SpaceDefinition space)
    {
        var isClipped = space is { Curve: SpaceCurve.Pq, Peak: < PqUnit };
        Definition = space;
        White = space.Primaries.White.ToXyz(space.Luminance);
        SystemGamma = space.Curve == SpaceCurve.Hlg ? space.Gamma : 1;
        _toXyz = (space.Curve == SpaceCurve.Dcdm ? Matrix3.Identity : space.Primaries.ToXyz())
            * (space.Curve == SpaceCurve.Pq ? PqUnit : space.Peak ?? space.Luminance);
        _fromXyz = _toXyz.Inverse();
        _curve = space.Curve switch
        {
            SpaceCurve.Srgb => TransferFunction.Srgb,
            SpaceCurve.Dcdm => TransferFunction.Dcdm,
            SpaceCurve.Pq => TransferFunction.Pq,
            SpaceCurve.Hlg => TransferFunction.Hlg,
            _ => TransferFunction.Gamma(space.Gamma),
        };
        _top = isClipped ? space.Peak!.Value / PqUnit : _curve.Decode(1);
        _topDrive = isClipped ? _curve.Encode(_top) : 1;
    }

    public static IReadOnlyList<string> Names { get; } = Array.AsReadOnly(Array.ConvertAll(All, space => space.Name));

    public override string Name => Definition.Name;

    public override Xyz White { get; }

    /// <summary>The power of scene luminance in HLG's OOTF (ITU-R BT.2100).</summary>
    public double SystemGamma { get; }

    internal override SpaceDefinition Definition { get; }

    public static ColourDevice? Find(string name) =>
        Array.Find(All, space => space.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public override Xyz Forward(Rgb drive)
    {
        var (red, green, blue) = drive.Clamp().AtMost(Rgb.Grey(_topDrive));
        return Show(new(_curve.Decode(red), _curve.Decode(green), _curve.Decode(blue)));
    }

    internal override Rgb? InverseByFormula(Xyz colour)
    {
        // Rounding in the matrix would otherwise put a primary a hair outside, or its idle channels a code above zero.
        const double Rounding = 1e-14;
        var shares = _fromXyz * Regraded(colour, 1 / SystemGamma) * (1 / _top);
        double Encode(double share) => share < Rounding ? 0 : share >= 1 ? _topDrive : _curve.Encode(share * _top);
        return shares is { Min: > -Rounding, Max: < 1 + Rounding }
            ? new(Encode(shares.X), Encode(shares.Y), Encode(shares.Z))
            : null;
    }

    private Xyz Show(Vector3D linear) => Regraded(_toXyz * linear, SystemGamma);

    private Xyz Regraded(Vector3D colour, double gamma) =>
        (gamma == 1 || colour.Y <= 0 ? colour : colour * Math.Pow(colour.Y / _toXyz.Row1.Sum, gamma - 1)).AsXyz();
}
