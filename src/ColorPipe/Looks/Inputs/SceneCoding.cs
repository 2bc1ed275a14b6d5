namespace ColorPipe;

/// <summary>A coding of scene light: a curve, and primaries that are adapted to those of ACES as their maker does it.</summary>
/// <param name="Name">What it is asked for by.</param>
/// <param name="ToLight">From a code to scene light, in which a grey card is 0.18.</param>
/// <param name="ToCode">The other way.</param>
/// <param name="ToAces">From that light to ACES2065-1.</param>
internal sealed record SceneCoding(string Name, Func<double, double> ToLight, Func<double, double> ToCode, Matrix3 ToAces)
{
    // Canon's formulas count a white card, of 90 %, as 1.
    private const double CanonWhite = 0.9;

    // SMPTE ST 2065-1, and the Academy's S-2014-004.
    private static readonly Chromaticity AcesWhite = new(0.32168, 0.33767);
    private static readonly Primaries Ap0 = new(new(0.7347, 0.2653), new(0, 1), new(0.0001, -0.077), AcesWhite);
    private static readonly Primaries Ap1 = new(new(0.713, 0.293), new(0.165, 0.83), new(0.128, 0.044), AcesWhite);

    /// <summary>The curve of ACEScct (S-2016-001), which is also the shaper of linear pictures.</summary>
    public static LogOperation.Curve Acescct { get; } = new(2, 1 / 17.52, 9.72 / 17.52) { Break = 0.0078125 };

    /// <summary>The figures are those of each maker's white paper.</summary>
    public static IReadOnlyList<SceneCoding> All { get; } = [.. Published()];

    /// <summary>True where pictures hold the light itself, and the curve is only that of the look's shaper.</summary>
    public bool IsLinear { get; private init; }

    private static IEnumerable<SceneCoding> Published()
    {
        var (cat02, bradford) = (ChromaticAdaptation.Cat02, ChromaticAdaptation.Bradford);
        yield return Log("acescct", Acescct, Adapted(Ap1, bradford));
        yield return Log("acescg", Acescct, Adapted(Ap1, bradford)) with { IsLinear = true };
        yield return Log("aces2065-1", Acescct, Matrix3.Identity) with { IsLinear = true };

        // At an exposure index of 800.
        yield return Log(
            "logc3", new(10, 0.24719, 0.385537, 5.555556, 0.052272) { Break = 0.010591 },
            Adapted(D65(new(0.684, 0.313), new(0.221, 0.848), new(0.0861, -0.102)), cat02));

        // ARRI's a, b and c; the straight part ends at code 0.
        const double A = (262_144 - 16) / 117.45, B = (1023 - 95) / 1023.0, C = 95 / 1023.0;
        yield return Log(
            "logc4", new(2, B / 14, C - 6 * B / 14, A, 64) { Break = (Math.Pow(2, 6 - 14 * C / B) - 64) / A },
            Adapted(D65(new(0.7347, 0.2653), new(0.1424, 0.8576), new(0.0991, -0.0308)), cat02));

        var slog3 = new LogOperation.Curve(10, 261.5 / 1023, 420.0 / 1023, 1 / 0.19, 0.01 / 0.19)
        {
            Break = 0.01125,
            LinearSlope = (171.2102946929 - 95) / 0.01125 / 1023,
        };
        yield return Log("slog3", slog3, Adapted(D65(new(0.766, 0.275), new(0.225, 0.8), new(0.089, -0.087)), cat02));
        yield return Log("slog3-sgamut3", slog3, Adapted(D65(new(0.73, 0.28), new(0.14, 0.855), new(0.1, -0.05)), cat02));

        yield return Log(
            "vlog", new(10, 0.241514, 0.598206, 1, 0.00873) { Break = 0.01, LinearSlope = 5.6 },
            Adapted(D65(new(0.73, 0.28), new(0.165, 0.84), new(0.1, -0.03)), bradford));

        var cinemaGamut = Adapted(D65(new(0.74, 0.27), new(0.17, 1.14), new(0.08, -0.1)), cat02);
        yield return Mirrored("clog2", new(10, 0.24136077, 0.092864125, 87.09937546 / CanonWhite, 1), cinemaGamut);
        var clog3 = new LogOperation.Curve(10, 0.36726845, 0.12240537, 14.98325 / CanonWhite, 1)
        {
            Break = 0.014 * CanonWhite,
            LinearSlope = 1.9754798 / CanonWhite,
        };
        yield return Mirrored("clog3", clog3, cinemaGamut);

        yield return Log(
            "log3g10", new(10, 0.224282, 0, 155.975327, 1 + 0.01 * 155.975327) { Break = -0.01 },
            Adapted(D65(new(0.780308, 0.304253), new(0.121595, 1.493994), new(0.095612, -0.084589)), bradford));

        var blackmagic = new Primaries(
            new(0.7177215, 0.3171181), new(0.228041, 0.861569), new(0.1005841, -0.0820452), new(0.312717, 0.3290312));
        yield return Log(
            "bmdfilm5", new(Math.E, 0.08692876065491224, 0.5300133392291939, 1, 0.005494072432257808) { Break = 0.005 },
            Adapted(blackmagic, cat02));
        yield return Log(
            "davinci-intermediate",
            new(2, 0.07329248, 7 * 0.07329248, 1, 0.0075) { Break = 0.00262409, LinearSlope = 10.44426855 },
            Adapted(D65(new(0.8, 0.313), new(0.1682, 0.9877), new(0.079, -0.1155)), cat02));
    }

    private static Primaries D65(Chromaticity red, Chromaticity green, Chromaticity blue) =>
        new(red, green, blue, Chromaticity.D65);

    private static Matrix3 Adapted(Primaries primaries, ChromaticAdaptation adaptation) =>
        Ap0.ToXyz().Inverse() * adaptation.Matrix(primaries.White.ToXyz(1), AcesWhite.ToXyz(1)) * primaries.ToXyz();

    private static SceneCoding Log(string name, LogOperation.Curve curve, Matrix3 toAces) =>
        new(name, curve.ToLinear, curve.ToLog, toAces);

    /// <summary>Canon codes light below zero as the mirror image of that above.</summary>
    private static SceneCoding Mirrored(string name, LogOperation.Curve curve, Matrix3 toAces)
    {
        var black = curve.ToLog(0);
        return new(
            name, code => Math.CopySign(curve.ToLinear(black + Math.Abs(code - black)), code - black),
            light => black + Math.CopySign(curve.ToLog(Math.Abs(light)) - black, light), toAces);
    }
}
