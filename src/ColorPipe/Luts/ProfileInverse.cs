namespace ColorPipe;

/// <summary>
/// A display profile's table from XYZ to drive. Its matrix and curves lead to something like the device's own RGB, so that the
/// grid hugs the gamut and has only what is left to correct. Black is beside its first node, and white is on a node.
/// </summary>
/// <param name="Primaries">The device's primaries under D50, as columns that sum to white.</param>
/// <param name="ToLinear">From XYZ under D50 to the inputs of the curves.</param>
/// <param name="Curves">From those to places in the grid.</param>
/// <param name="Grid">The drives.</param>
internal sealed record ProfileInverse(Matrix3 Primaries, Matrix3 ToLinear, Table1D Curves, Table3D Grid)
{
    private const int Size = 33, SearchedSize = 9;
    private const double Gamma = 2.4;

    // Wider primaries than this would spend the grid on colours that the device never shows.
    private const double MostWidening = 0.2;

    // A share of white that is below the first step of the curves.
    private const double Negligible = 1e-4;

    /// <summary>The table; null where the primaries span no volume.</summary>
    public static ProfileInverse? Of(ColourDevice device, Matrix3 toD50, CancellationToken cancellation)
    {
        var black = toD50 * device.Forward(default);
        var columns = Matrix3.FromColumns(Light(new(1, 0, 0)), Light(new(0, 1, 0)), Light(new(0, 0, 1)));
        var primaries = columns * Matrix3.Diagonal(columns.Inverse() * IccDevice.D50);
        var lights = Enumerable.Range(0, new CubeLattice(SearchedSize).Count)
            .Select(node => Light(CubeLattice.Place(node, SearchedSize))).ToArray();
        var toWide = Widened(primaries.Inverse(), lights);
        var floor = toWide * black;
        var span = Vector3D.All(1) - floor;
        if (!(span is { Min: > 0, Max: < double.PositiveInfinity }))
            return null;

        // Where a colour has more of a channel than white has, white moves down to a node that leaves room for it.
        var most = lights.Max(light => (toWide * light / span).Max) - Negligible;
        var whiteNode = Math.Clamp(Math.Floor((Size - 1) / Math.Pow(most, 1 / Gamma)), Size / 2, Size - 1);
        var top = floor + span * Math.Pow((Size - 1) / whiteNode, Gamma);
        var toLinear = Matrix3.Diagonal(Vector3D.All(1) / top) * toWide;
        var curves = Linearising(floor / top, Vector3D.All(1) / top, whiteNode / (Size - 1));
        var back = curves.Invert()!;
        var toLight = (toLinear * toD50).Inverse();
        var drives = Entries.Sample(Size * Size * Size, node => cancellation.IsCancellationRequested ? default
            : node == 0 ? Rgb.Grey(0)
            : node == whiteNode * new CubeLattice(Size).GreyStride ? Rgb.Grey(1)
            : device.Inverse((toLight * back.Apply(CubeLattice.Place(node, Size), default)).AsXyz()));
        cancellation.ThrowIfCancellationRequested();
        return new(primaries, toLinear, curves, new(Size, drives, Domain.Unit));

        Vector3D Light(Rgb drive) => toD50 * device.Forward(drive) - black;
    }

    public Rgb DriveFor(Vector3D colour) => Grid.Apply(Curves.Apply((ToLinear * colour).AsRgb(), default), default);

    public byte[] Table() => IccWriter.Lut16(
        Curves.Curves(), Size, Entries.SwapAxes(Grid.Values, Size), Table1D.Straight.Curves(),
        [.. Enumerable.Range(0, 9).Select(i => ToLinear[i / 3][i % 3] * IccDevice.XyzScale)]);

    /// <summary>Each channel takes in as much of the sum of all as keeps it from going below black. White stays at 1.</summary>
    private static Matrix3 Widened(Matrix3 toLinear, Vector3D[] lights)
    {
        var shares = lights.Select(light => toLinear * light).Where(linear => linear.Min < -Negligible && linear.Sum > 0);
        var widening = Math.Min(shares.Select(linear => -linear.Min / linear.Sum).DefaultIfEmpty().Max(), MostWidening);
        return (Matrix3.Identity + Matrix3.Outer(Vector3D.All(widening), Vector3D.All(1))) * toLinear * (1 / (1 + 3 * widening));
    }

    /// <summary>A power curve from the table's last step at or below black, which takes white to its place.</summary>
    private static Table1D Linearising(Vector3D black, Vector3D white, double whitePlace)
    {
        const int Last = IccWriter.MaxCurveSize - 1;
        var start = black.Map(share => Math.Max(Math.Floor(share * Last), 0) / Last);
        return Table1D.Sample(Last + 1, Domain.Unit, linear => ((linear - start) / (white - start))
            .Map(share => whitePlace * Math.Pow(Math.Max(share, 0), 1 / Gamma)).AsRgb().Clamp());
    }
}
