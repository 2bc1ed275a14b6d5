using ColorPipe.Simulation;

namespace ColorPipe.Tests.Checks;

public sealed class ConformanceTests
{
    private static readonly SimulatedCinema Cinema = new();

    [Theory]
    [InlineData("Grey step 2", 0.75, 0.314, 0.351)]
    [InlineData("Grey step 9", 36.52, 0.314, 0.351)]
    [InlineData("Dark step 5", 0.442, 0.314, 0.351)]
    [InlineData("Blue-1", 3.334, 0.1500, 0.0600)]
    [InlineData("Magenta-2", 13.374, 0.3384, 0.1837)]
    [InlineData("White-3", 48.024, 0.3323, 0.3474)]
    public void The_patches_are_those_that_the_standard_prints(string name, double luminance, double x, double y)
    {
        var read = Cinema.Read(Charts.ForConformance()).Patches.Single(patch => patch.Name == name).Xyz;
        Assert.Equal(1, read.Y / luminance, 0.01);
        Assert.InRange(Chromaticity.FromXyz(read).DeltaUvPrime(new(x, y)), 0, 0.002);
    }

    [Fact]
    public void The_reference_projector_passes_every_row() =>
        Assert.All(Check(Cinema, CinemaRoom.Review).Rows, row => Assert.Equal((row.Id, CheckStatus.Pass), (row.Id, row.Status)));

    [Theory]
    [InlineData("white-luminance")]
    [InlineData("white-x")]
    [InlineData("left-luminance")]
    [InlineData("sequential-contrast")]
    [InlineData("ambient")]
    public void A_fault_between_the_two_tolerances_fails_only_a_review_room(string id)
    {
        var cinema = id switch
        {
            "white-luminance" => Cinema with { Gain = Vector3D.All(0.85) },
            "white-x" => Cinema with { Gain = new(1.015, 1, 1) },
            "left-luminance" => Cinema with { Edges = 0.77 },
            "sequential-contrast" => Cinema with { Black = 0.036 },
            _ => Cinema with { Ambient = 0.01 },
        };
        Assert.Equal(CheckStatus.Fail, Check(cinema, CinemaRoom.Review).Rows.Row(id).Status);
        Assert.Equal(ConformanceVerdict.Pass, Check(cinema, CinemaRoom.Theatre).Verdict);
    }

    [Fact]
    public void Gamma_steps_and_the_chequerboard_are_measured()
    {
        var rows = Check(Cinema with { Gamma = 2.7, Veiling = 0.012 }, CinemaRoom.Review).Rows;
        Assert.Equal(2.7, rows.Row("gamma").Value, 6);
        Assert.Equal(100 * (Math.Pow(0.1, 0.1) - 1), rows.Row("grey-step-1-luminance").Value, 6);
        Assert.Equal(
            (52.37 * Math.Pow(3960 / 4095.0, 2.7) + 0.024) / (0.576 + 0.024), rows.Row("intra-frame-contrast").Value, 0.05);
        Assert.All(
            ["gamma", "grey-step-1-luminance", "intra-frame-contrast"],
            id => Assert.Equal(CheckStatus.Fail, rows.Row(id).Status));
    }

    [Theory]
    [InlineData(0.125, CheckStatus.Pass)]
    [InlineData(0.160, CheckStatus.Pass)]
    [InlineData(0.165, CheckStatus.Fail)]
    public void Blue_has_lopsided_limits(double x, CheckStatus status) => Assert.Equal(
        status, Conformance.Check(
            new([new(new(0, 0, 1), new Chromaticity(x, 0.06).ToXyz(3.3))]), CinemaRoom.Theatre).Rows.Row("blue-x").Status);

    [Fact]
    public void P3_drive_in_8_bits_is_held_to_the_codes_that_were_sent()
    {
        var p3 = ColourDevice.Standard("p3-dci");
        var chart = Charts.ForConformance(dcdm: false, centreOnly: true).Rounded(8);
        var result = Conformance.Check(Bench.Exact(drive => p3.Forward(drive) + p3.White * 0.0005, chart), CinemaRoom.Review);
        Assert.Equal(ConformanceVerdict.Incomplete, result.Verdict);
        Assert.All(result.Rows.Where(row => row.Unit == "%"), row => Assert.Equal(0, row.Value, 6));
    }

    [Fact]
    public void What_was_not_measured_never_passes()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("white.csv", "R,G,B,x,y,Y\n1,1,1,0.314,0.351,48\n");
        var result = Conformance.Check(MeasurementSet.Load(path), CinemaRoom.Review);
        Assert.Equal(
            ["white-luminance", "white-x", "white-y"], result.Rows.Where(row => row.Needs is null).Select(row => row.Id));
        Assert.StartsWith("Incomplete", Run.Tool("conform", path, "--room", "review").Succeeds().Out, StringComparison.Ordinal);
        Assert.Equal(1, Run.Tool("conform", path, "--require-all").ExitCode);
        Run.Tool("conform", scratch.Write("odd.csv", "R,G,B,X,Y,Z\n1,0.3,0,4,4,4\n")).IsRefused("odd.csv", "rp431");
    }

    [Fact]
    public void Relative_readings_pass_nothing_in_nits()
    {
        var result = Conformance.Check(
            new(Cinema.Read(Charts.ForConformance()).Patches) { IsRelative = true }, CinemaRoom.Review);
        Assert.Equal(
            ["white-luminance", "ambient"], result.Rows.Where(row => row.Status != CheckStatus.Pass).Select(row => row.Id));
        Assert.Equal(ConformanceVerdict.Incomplete, result.Verdict);
    }

    private static Conformance Check(SimulatedCinema cinema, CinemaRoom room) =>
        Conformance.Check(cinema.Read(Charts.ForConformance()), room);
}
