namespace ColorPipe.Simulation;

/// <summary>A simulated cinema for X′Y′Z′ codes. By default it is the reference projector of a review room.</summary>
internal sealed record SimulatedCinema
{
    /// <summary>The gain in X, Y and Z.</summary>
    public Vector3D Gain { get; init; } = Vector3D.All(1);

    public double Gamma { get; init; } = 2.6;

    public double Black { get; init; } = 0.024;

    /// <summary>The share of the centre's light that reaches the edges.</summary>
    public double Edges { get; init; } = 0.85;

    /// <summary>The share of white that the chequerboard's bright squares throw on its dark ones.</summary>
    public double Veiling { get; init; } = 0.006;

    public double Ambient { get; init; } = 0.004;

    public MeasurementSet Read(Chart chart) => new(chart.Patches.Select(patch =>
        new Patch(patch.Rgb, Light(patch)) { Name = patch.Name, Position = patch.Position }))
    { IsDcdm = true };

    private Xyz Light(ChartPatch patch)
    {
        if (patch.Name == "Ambient")
            return Chromaticity.D65.ToXyz(Ambient);
        var light = (((Vector3D)patch.Rgb).Map(code => 52.37 * Math.Pow(code, Gamma)) * Gain).AsXyz()
            + Chromaticity.Dci.ToXyz(Black + (patch.Name == "Checker black" ? 48 * Veiling : 0));
        return patch.Position is null or ScreenPosition.Centre ? light : light * Edges;
    }
}
