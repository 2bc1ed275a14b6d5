using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public sealed class VideoCardCurvesTests : IDisposable
{
    private static readonly Rgb[] Entries = [default, new(0.4, 0.3, 0.5), new(0.8, 0.7, 0.9)];
    private readonly Scratch _scratch = new();

    private static string Calibrated => Ti3.Replace("SETS 2", "SETS 3").Replace("1 1 1 1\n", "0.5 0.4 0.3 0.5\n1 0.8 0.7 0.9\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_CAL_table_is_read_from_a_ti3_and_a_profile_and_is_written_back()
    {
        Read(Calibrated).Save(_scratch["again.ti3"]);
        MeasurementSet[] sets = [Read(Calibrated), Read(IccWithTarg(Calibrated)), MeasurementSet.Load(_scratch["again.ti3"])];
        Assert.All(sets, set => Assert.Equal(Entries, set.VideoCardCurves!.Entries));
        Assert.All(sets, set => IsTheDisplay(set));
        Assert.True(Read(Ti3).VideoCardCurves!.IsIdentity);
        Assert.Null(Read(Csv).VideoCardCurves);
        Assert.Null(Read(Calibrated.Replace("\nCAL\n", "\nCAL\nDEVICE_CLASS \"OUTPUT\"\n")).VideoCardCurves);
    }

    [Fact]
    public void The_curves_run_straight_between_their_rows_wherever_those_lie()
    {
        var sent = Read(Calibrated).VideoCardCurves!.Apply(new(0.25, 0.75, 2));
        Assert.InRange(((Vector3D)sent - new Rgb(0.2, 0.5, 0.9)).Length, 0, 1e-12);
        var uneven = Read(Calibrated.Replace("0.5 0.4", "0.2 0.4")).VideoCardCurves!.Apply(new(0.1, 0.6, 1));
        Assert.InRange(((Vector3D)uneven - new Rgb(0.2, 0.5, 0.9)).Length, 0, 1e-9);
        IsRefused(Calibrated.Replace("0.7 0.9", "0.7 90"), "line 30", "'90'");
        IsRefused(Calibrated.Replace("0.5 0.4", "0 0.4"), "line 29", "RGB_I");
    }

    [Fact]
    public void A_saved_model_keeps_what_is_known_of_its_readings_with_no_new_version()
    {
        var set = new MeasurementSet(Ideal(3))
        {
            IsDcdm = true,
            Medium = MeasuredMedium.Transmissive,
            VideoCardCurves = new(Entries),
        };
        DeviceModel.Fit(set).Save(_scratch["model.json"]);
        DeviceModel.Fit(new(Ideal(3))).Save(_scratch["bare.json"]);
        Assert.Equal(File.ReadLines(_scratch["bare.json"]).Take(3), File.ReadLines(_scratch["model.json"]).Take(3));
        var model = DeviceModel.Load(_scratch["model.json"]);
        Assert.Equal(Entries, model.Readings.VideoCardCurves!.Entries);
        Assert.Equal(MeasuredMedium.Transmissive, model.Readings.Medium);
        Assert.Contains("3 entries; white is sent as 0.800, 0.700, 0.900",
            Run.Tool("info", _scratch["model.json"]).Succeeds().Out);
        Run.Tool("chart", "--refine", _scratch["model.json"], "--patches", "10", "-o", _scratch["more.csv"]).Succeeds();
        Assert.StartsWith("X',Y',Z'", File.ReadAllText(_scratch["more.csv"]), StringComparison.Ordinal);

        var text = File.ReadAllText(_scratch["model.json"]).Replace("0.8,0.7,0.9]", "8,0.7,0.9]");
        IsRefused(() => DeviceModel.Load(_scratch.Write("broken.json", text)), "video-card curves");
    }

    [Fact]
    public void A_refit_keeps_the_latest_curves_and_a_fit_lists_what_it_passes_over()
    {
        Patch[] patches = [.. Ideal(3), new(Rgb.Grey(1), new(9, 9, 9)) { Name = "Checker white" }];
        var model = DeviceModel.Fit(new(patches) { VideoCardCurves = new(Entries) });
        Assert.Contains(model.Report.Warnings, warning => warning.StartsWith("Left out line 28", StringComparison.Ordinal));
        Check(null, Entries, warns: true);
        Check(new(Entries), Entries, warns: false);
        Check(new([default, Rgb.Grey(1)]), [default, Rgb.Grey(1)], warns: true);

        void Check(VideoCardCurves? curves, Rgb[] kept, bool warns)
        {
            var refitted = model.Refit(new(Ideal(3)) { VideoCardCurves = curves });
            Assert.Equal(kept, refitted.Readings.VideoCardCurves!.Entries);
            Assert.Equal(warns, refitted.LatestReport.Warnings.Any(warning => warning.Contains("video-card curves")));
        }
    }

    private static IEnumerable<Patch> Ideal(int side) => Enumerable.Range(0, side * side * side)
        .Select(node => CubeLattice.Place(node, side))
        .Select(drive => new Patch(drive, ColourDevice.Standard("p3-dci").Forward(drive)));
}
