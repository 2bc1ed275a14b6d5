namespace ColorPipe.Simulation;

/// <summary>Scores a print stock against a peer's LUT of it, and its refit against a simulated print.</summary>
internal static class StockTrial
{
    /// <summary>Each built-in stock's digitised datasheet, in the folder of real data.</summary>
    public static IReadOnlyList<(string Name, string File)> Datasheets { get; } =
    [
        ("kodak-2383", "film/spectral_film_lut_kodak_2383.csv"), ("kodak-2393", "film/spectral_film_lut_kodak_2393.csv"),
        ("fuji-3513", "film/spectral_film_lut_fuji_3513di.csv"),
    ];

    /// <summary>Resolve's LUT from Cineon to DCI-P3, in the same folder.</summary>
    public static string Resolve2383 => "luts/real/resolve-DCI-P3_Kodak_2383_D65.cube";

    /// <summary>Seeded Cineon codes as pictures hold them: a grey from 0.08 to 0.8, and 0.06 of Gaussian colour.</summary>
    public static Rgb[] PictureColours(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ =>
            Vector3D.All(0.08 + 0.72 * random.NextDouble()).Map(grey => grey + 0.06 * random.NextNormal()).AsRgb().Clamp())];
    }

    /// <summary>ΔE00 on picture colours, with the two matched by Bradford at code 445. White is ten times that patch.</summary>
    public static ErrorSummary Against(ColourDevice stock, Lut toP3)
    {
        var projector = ColourDevice.Standard("p3-dci");
        var aim = Rgb.Grey(445.0 / 1023);
        Xyz Peer(Rgb codes) => projector.Forward(toP3.Apply(codes));
        Xyz Ours(Rgb codes) => ChromaticAdaptation.Bradford.Adapt(stock.Forward(codes), stock.Forward(aim), Peer(aim));
        return ErrorSummary.Of(PictureColours(3000).Select(codes => DeltaE.Ciede2000(Peer(codes), Ours(codes), Peer(aim) * 10)));
    }

    /// <summary>A simulated lab's print that is near 2383: 2393, mistimed, with more contrast, crosstalk and flare.</summary>
    public static Func<Rgb, Xyz> LabPrint()
    {
        var stock = ColourDevice.Standard("kodak-2393:flare=0.0005:luminance=44");
        var printer = new Matrix3(new(1.02, 0.03, 0.01), new(0.02, 1, 0.04), new(0.01, 0.05, 1));
        return codes => stock.Printed(printer * codes + new Vector3D(-0.01, -0.03, -0.02));
    }

    public static ErrorSummary OnPictures(ColourDevice model, Func<Rgb, Xyz> truth) => ErrorSummary.Of(
        PictureColours(500).Select(codes => DeltaE.Ciede2000(truth(codes), model.Forward(codes), truth(Rgb.Grey(1)))));

    /// <summary>Noisy readings of the film chart.</summary>
    public static MeasurementSet Read(Func<Rgb, Xyz> print, int count, int seed = 1) =>
        new SimulatedProbe(seed).Read(print, [.. Charts.ForFilm(count).Patches.Select(patch => patch.Rgb)]);
}
