namespace ColorPipe;

/// <summary>What a field is expected to hold.</summary>
/// <param name="Kernels">A fixed ladder of lengths whose variances are learned; that needs no search and has no bad start.</param>
/// <param name="HasEvenNoise">True where noise is taken to be the same at every colour.</param>
internal sealed record FieldDesign(Kernel[] Kernels, bool HasEvenNoise)
{
    /// <summary>For what a device's own physics leaves: small, and partly hidden by the probe's noise.</summary>
    public static FieldDesign Fine { get; } = new(
        [new(-1, 1), new(-1, 0.42), new(-1, 0.16), new(0, 0.08), new(1, 0.08), new(2, 0.08), new(3, 0.3), new(4, 0.3)],
        HasEvenNoise: false);

    /// <summary>
    /// For a print that its form only outlines. A driver replaces colour with grey ink by the distance from the grey axis, so
    /// that is an axis too. The probe's noise is the least of what is left, and a dark floor would swallow real shadow detail.
    /// </summary>
    public static FieldDesign Broad { get; } = new([.. Fine.Kernels, new(ResidualField.ChromaAxis, 0.3)], HasEvenNoise: true);
}
