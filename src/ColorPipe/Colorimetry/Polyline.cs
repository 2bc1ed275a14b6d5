namespace ColorPipe;

/// <summary>Linear interpolation in a table.</summary>
internal static class Polyline
{
    /// <summary>Straight between two or more rising positions, and level beyond them.</summary>
    public static double At(double[] positions, double[] values, double position)
    {
        var found = Array.BinarySearch(positions, position);
        var after = Math.Clamp(found < 0 ? ~found : found, 1, positions.Length - 1);
        var share = (position - positions[after - 1]) / (positions[after] - positions[after - 1]);
        return double.Lerp(values[after - 1], values[after], Math.Clamp(share, 0, 1));
    }
}
