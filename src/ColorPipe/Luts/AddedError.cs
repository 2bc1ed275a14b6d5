namespace ColorPipe;

/// <summary>How far a written LUT is from the one that it was made of.</summary>
/// <param name="Max">The largest difference in a channel.</param>
/// <param name="Rms">The root-mean-square difference.</param>
/// <param name="WorstInput">Where the largest is.</param>
/// <param name="VisibleShare">The share of inputs at which anyone would see the difference.</param>
internal sealed record AddedError(double Max, double Rms, Rgb WorstInput, double VisibleShare)
{
    /// <summary>Five 8-bit codes, which is about 2 ΔE00 in a mid grey of a video signal.</summary>
    public const double LeastVisible = 0.02;

    // Places reach this far past the cube, so that the clamp puts a share of them on its faces and edges.
    private const double Overhang = 0.02;

    private const int Scattered = 32768;
    private const int Greys = 4099;

    // Roberts' R3 sequence, from the real root of x⁴ = x + 1: it fills the cube evenly and never falls in with a lattice.
    private const double Root = 1.2207440846057596;

    public static AddedError None { get; } = new(0, 0, default, 0);

    /// <summary>Even inputs would all but miss the shadows of scene-linear light, so there every other one goes by stops.</summary>
    public static AddedError Measure(Lut original, Lut written, Domain domain, Interpolation interpolation)
    {
        var isScene = Shapers.IsSceneLinear(original.Operations, domain);
        var worst = 0.0;
        var worstInput = default(Rgb);
        var squares = 0.0;
        var count = 0;
        var visible = 0.0;
        foreach (var place in Places())
        {
            var input = isScene && count % 2 == 1 ? Shapers.ByStops(domain, place) : domain.At(place);
            var (wanted, got) = (original.Apply(input, interpolation), written.Apply(input, interpolation));
            var errors = ((Vector3D)got - wanted).Abs();
            count++;
            squares += errors.LengthSquared;
            visible += Visible(wanted, got) > LeastVisible ? 1 : 0;
            if (errors.Max > worst)
            {
                worst = errors.Max;
                worstInput = input;
            }
        }

        return new(worst, Math.Sqrt(squares / (3 * count)), worstInput, visible / count);
    }

    /// <summary>The largest difference in a channel. Above 1 the values are light, and it is a share of the brightest.</summary>
    public static double Visible(Rgb wanted, Rgb got) =>
        ((Vector3D)got - wanted).Abs().Max / Math.Max(1, ((Vector3D)wanted).Abs().Max);

    /// <summary>Places in the unit cube: its inside, its faces, its greys and its corners.</summary>
    private static IEnumerable<Rgb> Places()
    {
        for (var i = 1; i <= Scattered; i++)
            yield return new Rgb(Spread(i / Root), Spread(i / (Root * Root)), Spread(i / (Root * Root * Root))).Clamp();
        for (var i = 0; i < Greys; i++)
            yield return Rgb.Grey(i / (Greys - 1.0));
        for (var corner = 0; corner < 8; corner++)
            yield return CubeLattice.Place(corner, 2);
    }

    private static double Spread(double turns) => turns % 1 * (1 + 2 * Overhang) - Overhang;
}
