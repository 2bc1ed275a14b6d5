namespace ColorPipe;

/// <summary>Student's t in three dimensions, as a function of the squared Mahalanobis distance.</summary>
internal static class StudentLoss
{
    // Few enough that a wild reading has next to no pull.
    private const double DegreesOfFreedom = 5;

    private const int Dimensions = 3;

    /// <summary>The weight in iteratively reweighted least squares.</summary>
    public static double Weight(double squaredDeviations) =>
        (DegreesOfFreedom + Dimensions) / (DegreesOfFreedom + squaredDeviations);

    /// <summary>−2 log of the density, less a constant.</summary>
    public static double Cost(double squaredDeviations) =>
        (DegreesOfFreedom + Dimensions) * Math.Log(1 + squaredDeviations / DegreesOfFreedom);
}
