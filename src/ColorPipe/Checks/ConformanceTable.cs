namespace ColorPipe;

/// <summary>
/// The requirements of SMPTE ST 431-1:2006 and RP 431-2:2011, with the luminance limits of DCI's Compliance Test Plan.
/// </summary>
internal sealed class ConformanceTable
{
    private const string NeedsNits = "readings in cd/m²";

    private readonly MeasurementSet _set;
    private readonly bool _isReview;
    private readonly CinemaPatches _cinema;
    private readonly Patch[] _plain;
    private readonly Xyz _white, _black;

    public ConformanceTable(MeasurementSet set, bool isReview)
    {
        (_set, _isReview) = (set, isReview);

        // ArgyllCMS drops the mark that says the drive is X′Y′Z′, but no RGB chart has these very codes.
        var hasDcdmWhite = set.Patches.Any(patch => ((Vector3D)patch.Rgb - CinemaPatches.DcdmWhite).Length < 0.5 / 4095);
        _cinema = new(set.IsDcdm || hasDcdmWhite);
        if (!set.IsDcdm)
        {
            Notes.Add(
                hasDcdmWhite ? "Took the drive as X′Y′Z′, since it holds the DCDM codes of white." : "Took the drive as P3 RGB.");
        }
        if (set.IsRelative)
            Notes.Add("The readings are relative, so nothing in cd/m² was checked.");
        _plain = [.. set.Patches.Where(patch => patch.IsPlain)];
        (_white, _black) = (CheckReadings.Middle(At(_cinema.White)), CheckReadings.Middle(At(default)));
        if (((Vector3D)_white).Min <= 0 || _white.Y <= _black.Y)
        {
            throw new ColorPipeException(
                set.Source, null, "white reads as no brighter than black; check that the probe saw the screen.");
        }
    }

    public List<string> Notes { get; } = [];

    /// <summary>
    /// Black, or no light where black was not read: it is then too small a part of the bright patches to matter.
    /// </summary>
    private Xyz Floor => double.IsNaN(_black.Y) ? default : _black;

    private double Scale => (_white - Floor).Y / _cinema.Device.Forward(_cinema.White).Y;

    public IEnumerable<CheckRow> Rows() =>
        [.. Centre(), .. Uniformity(), .. Contrast(), .. Primaries(), .. Steps(), .. Colours()];

    public IEnumerable<PatchError> Patches() =>
        from aim in (ChartPatch[])[new(_cinema.White, "White"), .. _cinema.Colours, .. _cinema.Greys, .. _cinema.Darks]
        let repeats = At(aim.Rgb)
        where repeats.Length > 0 && !double.IsNaN(_white.Y)
        select new PatchError(
            repeats[0] with { Name = aim.Name, Xyz = CheckReadings.Middle(repeats) },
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
        Xyz WhiteAt(ScreenPosition place) => CheckReadings.Middle(_set.Patches.Where(patch =>
            patch.Position == place && patch.Rgb.IsNear(_cinema.White) && PatchNames.IsPlain(patch.Name, null)));
        string Need(ScreenPosition place) => $"white at the centre and at {ScreenPositions.Spell(place)}";
        ScreenPosition[] sides =
        [
            ScreenPosition.Left, ScreenPosition.Right,
            .. new[] { ScreenPosition.Top, ScreenPosition.Bottom }.Where(place => !double.IsNaN(WhiteAt(place).Y)),
        ];
        foreach (var place in _isReview ? [.. sides, .. CinemaPatches.Corners] : sides)
        {
            var (name, share) = (ScreenPositions.Spell(place), 100 * WhiteAt(place).Y / _white.Y);
            yield return new CheckRow($"{name}-luminance", $"Luminance, {name}", "% of centre", share, Limit(80, 75), 90)
                .Needing(Need(place));
        }

        foreach (var place in CinemaPatches.Corners)
        {
            var (name, shift) = (ScreenPositions.Spell(place), LargerShift(WhiteAt(place), _white));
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
        yield return CheckRow.Within("gamma", "Gamma", "", Gamma(), 2.6, 2.6 * Limit(0.02, 0.05))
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
        var greys = _plain.GroupBy(patch => patch.Rgb).Select(repeats => (Level: repeats.Key.G / _cinema.White.G, repeats))
            .Where(grey => grey.repeats.Key.IsNear(((Vector3D)_cinema.White * grey.Level).AsRgb()))
            .Where(grey => Math.Pow(grey.Level, 2.6) is >= 0.05 and < 1.01)
            .Select(grey => (grey.Level, Light: Math.Max((CheckReadings.Middle(grey.repeats) - Floor).Y, 1e-9))).ToArray();
        var spans = greys.Length >= 3 && !double.IsNaN(_white.Y) && greys.Any(grey => Math.Pow(grey.Level, 2.6) <= 0.25);
        return spans ? DeviceTraits.GammaOf(greys) : double.NaN;
    }

    private IEnumerable<CheckRow> Primaries()
    {
        (string Name, double LowX, double HighX, double LowY, double HighY)[] boxes =
            [("Red", 0.670, 0.690, 0.310, 0.330), ("Green", 0.245, 0.285, 0.670, 0.710), ("Blue", 0.120, 0.160, 0.020, 0.080)];
        foreach (var ((name, lowX, highX, lowY, highY), aim) in boxes.Zip(_cinema.Colours))
        {
            var (id, (x, y)) = (name.ToLowerInvariant(), Chromaticity.FromXyz(CheckReadings.Middle(At(aim.Rgb))));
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
            var shift = LargerShift(CheckReadings.Middle(At(aim.Rgb)), _cinema.Device.Forward(aim.Rgb));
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
