namespace ColorPipe;

/// <summary>
/// A colour is wild where its ΔE00 is more than the ratio times the least that the device allows, plus the margin.
/// </summary>
internal static class Wildness
{
    public const double Ratio = 2, Margin = 3;

    /// <summary>An error is wild if the device has a colour within this ΔE00 of the wanted one.</summary>
    public static double Radius(double error) => (error - Margin) / Ratio;
}
