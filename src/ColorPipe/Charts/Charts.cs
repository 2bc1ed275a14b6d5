using static System.FormattableString;

namespace ColorPipe;

/// <summary>Charts for each job. The same call always gives the same chart.</summary>
public static class Charts
{
    /// <summary>From 24 to 10,000 patches for a display or projector, on 8-bit codes.</summary>
    /// <exception cref="ColorPipeException">The count is out of range.</exception>
    public static Chart ForDisplay(int count = 400) => new(ChartDesign.Display.Choose(count));

    /// <summary>From 24 to 10,000 patches for a film print, on 10-bit Cineon codes.</summary>
    /// <exception cref="ColorPipeException">The count is out of range.</exception>
    public static Chart ForFilm(int count = 1000) => new(ChartDesign.Film.Choose(count));

    /// <summary>
    /// 24 patches for a drift check or a refit. White comes three times and black twice, which shows the noise.
    /// </summary>
    public static Chart Quick()
    {
        (string Name, int R, int G, int B)[] patches =
        [
            ("White", 255, 255, 255), ("Grey 85", 217, 217, 217), ("Grey 70", 179, 179, 179), ("Grey 55", 140, 140, 140),
            ("Grey 40", 102, 102, 102), ("Grey 20", 51, 51, 51), ("Black", 0, 0, 0), ("Blue", 0, 0, 255), ("Red", 255, 0, 0),
            ("Green", 0, 255, 0), ("Cyan", 0, 255, 255), ("White", 255, 255, 255), ("Yellow", 255, 255, 0),
            ("Magenta", 255, 0, 255), ("Mid green", 0, 153, 0), ("Mid red", 153, 0, 0), ("Mid blue", 0, 0, 153),
            ("Night", 31, 46, 77), ("Black", 0, 0, 0), ("Brown", 115, 77, 38), ("Foliage", 77, 128, 64), ("Sky", 102, 153, 209),
            ("Skin", 204, 158, 128), ("White", 255, 255, 255),
        ];
        return new(patches.Select(patch => new ChartPatch(new(patch.R / 255.0, patch.G / 255.0, patch.B / 255.0), patch.Name)));
    }

    /// <summary>
    /// All that <see cref="Conformance"/> looks for: the patches of SMPTE RP 431-2, and white round the screen.
    /// </summary>
    /// <param name="dcdm">True for X′Y′Z′ codes; false for the same colours as P3 RGB.</param>
    /// <param name="centreOnly">Leaves out what a probe on a stand cannot read: edges, chequerboard and ambient light.</param>
    public static Chart ForConformance(bool dcdm = true, bool centreOnly = false)
    {
        var cinema = dcdm ? CinemaPatches.Dcdm : CinemaPatches.P3;
        ScreenPosition[] edges = [ScreenPosition.Left, ScreenPosition.Right, .. CinemaPatches.Corners];
        ChartPatch[] others =
        [
            .. edges.Select(place => new ChartPatch(cinema.White, "White", place)),
            new(cinema.White, "Checker white"), new(default, "Checker black"), new(default, "Ambient"),
        ];
        ChartPatch[] patches =
        [
            new(default, "Black"), .. cinema.Darks, .. cinema.Greys, new(cinema.White, "White"), .. cinema.Colours,
            .. centreOnly ? [] : others,
        ];
        return new(patches) { IsDcdm = dcdm };
    }

    /// <summary>
    /// 100 patches for a <see cref="Verification"/>: greys, skin, sky, night tones and a spread of other colours. Those of an
    /// HDR space go up to its peak.
    /// </summary>
    /// <param name="reference">The device whose drive is to give those tones.</param>
    public static Chart ForVerification(ColourDevice reference) => ForVerification(reference, null, 0);

    /// <summary>The same patches as pictures that are coded for a look. Linear pictures go up to 1.</summary>
    /// <param name="reference">The device whose drive is to give those tones.</param>
    /// <param name="input">The look's <see cref="LookOptions.Input"/>.</param>
    /// <param name="exposure">Its <see cref="LookOptions.Exposure"/>.</param>
    /// <exception cref="ColorPipeException">The reference cannot take this input.</exception>
    public static Chart ForVerification(ColourDevice reference, LookInput? input, double exposure)
    {
        input = LookInput.OrUsual(input, exposure);
        input.Require(reference, exposure);
        return new VerificationChart(reference, input, exposure).Build();
    }

    /// <summary>
    /// From 4 to 2,000 further patches where a model is least sure. The first and last are white, to show drift.
    /// </summary>
    /// <exception cref="ColorPipeException">The count is out of range.</exception>
    public static Chart Refining(DeviceModel model, int count = 50, CancellationToken cancellation = default) =>
        count is >= 4 and <= Refinement.MostPatches
            ? new([Rgb.Grey(1), .. model.LeastCertain(count - 2, cancellation), Rgb.Grey(1)]) { IsDcdm = model.Readings.IsDcdm }
            : throw new ColorPipeException(
                Invariant($"A chart that refines a model has from 4 to {Refinement.MostPatches} patches."));

    /// <summary>
    /// A chart on the nearest codes of 8 to 16 bits, so that its file states what a signal of that depth shows.
    /// </summary>
    /// <exception cref="ColorPipeException">The depth is out of range, or is not 12 for DCDM codes.</exception>
    public static Chart Rounded(this Chart chart, int bits)
    {
        if (bits is < 8 or > 16 || (chart.IsDcdm && bits != 12))
            throw new ColorPipeException("A chart's codes have from 8 to 16 bits, and X′Y′Z′ codes have 12.");
        return new(chart.Patches.Select(patch => patch with { Rgb = Round(patch.Rgb, bits) })) { IsDcdm = chart.IsDcdm };
    }

    internal static Rgb Round(Rgb drive, int bits) => ((Vector3D)drive.Clamp())
        .Map(level => Math.Round(level * ((1 << bits) - 1), MidpointRounding.AwayFromZero) / ((1 << bits) - 1)).AsRgb();
}
