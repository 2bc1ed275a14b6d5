namespace ColorPipe.Tests.Checks;

public sealed class DriftTests
{
    [Fact]
    public void An_unchanged_projector_is_fine_99_times_in_100() => Assert.InRange(
        Enumerable.Range(1, 500).Count(seed => DriftCheck.Check(Bench.Dimmed(1, seed), Bench.Model).Verdict == DriftVerdict.Fine),
        495, 500);

    [Fact]
    public void Noise_alone_fails_no_tolerance_however_tight()
    {
        var none = new DriftOptions
        {
            WhiteTolerance = 0,
            LuminanceTolerance = 0,
            ContrastTolerance = 0,
            PrimaryTolerance = 0,
            GammaTolerance = 0,
            MeanTolerance = 0,
            MaxTolerance = 0,
        };
        Assert.InRange(
            Enumerable.Range(1, 200).Count(
                seed => DriftCheck.Check(Bench.Dimmed(1, seed), Bench.Model, none).Verdict == DriftVerdict.Fine), 196, 200);
    }

    [Fact]
    public void The_bulb_change_of_the_paper_fails_and_shows_in_the_look()
    {
        var white = Bench.Projector.Light(Rgb.Grey(1));
        var (x, y) = Chromaticity.FromXyz(white);
        var moved = new Chromaticity(x + 0.029, y + 0.002).ToXyz(white.Y);
        var readings = Bench.Read(drive => ChromaticAdaptation.Bradford.Adapt(Bench.Projector.Light(drive), white, moved));
        var check = DriftCheck.Check(readings, Bench.Model, new() { Reference = ColourDevice.Standard("rec709") });
        Assert.Equal(DriftVerdict.Refit, check.Verdict);
        Assert.Equal(0.029, check.Rows.Row("white-x").Value, 0.0004);
        Assert.Equal(0.002, check.Rows.Row("white-y").Value, 0.0004);
        Assert.Empty(check.Suspects);
        Assert.InRange(check.Look!.HueDegrees.Mean, 3, 20);
    }

    [Fact]
    public void Dimming_changes_the_look_in_luminance_alone()
    {
        var check = DriftCheck.Check(Bench.Dimmed(0.8), Bench.Model, new() { Reference = ColourDevice.Standard("rec709") });
        Assert.Equal(-20, check.Rows.Row("white-luminance").Value, 0.5);
        Assert.Equal(-20, check.Look!.WhitePercent, 0.5);
        Assert.Equal(0, check.Look.HueDegrees.Mean, 0.3);
        Assert.Equal(0, check.Look.SaturationPercent, 0.5);
    }

    [Theory]
    [InlineData("gamma", 0.15, 0.02)]
    [InlineData("contrast", -50, 3)]
    [InlineData("green-uv", 0.0092, 0.0005)]
    public void Each_change_shows_in_its_own_row(string id, double change, double slack)
    {
        var now = id switch
        {
            "gamma" => Bench.Projector with { Gamma = Bench.Projector.Gamma + Vector3D.All(0.15) },
            "contrast" => Bench.Projector with { Contrast = 1050 },
            _ => Bench.Projector with { Primaries = Bench.Projector.Primaries with { Green = new(0.282, 0.684) } },
        };
        var check = DriftCheck.Check(Bench.Read(now.Light), Bench.Model);
        Assert.Equal(change, check.Rows.Row(id).Value, slack);
        Assert.Equal((CheckStatus.Fail, DriftVerdict.Refit), (check.Rows.Row(id).Status, check.Verdict));
    }

    [Fact]
    public void A_change_of_processing_needs_a_new_characterisation() => Assert.Equal(
        DriftVerdict.CharacteriseAgain,
        DriftCheck.Check(Bench.Read((Bench.Projector with { Saturation = 1.3, WhiteSegment = 0.4 }).Light), Bench.Model).Verdict);

    [Theory]
    [InlineData(6, 1)]
    [InlineData(8, 1)]
    [InlineData(11, 1)]
    [InlineData(20, 1)]
    [InlineData(8, 0.8)]
    public void A_stale_reading_is_named_and_the_rest_decide(int index, double gain)
    {
        var patches = Bench.Dimmed(gain).Patches.ToArray();
        patches[index] = patches[index] with { Xyz = patches[index].Xyz * 0.4 + patches[index - 1].Xyz * 0.6 };
        var check = DriftCheck.Check(new(patches), Bench.Model);
        Assert.Equal([(index + 1, true)], check.Suspects.Select(suspect => (suspect.Patch.Line, suspect.IsLeftOut)));
        Assert.Equal(gain == 1 ? DriftVerdict.Fine : DriftVerdict.Refit, check.Verdict);
        Assert.Contains(check.Notes, note => note.StartsWith($"Line {index + 1} ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_lone_reading_that_could_be_real_is_named_but_counts()
    {
        var check = DriftCheck.Check(
            Bench.Read(drive => Bench.Projector.Light(drive) * (drive == new Rgb(1, 0, 1) ? 0.75 : 1)), Bench.Model);
        Assert.False(Assert.Single(check.Suspects).IsLeftOut);
        Assert.NotEqual(DriftVerdict.Fine, check.Verdict);
    }

    [Fact]
    public void Relative_readings_and_a_lone_white_leave_rows_unmeasured()
    {
        var relative = DriftCheck.Check(new(Bench.Dimmed(2).Patches) { IsRelative = true }, Bench.Model);
        Assert.Equal(
            ["white-luminance", "black-luminance"],
            relative.Rows.Where(row => row.Status != CheckStatus.Pass).Select(row => row.Id));
        var lone = DriftCheck.Check(new(Bench.Dimmed(0.8).Patches.Take(1)), Bench.Model);
        Assert.Equal((DriftVerdict.Refit, CheckStatus.NotMeasured), (lone.Verdict, lone.Rows.Row("gamma").Status));
    }

    [SkippableFact]
    public void A_real_LCD_is_fine_against_itself_and_not_two_years_later()
    {
        var run = MeasurementSet.Load(Needs.Data("measurements/ti3/Dell_U2718Q_2020-05-26_13-17_588p.ti3")).Patches;
        var baseline = DeviceModel.Fit(new(run.Where((_, i) => i % 2 == 0)));
        Assert.All(
            run.Where((_, i) => i % 2 == 1).Chunk(24),
            some => Assert.Equal(DriftVerdict.Fine, DriftCheck.Check(new(some), baseline).Verdict));

        // The files' headers give whites of 290.58 and 54.61 cd/m².
        var later = MeasurementSet.Load(Needs.Data("measurements/ti3/Dell_U2718Q_2022-08-20_17-18_588p.ti3")).Patches;
        var check = DriftCheck.Check(new(later.Where((_, i) => i % 24 == 0)), baseline);
        Assert.Equal(100 * (54.61 / 290.58 - 1), check.Rows.Row("white-luminance").Value, 0.5);
        Assert.NotEqual(DriftVerdict.Fine, check.Verdict);
    }
}
