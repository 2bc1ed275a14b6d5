namespace ColorPipe;

/// <summary>
/// The rows of a drift check. Each figure is worked out alike from the readings and from the baseline at the same drives.
/// </summary>
internal sealed class DriftFigures(ColourDevice baseline, PatchError[] errors, DriftNoise noise, bool isRelative)
{
    private const string NeedsNits = "readings and a baseline in cd/m²";

    // Gamma is taken from at most this many greys, down to this share of white (SMPTE ST 431-1).
    private const int MostGreys = 64;
    private const double LeastGreyLight = 0.05;

    private readonly Patch[] _patches = [.. errors.Select(error => error.Patch)];

    public IEnumerable<CheckRow> Rows(DriftOptions limits)
    {
        var white = Merged(CheckReadings.Whites(_patches, baseline));
        var black = At(default);
        Patch?[] lit = noise.Black.Y > 0 ? [black, white] : [null, null];
        yield return Change("white-x", "White Δx", "", limits.WhiteTolerance, [white], c => Chromaticity.FromXyz(c[0]).X)
            .Needing("white");
        yield return Change("white-y", "White Δy", "", limits.WhiteTolerance, [white], c => Chromaticity.FromXyz(c[0]).Y)
            .Needing("white");
        yield return Shift("white-uv", "White Δu′v′", limits.WhiteTolerance, white).Needing("white");
        yield return Percent(
            "white-luminance", "White luminance", limits.LuminanceTolerance, [isRelative ? null : white], c => c[0].Y)
            .Needing(isRelative ? NeedsNits : "white");
        yield return Percent(
            "black-luminance", "Black luminance", limits.ContrastTolerance, [isRelative ? null : lit[0]], c => c[0].Y)
            .Needing(isRelative ? NeedsNits : "black, and a baseline with light at black");
        yield return Contrast(limits.ContrastTolerance, lit).Needing("white, black, and a baseline with light at black");
        foreach (var (channel, name) in ((string[])["Red", "Green", "Blue"]).Index())
        {
            var id = name.ToLowerInvariant();
            yield return Shift($"{id}-uv", $"{name} Δu′v′", limits.PrimaryTolerance, At(Vector3D.Axis(channel).AsRgb()))
                .Needing($"full {id}");
        }

        yield return Gamma(limits.GammaTolerance, black).Needing("three greys above 5 % of white");
        var all = ErrorSummary.Of(errors.Select(error => error.DeltaE));
        var colours = _patches.DistinctBy(patch => patch.Rgb).Count();
        yield return WithNoise(
            CheckRow.AtMost("mean", "Patches, mean", "ΔE00", all.Mean, limits.MeanTolerance), noise.MeanOf(colours));
        yield return WithNoise(CheckRow.AtMost("max", "Patches, maximum", "ΔE00", all.Max, limits.MaxTolerance), noise.Max);
    }

    /// <summary>A figure beyond its tolerance, but within its noise, is only a caution.</summary>
    private static CheckRow WithNoise(CheckRow row, double noise) => row with
    {
        Noise = noise,
        Status = row.Status == CheckStatus.Fail && Math.Abs(row.Value) <= noise ? CheckStatus.Caution : row.Status,
    };

    private static Patch? Merged(Patch[] repeats) =>
        repeats.Length == 0 ? null : repeats[0] with { Xyz = CheckReadings.Median(repeats) };

    private Patch? At(Rgb drive) => Merged(Array.FindAll(_patches, patch => patch.Rgb == drive));

    /// <summary>A figure of some patches, from the baseline and from the readings. It is NaN where one is missing.</summary>
    private (Vector3D Before, Vector3D Now, double Noise) Compare(Patch?[] patches, Func<Xyz[], Vector3D> figure)
    {
        if (patches.Length == 0 || patches.Contains(null))
            return (CheckReadings.Missing, CheckReadings.Missing, double.NaN);
        var drives = Array.ConvertAll(patches, patch => patch!.Value.Rgb);
        var before = Array.ConvertAll(drives, drive => drive.Max == 0 ? noise.Black : baseline.Forward(drive));
        var now = Array.ConvertAll(patches, patch => patch!.Value.Xyz);
        return (figure(before), figure(now), noise.OfFigure(before, drives, figure));
    }

    private CheckRow Change(string id, string label, string unit, double limit, Patch?[] patches, Func<Xyz[], double> figure)
    {
        var (before, now, chance) = Compare(patches, colours => new(figure(colours), 0, 0));
        return WithNoise(CheckRow.Within(id, label, unit, now.X - before.X, 0, limit), chance);
    }

    private CheckRow Percent(string id, string label, double limit, Patch?[] patches, Func<Xyz[], double> figure)
    {
        var (before, now, chance) = Compare(patches, colours => new(figure(colours), 0, 0));
        return WithNoise(CheckRow.Within(id, label, "%", 100 * (now.X / before.X - 1), 0, limit), 100 * chance / before.X);
    }

    /// <summary>
    /// Noise is even in black over white, and not in its inverse, so that is what decides whether a change is real.
    /// </summary>
    private CheckRow Contrast(double limit, Patch?[] blackAndWhite)
    {
        var inverse = Percent("", "", 0, blackAndWhite, colours => Math.Max(colours[0].Y, 0) / colours[1].Y);
        var row = CheckRow.Within("contrast", "Contrast", "%", 100 * (100 / (100 + inverse.Value) - 1), 0, limit);
        var isNoise = row.Status == CheckStatus.Fail && inverse.Status != CheckStatus.Fail;
        var chance = row.Value > 0 ? inverse.Noise / Math.Max(100 - inverse.Noise, 0) : inverse.Noise / (100 + inverse.Noise);
        return row with { Noise = 100 * chance, Status = isNoise ? CheckStatus.Caution : row.Status };
    }

    private CheckRow Shift(string id, string label, double limit, Patch? patch)
    {
        var (before, now, chance) = Compare(
            [patch], c => new(Chromaticity.FromXyz(c[0]).UPrime, Chromaticity.FromXyz(c[0]).VPrime, 0));
        return WithNoise(CheckRow.AtMost(id, label, "", (now - before).Length, limit), chance);
    }

    private CheckRow Gamma(double limit, Patch? black)
    {
        var floor = noise.Black;
        bool IsLitGrey(Patch patch) =>
            patch.Rgb.Min == patch.Rgb.Max && (baseline.Forward(patch.Rgb) - floor).Y >= LeastGreyLight * baseline.White.Y;
        var levels = _patches.Where(IsLitGrey).GroupBy(patch => patch.Rgb).Select(repeats => Merged([.. repeats]));
        var greys = Sampling.Subset([.. levels], MostGreys);
        Patch?[] patches = greys.Length < 3 ? [] : [.. greys, black ?? new Patch(default, floor)];
        return Change("gamma", "Gamma", "", limit, patches, colours =>
            DeviceTraits.GammaOf(greys.Select((grey, i) => (grey!.Value.Rgb.G, (colours[i] - colours[^1]).Y))));
    }
}
