namespace ColorPipe;

/// <summary>A stale reading was taken too soon, while the patch before it still lingered on the screen or in the probe.</summary>
internal static class StaleReading
{
    /// <summary>The share of the error that may be left unexplained where a full fit says what to expect.</summary>
    public const double AgainstFit = 0.15;

    /// <summary>The same against a refit from two dozen patches, whose own error is larger.</summary>
    public const double AgainstRefit = 0.25;

    // A wholly stale reading has a share of 1, and noise may add to that.
    private const double MostShare = 1.1;

    /// <summary>True where a reading is the expected light with a share of the previous patch mixed in.</summary>
    public static bool IsBlend(Xyz reading, Xyz expected, Xyz previous, Xyz white, double unexplained)
    {
        var toLab = Lab.Jacobian(reading, white);
        var towardPrevious = toLab * (previous - expected);
        var error = toLab * (reading - expected);
        var share = towardPrevious.Dot(error) / towardPrevious.LengthSquared;
        return share is > 0 and < MostShare && (error - towardPrevious * share).Length < unexplained * error.Length;
    }
}
