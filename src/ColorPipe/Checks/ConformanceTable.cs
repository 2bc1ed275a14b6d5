namespace ColorPipe;

/// <summary>
/// The requirements of SMPTE ST 431-1:2006 and RP 431-2:2011, with the luminance limits of DCI's Compliance Test Plan.
/// </summary>
internal sealed class ConformanceTable
{
    private const string NeedsNits = "readings in cd/m²";

    private const double CinemaGamma = 2.6;

    private readonly MeasurementSet _set;
    private readonly bool _isReview;
    private readonly CinemaPatches _cinema;
    private readonly Patch[] _plain;
    private readonly Xyz _white, _black;

    private ConformanceTable(MeasurementSet set, CinemaRoom room, CinemaPatches cinema, string[] notes)
    {
        _set = set;
        _isReview = room == CinemaRoom.Review;
        _cinema = cinema;
        _plain = [.. set.Patches.Where(patch => patch.IsPlain)];
        _white = CheckReadings.Median(At(cinema.White));
        _black = CheckReadings.Median(At(default));
        Notes = notes;
    }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Black, or no light where black was not read: it is then too small a part of the bright patches to matter.
    /// </summary>
    private Xyz Floor => double.IsNaN(_black.Y) ? default : _black;

    private double Scale => (_white - Floor).Y / _cinema.Device.Forward(_cinema.White).Y;

    public static ConformanceTable Of(MeasurementSet set, CinemaRoom room)
    {
        // ArgyllCMS drops the mark that says the drive is X′Y′Z′, but no RGB chart has these very codes.
        const double HalfCode = 0.5 / 4095;
        var isDcdm = set.IsDcdm || set.Patches.Any(patch => ((Vector3D)patch.Rgb - CinemaPatches.DcdmWhite).Length < HalfCode);
        var table =
            new ConformanceTable(set, room, isDcdm ? CinemaPatches.Dcdm : CinemaPatches.P3, [.. Assumptions(set, isDcdm)]);
        var isDark = ((Vector3D)table._white).Min <= 0 || table._white.Y <= table._black.Y;
        return isDark
            ? throw new ColorPipeException(
                set.Source, null, "white reads as no brighter than black; check that the probe saw the screen.")
            : table;
    }

    public IEnumerable<CheckRow> Rows() =>
        [.. Centre(), .. Uniformity(), .. Contrast(), .. Primaries(), .. Steps(), .. Colours()];

    public IEnumerable<PatchError> Patches() =>
        from aim in (ChartPatch[])[new(_cinema.White, "White"), .. _cinema.Colours, .. _cinema.Greys, .. _cinema.Darks]
        let repeats = At(aim.Rgb)
        where repeats.Length > 0 && !double.IsNaN(_white.Y)
        select new PatchError(
            repeats[0] with { Name = aim.Name, Xyz = CheckReadings.Median(repeats) },
            _cinema.Device.Forward(repeats[0].Rgb) * Scale + Floor, Chromaticity.Dci.ToXyz(_white.Y));

    private IEnumerable<CheckRow> Centre()
    {
        var (x, y) = Chromaticity.FromXyz(_white);
        yield return CheckRow.Within("white-luminance", "Centre white", "cd/m²", InNits(_white.Y), 48, Limit(3.5, 10.2))
            .Needing(_set.IsRelative ? NeedsNits : "white");
        yield return CheckRow.Within("white-x", "White x", "", x, Chromaticity.Dci.X, Limit(0.002, 0.006)).Needing("white");
        yield return CheckRow.Within("white-y", "White y", "", y, Chromaticity.Dci.Y, Limit(0.002, 0.006)).Needing("white");
    }

    private IEnumerable<CheckRow> Uniformity()
    {
        Xyz WhiteAt(ScreenPosition place) => CheckReadings.Median(_set.Patches.Where(patch =>
            patch.Position == place && patch.Rgb.IsNear(_cinema.White) && PatchNames.IsPlain(patch.Name, null)));
        string Need(ScreenPosition place) => $"white at the centre and at {ScreenPositions.Spell(place)}";
        ScreenPosition[] sides =
        [
            ScreenPosition.Left, ScreenPosition.Right,
            .. new[] { ScreenPosition.Top, ScreenPosition.Bottom }.Where(place => !double.IsNaN(WhiteAt(place).Y)),
        ];
        foreach (var place in _isReview ? [.. sides, .. CinemaPatches.Corners] : sides)
        {
            var name = ScreenPositions.Spell(place);
            var share = 100 * WhiteAt(place).Y / _white.Y;
            yield return new CheckRow($"{name}-luminance", $"Luminance, {name}", "% of centre", share, Limit(80, 75), 90)
                .Needing(Need(place));
        }

        foreach (var place in CinemaPatches.Corners)
        {
            var name = ScreenPositions.Spell(place);
            var shift = LargerShift(WhiteAt(place), _white);
            yield return CheckRow.Within($"{name}-xy", $"Δx or Δy, {name}", "", shift, 0, Limit(0.008, 0.015))
                .Needing(Need(place)).AsAdvice();
        }
    }

