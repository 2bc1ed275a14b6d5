namespace ColorPipe.Simulation;

/// <summary>Seeded normal noise for tests and benchmarks.</summary>
internal static class Gaussian
{
    /// <summary>A draw with a mean of 0 and a standard deviation of 1, by the Box–Muller transform.</summary>
    public static double NextNormal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
}
