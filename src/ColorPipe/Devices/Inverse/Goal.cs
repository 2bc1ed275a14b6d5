using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A colour to get near, and the measure of nearness.</summary>
/// <param name="Colour">The colour.</param>
/// <param name="Metric">Takes a step in L*a*b* to a vector whose length is its cost.</param>
internal readonly record struct Goal(Lab Colour, Matrix3 Metric)
{
    /// <summary>The cost of leaving the drive that a descent starts from, in ΔE00 for each channel's whole share.</summary>
    public Vector3D Tether { get; init; }

    /// <summary>
    /// Nearness is CIEDE2000 with its weights held at the colour. That has the formula's value close by, and none of the
    /// false minima that its changing weights give further off.
    /// </summary>
    public static Goal Of(Lab colour) => new(colour, DeltaE.Ciede2000Metric(colour));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Miss(Lab shown) => Metric * ((Vector3D)Colour - shown);

    public double DeltaE00(Lab shown) => DeltaE.Ciede2000(Colour, shown);
}
