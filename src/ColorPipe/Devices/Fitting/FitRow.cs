namespace ColorPipe;

/// <summary>A reading's working state in a <see cref="FormFit"/>.</summary>
internal sealed class FitRow(Reading reading)
{
    // Student's degrees of freedom: few enough that a wild reading has next to no pull.
    private const double Freedom = 5;

    public Reading Reading { get; } = reading;

    public Lab Measured { get; } = Lab.FromXyz(reading.Xyz, Scatter.White);

    public Matrix3[] Parts { get; } = Scatter.Parts(reading.Drive, reading.Xyz);

    /// <summary>The reading less the form, in L*a*b*.</summary>
    public Vector3D Residual { get; set; }

    public Matrix3 Whitening { get; set; }

    /// <summary>The whitening, with Student's weight.</summary>
    public Matrix3 Weighting { get; set; }

    /// <summary>The weighted slopes against the parameters that touch this reading.</summary>
    public List<(int Parameter, Vector3D Slope)> Slopes { get; } = new(128);

    public static double RobustWeight(double squaredDeviations) => (Freedom + 3) / (Freedom + squaredDeviations);

    /// <summary>−2 log of Student's density in three dimensions, less a constant.</summary>
    public static double RobustCost(double squaredDeviations) => (Freedom + 3) * Math.Log(1 + squaredDeviations / Freedom);
}
