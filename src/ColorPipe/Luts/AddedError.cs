namespace ColorPipe;

/// <summary>Measures how far a written LUT is from the one that it was made of.</summary>
internal static class AddedError
{
    // Places reach this far past the cube, so that the clamp puts a share of them on its faces and edges.
    private const double Overhang = 0.02;

    private const int Scattered = 32768;
    private const int Greys = 4099;

    // Roberts' R3 sequence, from the real root of x⁴ = x + 1: it fills the cube evenly and never falls in with a lattice.
    private const double Root = 1.2207440846057596;

    public static LutSaveReport Measure(
        Lut original, Lut written, Domain domain, Interpolation interpolation, LutSaveReport report)
    {
        var worst = 0.0;
        var worstInput = default(Rgb);
        var squares = 0.0;
        var count = 0;
        foreach (var input in Places().Select(domain.At))
        {
            var (wanted, got) = (original.Apply(input, interpolation), written.Apply(input, interpolation));
            for (var channel = 0; channel < 3; channel++, count++)
            {
                var error = Math.Abs(got[channel] - wanted[channel]);
                squares += error * error;
                if (error > worst)
                    (worst, worstInput) = (error, input);
            }
        }

        return report with { MaxError = worst, RmsError = Math.Sqrt(squares / count), WorstInput = worstInput };
    }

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
