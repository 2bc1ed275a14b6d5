namespace ColorPipe;

/// <summary>A space that a standard defines: a curve, a matrix and a luminance, with no light at black.</summary>
internal sealed class StandardSpace : ColourDevice
{
    // ITU-R BT.2408: diffuse white in PQ, and in HLG on a 1,000 cd/m² display.
    private const double HdrWhite = 203;

    private static readonly Primaries P3D65 = Primaries.P3Dci with { White = Chromaticity.D65 };
    private static readonly Primaries P3D60 = Primaries.P3Dci with { White = new(0.32168, 0.33767) };

    private static readonly StandardSpace[] All =
    [
        new("p3-dci", Primaries.P3Dci, TransferFunction.Gamma(2.6), 48, 48),
        new("p3-d65", P3D65, TransferFunction.Gamma(2.6), 48, 48),
        new("p3-d60", P3D60, TransferFunction.Gamma(2.6), 48, 48),
        new("dcdm", Matrix3.Identity * 48, TransferFunction.Dcdm, Chromaticity.Dci.ToXyz(48)),
        new("rec709", Primaries.Rec709, TransferFunction.Bt1886(), 100, 100),
        new("srgb", Primaries.Rec709, TransferFunction.Srgb, 80, 80),
        new("rec2020", Primaries.Rec2020, TransferFunction.Bt1886(), 100, 100),
        new("rec2100-pq", Primaries.Rec2020, TransferFunction.Pq, 10_000, HdrWhite),
        new("p3-d65-pq", P3D65, TransferFunction.Pq, 10_000, HdrWhite),
        new("rec2100-hlg", Primaries.Rec2020, TransferFunction.Hlg, 1000, HdrWhite) { SystemGamma = 1.2 },
    ];

    private readonly Matrix3 _toXyz, _fromXyz;
    private readonly TransferFunction _curve;
    private readonly double _top;

    private StandardSpace(string name, Primaries primaries, TransferFunction curve, double peak, double white)
        : this(name, primaries.ToXyz() * peak, curve, primaries.White.ToXyz(white))
    {
    }

    private StandardSpace(string name, Matrix3 toXyz, TransferFunction curve, Xyz white)
    {
        Name = name;
        White = white;
        _toXyz = toXyz;
        _fromXyz = toXyz.Inverse();
        _curve = curve;
        _top = curve.Decode(1);
    }

    public static IReadOnlyList<string> Names { get; } = Array.AsReadOnly(Array.ConvertAll(All, space => space.Name));

    public override string Name { get; }

    public override Xyz White { get; }

    /// <summary>The power of scene luminance in HLG's OOTF (ITU-R BT.2100).</summary>
    public double SystemGamma { get; private init; } = 1;

    public static StandardSpace? Find(string name) =>
        Array.Find(All, space => space.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public override Xyz Forward(Rgb drive)
    {
        var (red, green, blue) = drive.Clamp();
        return Show(new(_curve.Decode(red), _curve.Decode(green), _curve.Decode(blue)));
    }

    internal override Rgb? InverseByFormula(Xyz colour)
    {
        // Rounding in the matrix would otherwise put a primary a hair outside, or its idle channels a code above zero.
        const double Rounding = 1e-14;
        var shares = _fromXyz * Regraded(colour, 1 / SystemGamma) * (1 / _top);
        double Encode(double share) => share < Rounding ? 0 : share >= 1 ? 1 : _curve.Encode(share * _top);
        return shares is { Min: > -Rounding, Max: < 1 + Rounding }
            ? new(Encode(shares.X), Encode(shares.Y), Encode(shares.Z))
            : null;
    }

    private Xyz Show(Vector3D linear) => Regraded(_toXyz * linear, SystemGamma);

    private Xyz Regraded(Vector3D colour, double gamma) =>
        (gamma == 1 || colour.Y <= 0 ? colour : colour * Math.Pow(colour.Y / _toXyz.Row1.Sum, gamma - 1)).AsXyz();
}
