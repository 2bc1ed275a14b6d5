using System.Text.Json;

namespace ColorPipe.Tests.Checks;

public sealed class VerificationTests
{
    private static readonly ColourDevice Video = ColourDevice.Standard("rec709");
    private static readonly Chart Patches = Charts.ForVerification(Video);

    [Fact]
    public void The_figures_are_those_of_a_published_pair()
    {
        // Sharma, Wu and Dalal's pair 25.
        var drive = Video.Inverse(new Lab(60.2574, -34.0099, 36.2677).ToXyz(Video.White));
        var all = Verification.Check(new([new(drive, new Lab(60.4626, -34.1751, 39.4387).ToXyz(Video.White))]), Video).Judged;
        Assert.Equal(1.2644, all.DeltaE00.Mean, 0.0002);
        Assert.Equal(new Vector3D(0.2052, 0.1652, 3.1710).Length, all.DeltaE76.Max, 0.0002);
        Assert.Equal(1.2644, new Vector3D(all.Lightness.Mean, all.Chroma.Mean, all.Hue.Mean).Length, 0.0002);
    }

    [Fact]
    public void The_chart_fills_each_group() =>
        Assert.All(
            Verification.Check(Bench.Exact(Video.Forward, Patches), Video).Groups,
            group => Assert.InRange(group.DeltaE00.Count, 10, 100));

    [Fact]
    public void A_dim_screen_fails_unless_a_mapping_is_expected()
    {
        var dim = Bench.Exact(drive => Video.Forward(drive) * 0.7, Patches);
        Assert.False(Verification.Check(dim, Video).Passed);
        Assert.Equal(0, Verification.Check(dim, Video, new() { White = WhiteMapping.Fit }).Judged.DeltaE00.Max, 6);
    }

    [Fact]
    public void Relative_readings_never_pass_a_check_in_nits()
    {
        var readings = new MeasurementSet(Bench.Exact(Video.Forward, Patches).Patches) { IsRelative = true };
        var result = Verification.Check(readings, Video);
        Assert.Equal((WhiteMapping.Fit, 0), (result.WhiteMapping, result.Judged.DeltaEItp.Count));
        Assert.Contains(result.Notes, note => note.Contains("cd/m²", StringComparison.Ordinal));
        Assert.Throws<ColorPipeException>(() => Verification.Check(readings, Video, new() { White = WhiteMapping.Absolute }));
    }

    [Theory]
    [InlineData(WhiteMapping.Fit, false)]
    [InlineData(WhiteMapping.Adapt, true)]
    public void A_look_read_through_its_LUT_passes_under_the_mapping_that_the_file_records(WhiteMapping white, bool legal)
    {
        using var scratch = new Scratch();
        var look = FilmLook.Build(
            Video, Bench.Model, new() { Size = 33, White = white, LegalRangeOutput = legal, TuneNodes = false });
        look.Save(scratch["look.cube"]);
        var readings = Bench.Exact(
            picture => Bench.Projector.Light(CodeRange.Of(legal, 10).Decode(look.Apply(picture)).AsRgb()), Patches);

        var known = Verification.Check(readings, Video, new() { Target = Bench.Model, Lut = Lut.Load(scratch["look.cube"]) });
        Assert.Equal((white, BlackMapping.Blend), (known.WhiteMapping, known.BlackMapping));
        Assert.InRange(known.Judged.DeltaE00.Mean, 0, 0.2);
        Assert.InRange(known.Causes!.Unexplained.Mean, 0, 0.15);

        // With no target, the white and black that were read give the same mapping.
        var blind = Verification.Check(readings, Video, new() { White = white });
        Assert.All(
            blind.Patches.Zip(known.Patches),
            pair => Assert.InRange(DeltaE.Ciede2000(pair.First.Expected, pair.Second.Expected, known.White), 0, 0.15));
        Assert.False(Verification.Check(readings, Video).Passed);
    }

    [Fact]
    public void Each_cause_follows_its_own_setting()
    {
        var (wide, narrow) = (ColourDevice.Standard("p3-d65"), ColourDevice.Standard("srgb"));
        LookCauses Causes(ColourDevice from, ColourDevice to, int size, int bits) => Verification.Predict(
            from,
            new() { Target = to, Bits = bits, Lut = FilmLook.Build(from, to, new() { Size = size, TuneNodes = false }) }).Causes!;
        var (fine, coarse) = (Causes(narrow, wide, 17, 12), Causes(narrow, wide, 5, 8));
        Assert.InRange(fine.GamutMapping.Max, 0, 0.1);
        Assert.InRange(coarse.Quantisation.Mean / fine.Quantisation.Mean, 14, 18);
        Assert.InRange(coarse.Interpolation.Mean / fine.Interpolation.Mean, 6, 20);
        Assert.InRange(Causes(wide, narrow, 5, 12).GamutMapping.Max, 3, 20);
    }

    [Fact]
    public void Colours_beyond_the_target_are_not_excused_when_they_are_most()
    {
        var identity = new VerifyOptions { Target = ColourDevice.Standard("p3-d65"), Lut = Lut.Sample(2, rgb => rgb) };
        var dim = Verification.Predict(ColourDevice.Standard("rec2100-pq"), identity);
        Assert.Equal(("all", false), (dim.Judged.Name, dim.Passed));
    }

    [Fact]
    public void A_LUT_that_is_broken_only_outside_the_gamut_fails()
    {
        var look = FilmLook.Build(ColourDevice.Standard("p3-d65"), Video, new() { Size = 2, TuneNodes = false });
        var chart = new Chart([Rgb.Grey(1), Rgb.Grey(0.5), Rgb.Grey(0.3), new Rgb(0, 1, 0)]);
        Verification Check(double gain) => Verification.Check(
            Bench.Exact(picture => Video.Forward(look.ExactDrive(picture)) * (picture.R == 0 ? gain : 1), chart),
            look.Reference, new() { Target = Video });
        Assert.Equal(("in-gamut", true), (Check(1).Judged.Name, Check(1).Passed));
        Assert.False(Check(0.3).Passed);
        Assert.Equal(CheckStatus.Pass, Check(0.3).Rows.Row("max").Status);
    }

    [Fact]
    public void The_command_exits_1_out_of_tolerance_and_keeps_a_formula_as_text()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("one.csv", "R,G,B,x,y,Y,name\n1,1,1,0.3127,0.329,80,=1+1\n");
        var run = Run.Tool("verify", path, "--reference", "rec709", "--json", "--csv", scratch["out.csv"]);
        Assert.Equal(1, run.ExitCode);
        var all = JsonDocument.Parse(run.Out).RootElement.GetProperty("groups").GetProperty("all");
        Assert.Equal(116 * (1 - Math.Cbrt(0.8)), all.GetProperty("deltaE76").GetProperty("max").GetDouble(), 6);
        Assert.Contains("White reads 80.00", run.Out, StringComparison.Ordinal);
        Assert.Contains("'=1+1", File.ReadAllText(scratch["out.csv"]), StringComparison.Ordinal);
        Run.Tool("verify", path, "--reference", "rec709", "--mean-tolerance", "9", "--p95-tolerance", "9", "--max-tolerance", "9")
            .Succeeds();
        Run.Tool("verify", path, "--reference", "rec709", "--csv", path).IsRefused("replace");
        Run.Tool("verify", "--reference", "rec709").IsRefused("--lut", "--target");
    }
}
