using static ColorPipe.Tests.Readings;

namespace ColorPipe.Tests;

public class MeasurementWritingTests
{
    private static readonly string?[] Names = [null, "=1+1", "a, \"b\"; c", "#1 écran", "'-x"];

    [Theory]
    [InlineData("set.csv", false, false)]
    [InlineData("set.csv", true, true)]
    [InlineData("set.ti3", false, true)]
    [InlineData("set.ti3", true, false)]
    public void A_saved_set_reads_back_the_same_in_any_culture(string name, bool isRelative, bool isDcdm)
    {
        using var scratch = new Scratch();
        var random = new Random(5);
        var patches = Enumerable.Range(0, 50).Select(i => new Patch(
            i == 0 ? Rgb.Grey(1) : new(random.NextDouble(), random.NextDouble(), random.NextDouble()),
            new(40 * random.NextDouble(), i == 0 ? 48 : 40 * random.NextDouble(), 1e-5 * random.NextDouble()))
        {
            Name = Names[i % Names.Length],
            Position = i % 10 == 9 ? null : (ScreenPosition)(i % 10),
        });
        var set = new MeasurementSet(patches)
        {
            Device = "Room \"A\", =left",
            Instrument = "Probe #2",
            Measured = new(2025, 6, 4, 3, 24, 5),
            IsRelative = isRelative,
            IsDcdm = isDcdm,
        };
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        try
        {
            set.Save(scratch[name], "Simulated readings,\nnot measured.");
            var back = MeasurementSet.Load(scratch[name]);
            AreSame(set.Patches, back.Patches, name == "set.csv" ? 1e-9 : 2e-6);
            Assert.Equal(set.Patches.Select(p => (p.Name, p.Position)), back.Patches.Select(p => (p.Name, p.Position)));
            Assert.Equal((set.Device, set.Instrument, set.Measured), (back.Device, back.Instrument, back.Measured));
            Assert.Equal((isRelative, isDcdm), (back.IsRelative, back.IsDcdm));
            Assert.Contains("# Simulated readings,\n# not measured.\n", File.ReadAllText(scratch[name]));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(255)]
    public void A_filled_in_chart_reads_as_measurements_even_where_it_looks_like_legal_range(int scale)
    {
        using var scratch = new Scratch();
        var chart = new Chart([Rgb.Grey(16 / 255.0), Rgb.Grey(235 / 255.0)]);
        chart.Save(scratch["chart.csv"], scale);
        var set = Read(File.ReadAllText(scratch["chart.csv"]).Replace(",,,", ",4,5,6"));
        AreSame([.. chart.Patches.Select(patch => new Patch(patch.Rgb, new(4, 5, 6)))], set.Patches, 1e-7);
    }

    [Fact]
    public void A_DCDM_chart_is_written_in_codes()
    {
        using var scratch = new Scratch();
        var white = new Rgb(3794 / 4095.0, 3960 / 4095.0, 3890 / 4095.0);
        new Chart([new ChartPatch(white, "White", ScreenPosition.TopLeft)]) { IsDcdm = true }.Save(scratch["chart.csv"]);
        Assert.Equal("X',Y',Z',X,Y,Z,name,position\n3794,3960,3890,,,,White,top-left\n", File.ReadAllText(scratch["chart.csv"]));
    }

    [Fact]
    public void A_ti3_has_eight_digits()
    {
        using var scratch = new Scratch();
        new MeasurementSet([new(Rgb.Grey(1 / 3.0), new(200 / 3.0, 1, 0.002 / 3))]).Save(scratch["a.ti3"]);
        Assert.Contains(" 33.333333 66.666667 1.0 0.00066666667\n", File.ReadAllText(scratch["a.ti3"]));
    }

    [Fact]
    public void An_unknown_extension_writes_nothing()
    {
        using var scratch = new Scratch();
        Assert.Throws<ColorPipeException>(() => Read(Csv).Save(scratch["set.xlsx"]));
        Assert.Throws<ColorPipeException>(() => new Chart([Rgb.Grey(1)]).Save(scratch["chart.ti3"]));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [SkippableFact]
    public void Argyll_measures_our_chart_and_profiles_our_ti3()
    {
        using var scratch = new Scratch();
        var drives = Enumerable.Range(0, 27).Select(i => new Rgb(i % 3 / 2.0, i / 3 % 3 / 2.0, i / 9 / 2.0)).ToList();
        var toXyz = Primaries.Rec709.ToXyz();
        var display = drives.ConvertAll(
            c => new Patch(c, (toXyz * ((Vector3D)c).Map(v => v * v)).AsXyz() * 48) { Name = "a \"b\"" });
        new MeasurementSet(display).Save(scratch["display.ti3"], "Simulated.");
        Run.Peer("colprof", "-ql", "-aG", scratch["display"]).Succeeds();

        new Chart(drives.Select((drive, i) => new ChartPatch(drive, i == 0 ? "Black 1" : null))).Save(scratch["chart.ti1"]);
        Run.Peer("fakeread", Directory.GetFiles(scratch.Folder, "display.ic?").Single(), scratch["chart"]).Succeeds();
        AreSame(display, MeasurementSet.Load(scratch["chart.ti3"], new() { WhiteLuminance = 48 }).Patches, 0.1);
    }
}