    private IEnumerable<CheckRow> Contrast()
    {
        double Mean(Func<Patch, bool> test) => ErrorSummary.Of(_set.Patches.Where(test).Select(patch => patch.Xyz.Y)).Mean;
        double Squares(Rgb drive) => Mean(patch => PatchNames.IsChecker(patch.Name) && patch.Rgb.IsNear(drive));
        CheckRow Ratio(string id, string label, double white, double black, double least) =>
            new(id, label, ":1", white / Math.Max(black, 0), least, double.PositiveInfinity);

        yield return Ratio("sequential-contrast", "Sequential contrast", _white.Y, _black.Y, Limit(1500, 1200))
            .Needing("white and black");
        yield return Ratio("intra-frame-contrast", "Intra-frame contrast", Squares(_cinema.White), Squares(default), 100)
            .Needing("white and black readings named 'checker'");
        yield return CheckRow.Within("gamma", "Gamma", "", Gamma(), CinemaGamma, CinemaGamma * Limit(0.02, 0.05))
            .Needing("white and two greys, one of 5 to 25 % of its light");

        // The limit is "less than", so a reading on it fails.
        var ambient = CheckRow.AtMost(
            "ambient", "Ambient light", "cd/m²", InNits(Mean(patch => PatchNames.IsAmbient(patch.Name))), Limit(0.01, 0.03));
        yield return ambient.Value >= ambient.High
            ? ambient with { Status = CheckStatus.Fail }
            : ambient.Needing(_set.IsRelative ? NeedsNits : "a reading named 'ambient'");
    }

    private double Gamma()
    {
        // As shares of white's light: ST 431-1 takes the slope down to the first, and a grey below the second makes it sure.
        const double Lowest = 0.05, Low = 0.25, Highest = 1.01;

        // In cd/m². It keeps the logarithm finite for a grey that reads as black.
        const double LeastLight = 1e-9;
        static double Share(double level) => Math.Pow(level, CinemaGamma);
        var greys = (from repeats in _plain.GroupBy(patch => patch.Rgb)
                     let level = repeats.Key.G / _cinema.White.G
                     where repeats.Key.IsNear(((Vector3D)_cinema.White * level).AsRgb())
                         && Share(level) is >= Lowest and < Highest
                     select (Level: level, Light: Math.Max((CheckReadings.Median(repeats) - Floor).Y, LeastLight))).ToArray();
        var spans = greys.Length >= 3 && !double.IsNaN(_white.Y) && greys.Any(grey => Share(grey.Level) <= Low);
        return spans ? DeviceTraits.GammaOf(greys) : double.NaN;
    }

    private IEnumerable<CheckRow> Primaries()
    {
        (string Name, double LowX, double HighX, double LowY, double HighY)[] boxes =
            [("Red", 0.670, 0.690, 0.310, 0.330), ("Green", 0.245, 0.285, 0.670, 0.710), ("Blue", 0.120, 0.160, 0.020, 0.080)];
        foreach (var ((name, lowX, highX, lowY, highY), aim) in boxes.Zip(_cinema.Colours))
        {
            var id = name.ToLowerInvariant();
            var (x, y) = Chromaticity.FromXyz(CheckReadings.Median(At(aim.Rgb)));
            yield return new CheckRow($"{id}-x", $"{name} x", "", x, lowX, highX).Needing($"full {id}");
            yield return new CheckRow($"{id}-y", $"{name} y", "", y, lowY, highY).Needing($"full {id}");
        }
    }

    private IEnumerable<CheckRow> Steps() =>
    [
        .. _cinema.Greys.Select((aim, i) => Luminance(aim, _black, i < 2 ? 5 : 3).Needing("this step, white and black")),
        .. _cinema.Darks.Select(
            (aim, i) => Luminance(aim, _black, i < 1 ? 20 : i < 6 ? 5 : 3).Needing("this step, white and black")),
    ];

    private IEnumerable<CheckRow> Colours()
    {
        foreach (var (index, aim) in _cinema.Colours.Index())
        {
            yield return Luminance(aim, Floor, 3).Needing("this patch and white");

            // The standard limits only the primaries' chromaticity, so a mixture is held to green's limit as advice.
            var shift = LargerShift(CheckReadings.Median(At(aim.Rgb)), _cinema.Device.Forward(aim.Rgb));
            if (index >= 3)
            {
                yield return CheckRow.Within($"{Id(aim)}-xy", $"{aim.Name}, Δx or Δy", "", shift, 0, 0.02).Needing("this patch")
                    .AsAdvice();
            }
        }
    }

    /// <summary>
    /// Against this screen's own white, which has its own, wider limit; and against the code that was really sent.
    /// </summary>
    private CheckRow Luminance(ChartPatch aim, Xyz black, double percent)
    {
        var share = Sampling.Median(
            At(aim.Rgb).Select(patch => (patch.Xyz - black).Y / (Scale * _cinema.Device.Forward(patch.Rgb).Y)));
        return CheckRow.Within($"{Id(aim)}-luminance", $"{aim.Name}, luminance", "%", 100 * (share - 1), 0, percent);
    }

    private static IEnumerable<string> Assumptions(MeasurementSet set, bool isDcdm)
    {
        if (!set.IsDcdm)
            yield return isDcdm
                ? "Took the drive as X′Y′Z′, since it holds the DCDM codes of white."
                : "Took the drive as P3 RGB.";
        if (set.IsRelative)
            yield return "The readings are relative, so nothing in cd/m² was checked.";
    }

    private static string Id(ChartPatch aim) => aim.Name!.ToLowerInvariant().Replace(' ', '-');

    private static double LargerShift(Xyz colour, Xyz from)
    {
        var (here, there) = (Chromaticity.FromXyz(colour), Chromaticity.FromXyz(from));
        return Math.MaxMagnitude(here.X - there.X, here.Y - there.Y);
    }

    /// <summary>The readings nearest a drive. Grey step 1 and dark step 3 are close, so only the nearest code counts.</summary>
    private Patch[] At(Rgb drive) => _plain.Where(patch => patch.Rgb.IsNear(drive))
        .GroupBy(patch => patch.Rgb).MinBy(repeats => ((Vector3D)repeats.Key - drive).LengthSquared)?.ToArray() ?? [];

    private double InNits(double luminance) => _set.IsRelative ? double.NaN : luminance;

    private double Limit(double review, double theatre) => _isReview ? review : theatre;
}
