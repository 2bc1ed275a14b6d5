namespace ColorPipe;

/// <summary>The inverse of a device for single colours, judged under its own white.</summary>
internal sealed class DeviceInverse(ColourDevice device)
{
    // In ΔE00: the eight digits that a drive is printed with.
    private const double FullPrecision = 1e-7;

    // A single colour can afford many, which finds the narrow way into a crease.
    private const int Starts = 48;

    // Colours out of reach are mapped as a look would map them from BT.2020, at this many times the device's peak.
    private const double Headroom = 1.5, Gamma = 2.4;

    private readonly Lazy<GamutSearch> _search = new(() => new(new(device, device.White), Starts));
    private WideMap? _wide;

    public Rgb DriveFor(Xyz colour)
    {
        if (device.InverseByFormula(Finite(colour)) is { } exact)
            return exact;
        var search = _search.Value;
        if (search.NearestWithin(search.Solver.GoalOf(colour), DriveSolver.Exact, FullPrecision) is { } reached)
            return reached.Drive;
        return LazyInitializer.EnsureInitialized(ref _wide, () => WideMap.Of(search)).DriveFor(colour);
    }

    public bool CanShow(Xyz colour, double tolerance) => device.InverseByFormula(Finite(colour)) is not null
        || _search.Value.NearestWithin(_search.Value.Solver.GoalOf(colour), tolerance, tolerance / 100) is not null;

    private static Xyz Finite(Xyz colour) => double.IsFinite(colour.X + colour.Y + colour.Z)
        ? colour
        : throw new ArgumentException("The colour is not finite.", nameof(colour));

    private sealed record WideMap(GamutMap Map, Matrix3 ToWide)
    {
        public static WideMap Of(GamutSearch search)
        {
            var gains = search.Solver.Device.Forward(Rgb.Grey(1)) / (Vector3D)Chromaticity.D65.ToXyz(1 / Headroom);
            var fromWide = Matrix3.Diagonal(gains) * Primaries.Rec2020.ToXyz();
            Xyz Wanted(Rgb picture) => (fromWide * ((Vector3D)picture).Map(level => Math.Pow(level, Gamma))).AsXyz();
            return new(GamutMap.Build(search, Wanted, new()), fromWide.Inverse());
        }

        public Rgb DriveFor(Xyz colour)
        {
            Vector3D linear = (ToWide * colour).AsRgb().Clamp();
            return Map.Solve(linear.Map(light => Math.Pow(light, 1 / Gamma)).AsRgb(), colour).Solution.Drive;
        }
    }
}
