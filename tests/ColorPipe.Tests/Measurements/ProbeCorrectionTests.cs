using System.Text.Json;
using System.Text.RegularExpressions;
using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class ProbeCorrectionTests
{
    public const string Ccmx = """
        CCMX
        DESCRIPTOR "Simulated"
        BEGIN_DATA_FORMAT
        XYZ_X XYZ_Y XYZ_Z
        END_DATA_FORMAT
        BEGIN_DATA
        1.0 0.1 0.0
        0.0 0.9 0.0
        0.02 0.0 1.1
        END_DATA
        """;

    private static readonly Matrix3 Truth = new(new(1.04, -0.03, 0.01), new(0.02, 0.95, -0.004), new(-0.01, 0.02, 1.08));

    private static (MeasurementSet Probe, MeasurementSet Reference) Simulate(int steps, double noise = 0)
    {
        var random = new Random(3);
        var drives = Enumerable.Range(0, steps * steps * steps)
            .Select(i => new Vector3D(i % steps, i / steps % steps, i / steps / steps) * (1.0 / (steps - 1)));
        var toXyz = Primaries.P3Dci.ToXyz();
        var seen = drives.Select(c => new Patch(c.AsRgb(), (toXyz * c.Map(v => 0.02 + 48 * v * v)).AsXyz())).ToList();
        var reference = seen.ConvertAll(patch => patch with
        {
            Xyz = (Truth * patch.Xyz).Map(v => v * (1 + noise * (random.NextDouble() - 0.5))).AsXyz(),
        });
        return (new(seen), new(reference));
    }

    [Fact]
    public void Rows_give_corrected_X_Y_and_Z()
    {
        var set = Read(Ti3, new() { Correction = ProbeCorrection.Read("file", Bytes(Ccmx)) });
        AreSame([new(Rgb.Grey(1), new(210.5, 180, 243.335))], [set.Patches[0]]);
        Assert.Contains("Applied the probe correction 'Simulated'.", set.Notes);
    }

    [Fact]
    public void Faulty_matrices_are_refused()
    {
        IsRefused(() => ProbeCorrection.Read("file", Bytes(Ti3)), "not a .ccmx");
        IsRefused(() => ProbeCorrection.Read("file", Bytes(Ccmx.Replace("0.0 0.9 0.0\n", ""))), "three rows");
        IsRefused(() => ProbeCorrection.Read("file", Bytes(Ccmx.Replace("0.9", "0"))), "flatten");
    }

    [Fact]
    public void The_true_matrix_is_found_whatever_the_order_and_repeats()
    {
        var (probe, reference) = Simulate(2);
        var fit = ProbeCorrection.Derive(probe, new([.. reference.Patches.Reverse(), reference.Patches[3]]));
        Assert.All(fit.Correction.Matrix.Index(), entry => Assert.Equal(Truth[entry.Index / 3][entry.Index % 3], entry.Item, 8));
        Assert.Equal(8, fit.Before.Count);
        Assert.InRange(fit.Before.Mean, 1, 10);
        Assert.InRange(fit.After.Max, 0, 1e-6);
    }

    [Fact]
    public void Cross_validation_is_the_more_cautious_and_needs_spare_colours()
    {
        var (probe, reference) = Simulate(2, noise: 0.01);
        var fit = ProbeCorrection.Derive(probe, reference);
        Assert.InRange(fit.CrossValidated!.Value.Mean, fit.After.Mean * 1.1, fit.Before.Mean / 3);
        Assert.Null(ProbeCorrection.Derive(new(probe.Patches.Where(p => ((Vector3D)p.Rgb).Sum == 1)), reference).CrossValidated);
    }

    [Fact]
    public void Greys_and_mixed_units_are_refused()
    {
        var (probe, reference) = Simulate(5);
        IsRefused(() => ProbeCorrection.Derive(new(probe.Patches.Where(p => p.Rgb.Min == p.Rgb.Max)), reference), "5 colours");
        IsRefused(() => ProbeCorrection.Derive(new(probe.Patches) { IsRelative = true }, reference), "relative");
    }

    [Fact]
    public void The_command_writes_a_matrix_that_then_corrects_the_probe()
    {
        using var scratch = new Scratch();
        var (probe, reference) = Simulate(3);
        probe.Save(scratch["probe.ti3"]);
        reference.Save(scratch["spectro.csv"]);
        string[] command = ["ccmx", scratch["probe.ti3"], "--reference", scratch["spectro.csv"], "-o"];
        Assert.Contains("ΔE00 after          mean 0.00", Run.Tool([.. command, scratch["a.ccmx"]]).Succeeds().Out);

        var again = Run.Tool([.. command, scratch["b.ccmx"], "--ccmx", scratch["a.ccmx"], "--json"]).Succeeds();
        Assert.InRange(JsonDocument.Parse(again.Out).RootElement.GetProperty("before").GetProperty("max").GetDouble(), 0, 1e-4);
        Run.Tool([.. command, scratch["probe.ti3"]]).IsRefused("replace");
        Run.Tool([.. command, scratch["c.ccmx"], "--reference-rgb-scale", "7"]).IsRefused("--reference-rgb-scale takes");
        scratch.Write("spectro.csv", "R,G,B,X,Y,Z\n200,0,0,4,2,0\n");
        Run.Tool([.. command, scratch["c.ccmx"]]).IsRefused("--reference-rgb-scale");
        Assert.False(File.Exists(scratch["c.ccmx"]));
    }

    [SkippableFact]
    public void Argyll_applies_our_matrix()
    {
        using var scratch = new Scratch();
        var (probe, reference) = Simulate(3);
        probe.Save(scratch["probe.ti3"]);
        reference.Save(scratch["reference.ti3"]);
        ProbeCorrection.Derive(probe, reference).Correction.Save(scratch["ours.ccmx"]);
        Assert.InRange(Peak(), 1, 20);
        Assert.InRange(Peak("-X", scratch["ours.ccmx"]), 0, 0.001);

        double Peak(params string[] options)
        {
            var report = Run.Peer("colverify", [.. options, "-k", scratch["reference.ti3"], scratch["probe.ti3"]]).Succeeds().Out;
            return double.Parse(Regex.Match(report, @"peak = ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        }
    }
}
