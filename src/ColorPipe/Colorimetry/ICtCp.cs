namespace ColorPipe;

/// <summary>The PQ form of ICtCp (ITU-R BT.2100).</summary>
/// <param name="I">Intensity: 0 for no light, 1 for 10,000 cd/m².</param>
/// <param name="Ct">Blue to yellow.</param>
/// <param name="Cp">Green to red.</param>
public readonly record struct ICtCp(double I, double Ct, double Cp)
{
    internal static Matrix3 XyzToLms { get; } =
        new Matrix3(new(1688, 2146, 262), new(683, 2951, 462), new(99, 309, 3688)) * (1.0 / 4096)
        * Primaries.Rec2020.ToXyz().Inverse();

    internal static Matrix3 Opponents { get; } =
        new Matrix3(new(2048, 2048, 0), new(6610, -13613, 7003), new(17933, -17390, -543)) * (1.0 / 4096);

    private static Matrix3 LmsToXyz { get; } = XyzToLms.Inverse();

    private static Matrix3 FromOpponents { get; } = Opponents.Inverse();

    /// <summary>A colour in cd/m². A negative cone response counts as 0.</summary>
    public static ICtCp FromXyz(Xyz colour)
    {
        var (i, ct, cp) = Opponents * (XyzToLms * colour).Map(static light => TransferFunction.Pq.Encode(light / 10_000));
        return new(i, ct, cp);
    }

    /// <summary>The colour in cd/m².</summary>
    public Xyz ToXyz()
    {
        var signals = FromOpponents * new Vector3D(I, Ct, Cp);
        return (LmsToXyz * signals.Map(static signal => 10_000 * TransferFunction.Pq.Decode(signal))).AsXyz();
    }
}
