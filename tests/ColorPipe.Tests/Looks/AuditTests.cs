using System.Text.Json;
using ColorPipe.Simulation;

namespace ColorPipe.Tests;

public sealed class AuditTests : IDisposable
{
    private static readonly ColourDevice Rec709 = ColourDevice.Standard("rec709");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_maxima_and_the_avoidable_error_are_those_of_brute_force()
    {
        var device = new FormulaDevice(AwkwardDisplay.Of(4).Light);
        var look = FilmLook.Build(Rec709, device, new() { Size = 9, White = WhiteMapping.Adapt });
        var judge = new Judge(device.Forward, look.White, 49);
        double Error(Rgb picture) => judge.Difference(look.Wanted(picture), device.Forward(look.Apply(picture)));
        double Avoidable(Rgb picture) => judge.AboveBest(look.Wanted(picture), device.Forward(look.Apply(picture)));
        Rgb[] centres = [.. Judge.Grid(8, 7 / 8.0).Select(corner => (corner + Vector3D.All(1 / 16.0)).AsRgb())];
        foreach (var (audited, pictures) in new[] { (look.Audit.Nodes, Judge.Grid(9).ToArray()),
            (look.Audit.CellCentres, centres) })
        {
            Assert.Equal(pictures.Length, audited.Count);
            Assert.Equal(pictures.Average(Error), audited.Mean, 1e-6);
            Assert.Equal(pictures.MaxBy(Error), audited.Worst.Input);
            Assert.Equal(pictures.Max(Error), audited.Worst.DeltaE, 1e-6);
            Assert.True(look.Prediction.AllColours.Max >= audited.Worst.DeltaE);

            // The grid's best is up to half its spacing worse than the true one.
            Assert.InRange(audited.MostAvoidable.Avoidable - pictures.AsParallel().Max(Avoidable), -0.05, 0.7);
        }
    }

    [Fact]
    public void Verify_finds_one_wrong_node_in_another_programs_lut()
    {
        var spoiled = new Rgb(0.25, 0.5, 0.8125);
        Lut.Sample(33, node => node == spoiled ? node with { G = 0.7 } : node).Save(_scratch["other.cube"]);
        var run = Run.Tool("verify", "--reference", "rec709", "--target", "rec709", "--lut", _scratch["other.cube"], "--json");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("warning: Wild colours at 1 of 35937 nodes: input 0.250, 0.500, 0.812", run.Error);
        var nodes = JsonDocument.Parse(run.Out).RootElement.GetProperty("audit").GetProperty("nodes");
        var expected = new Judge(Rec709.Forward, Rec709.White, 2)
            .Difference(Rec709.Forward(spoiled), Rec709.Forward(spoiled with { G = 0.7 }));
        Assert.Equal(expected, nodes.GetProperty("worst").GetProperty("deltaE").GetDouble(), 1e-4);
        Assert.Equal(expected, nodes.GetProperty("worst").GetProperty("avoidable").GetDouble(), 0.01);
    }

    [Fact]
    public void Greys_that_fall_are_named()
    {
        var lut = Lut.Sample(33, node => node == Rgb.Grey(0.5) ? Rgb.Grey(0.455) : node);
        var audit = Verification.Predict(Rec709, new() { Target = Rec709, Lut = lut }).Audit!;
        Assert.Contains(audit.Warnings, warning => warning.StartsWith("The grey scale falls by 1.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_too_coarse_says_so_and_does_not_blame_the_display()
    {
        var run = Run.Tool(
            "lut", "--reference", Path.Combine(Needs.Repository, "tests/ColorPipe.Tests/Frozen/model-v1-subtractive.json"),
            "--target", Path.Combine(Needs.Repository, "tests/ColorPipe.Tests/Frozen/model-v1-additive.json"),
            "--size", "3", "-o", _scratch["look.cube"], "--report", _scratch["look.html"]).Succeeds();
        Assert.Contains("warning: Wild colours at", run.Error);
        Assert.Contains("more nodes", run.Error);
        Assert.DoesNotContain("readings", run.Error);
        Assert.Contains("Wild colours at", File.ReadAllText(_scratch["look.html"]));
    }

    [Fact]
    public void A_display_is_blamed_only_by_the_lines_of_readings_that_fall()
    {
        static double Dipping(double level) => level - 0.09 * Math.Exp(-Math.Pow((level - 0.6) / 0.05, 2));
        Rgb[] chart = [.. SimulatedProbe.Chart(100), .. Enumerable.Range(20, 11).Select(step => new Rgb(0, step / 40.0, 0))];
        var readings = new SimulatedProbe().Read(drive => Fitted.Display.Light(drive with { G = Dipping(drive.G) }), chart);
        var (lower, higher) =
            DeviceModel.Fit(readings, new() { RejectBadReadings = false }).FallNear(new(0, 0.58, 0), 0.1)!.Value;
        Assert.True(higher.Rgb.G > lower.Rgb.G && higher.Xyz.Y < lower.Xyz.Y);
        Assert.All(Judge.Grid(3), drive => Assert.Null(Fitted.Projector.FallNear(drive, 0.5)));
    }
}
