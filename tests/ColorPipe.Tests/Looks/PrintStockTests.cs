using System.Text;
using ColorPipe.Simulation;
using static System.FormattableString;

namespace ColorPipe.Tests.Looks;

public sealed class PrintStockTests : IDisposable
{
    private static readonly Rgb Aim = Rgb.Grey(445.0 / 1023);

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Stocks => [.. PrintStock.Names];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Stocks))]
    public void The_aim_patch_is_neutral_at_a_visual_density_of_one(string name)
    {
        var stock = Stock($"{name}:lamp=d65");
        var patch = stock.Forward(Aim);
        Assert.Equal(1, -Math.Log10(patch.Y / stock.OpenGate.Y), 1e-4);
        Assert.Equal(0, Chromaticity.FromXyz(patch).DeltaUvPrime(Chromaticity.D65), 2e-4);

        // Kodak's laboratory aim, in Status A, under the usual lamp.
        var xenon = Stock(name);
        var densities = xenon.Dyes.Densities(xenon.Curves.Aim, DyeSpectra.StatusA);
        Assert.InRange((densities - new Vector3D(1.09, 1.06, 1.03)).Abs().Max, 0, 0.05);
        Assert.Equal(0, Chromaticity.FromXyz(xenon.Forward(Aim)).DeltaUvPrime(Illuminant.Xenon.White), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Stocks))]
    public void More_code_never_gives_less_light(string name)
    {
        var stock = Stock(name);
        foreach (var drive in Truth.Colours(200))
        {
            Assert.All([0, 1, 2], channel => Assert.True(
                stock.Forward((drive + Vector3D.Axis(channel) * 0.01).AsRgb()).Y >= stock.Forward(drive).Y));
        }
    }

    [Fact]
    public void Flare_is_a_share_of_white()
    {
        var (plain, flared) = (Stock("kodak-2383"), Stock("KODAK-2383:flare=0.01:luminance=100"));
        Assert.Equal(100, flared.White.Y, 1e-9);
        Assert.Equal((plain.Forward(default).Y / 48 + 0.01) / 1.01, flared.Forward(default).Y / 100, 1e-9);
    }

    [Fact]
    public void Printer_lights_change_exposure_even_at_the_ends_of_the_code()
    {
        // Eight points are 0.2 of log exposure, which is 100 codes.
        var stock = Stock("kodak-2383");
        var options = new LookOptions { White = WhiteMapping.Absolute, Black = BlackMapping.Clip, PrinterLights = (8, 8, 8) };
        var timed = new WantedColours(stock, ColourDevice.Standard("p3-dci"), options);
        Assert.Equal(stock.Forward(Aim).Y, timed.At(Rgb.Grey(545.0 / 1023)).Y, 1e-9);
        Assert.True(timed.At(default).Y < timed.At(Rgb.Grey(50.0 / 1023)).Y);
    }

    [SkippableFact]
    public void The_figures_follow_the_datasheets()
    {
        foreach (var (name, file) in StockTrial.Datasheets)
        {
            var (curves, dyes) = StockCurves.Read(Needs.Data(file)).Misfit(Datasheet.Find(name)!);
            Assert.InRange(Math.Max(curves.Mean, dyes.Mean), 0, 0.006);
            Assert.InRange(Math.Max(curves.Max, dyes.Max), 0, 0.03);
        }
    }

    [SkippableFact]
    public void The_figures_are_what_the_fit_gives()
    {
        var (name, file) = StockTrial.Datasheets[0];
        Assert.InRange(Truth.Error(PrintStock.Load(Needs.Data(file)), Stock(name).Forward).Max, 0, 0.05);
    }

    [SkippableFact]
    public void Kodak_2383_is_near_the_LUT_of_Resolve() =>
        Assert.InRange(StockTrial.Against(Stock("kodak-2383"), Lut.Load(Needs.Data(StockTrial.Resolve2383))).Mean, 0, 2.5);

    [Fact]
    public void A_labs_table_is_a_device_with_changes()
    {
        var path = _scratch.Write("lab.csv", Table().Replace(',', ';').Replace('.', ','));
        var run = Run.Tool("0.4349951 0.4349951 0.4349951"u8.ToArray(), "eval", $"{path}:lamp=d65").Succeeds();
        Assert.Contains("datasheet model, not a measurement", run.Error);
        var xyz = Array.ConvertAll(run.Out.Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(0, Chromaticity.FromXyz(new(xyz[0], xyz[1], xyz[2])).DeltaUvPrime(Chromaticity.D65), 2e-4);
        Run.Tool("chart", "--preset", "verify", "--reference", $"{path}:lamp=d65", "-o", path).IsRefused("lab.csv", "input");
    }

    [Theory]
    [InlineData("sensitometric_curve,1,", "other,1,", "the green sensitometric_curve (index 1) has 0 points")]
    [InlineData("spectral_density,2,400,", "spectral_density,7,400,", "'7' is no layer")]
    [InlineData("sensitometric_curve,0,1,2.1", "sensitometric_curve,0,1,210", "is no density")]
    [InlineData("spectral_density,0,", "spectral_density,0,0.", "give it from 400 to 700 nm")]
    public void A_broken_table_is_refused(string sound, string broken, string cause)
    {
        var path = _scratch.Write("lab.csv", Table().Replace(sound, broken));
        Assert.Contains(cause, Assert.Throws<ColorPipeException>(() => PrintStock.Load(path)).Message);
    }

    [Fact]
    public void A_refit_follows_a_labs_print_and_is_an_ordinary_model()
    {
        var print = StockTrial.LabPrint();
        StockTrial.Read(print, 24).Save(_scratch["lab.ti3"]);
        var run = Run.Tool("refit", "kodak-2383", _scratch["lab.ti3"], "-o", _scratch["lab.json"]).Succeeds();
        Assert.Contains("datasheet model", run.Error);
        var model = DeviceModel.Load(_scratch["lab.json"]);
        Assert.Equal(ModelKind.Subtractive, model.Kind);
        Assert.InRange(StockTrial.OnPictures(Stock("kodak-2383"), print).Mean, 2, 10);
        Assert.InRange(StockTrial.OnPictures(model, print).Mean, 0, 0.6);
    }

    [Fact]
    public void A_refit_refuses_the_readings_of_a_display() => Assert.Contains(
        "not those of a print",
        Assert.Throws<ColorPipeException>(
            () => Stock("kodak-2383").Refit(StockTrial.Read(new SimulatedProjector().Light, 24))).Message);

    private static PrintStock Stock(string name) => (PrintStock)ColourDevice.Standard(name);

    /// <summary>The curves of a simulated stock.</summary>
    private static string Table()
    {
        var text = new StringBuilder("table,index,x,y\n");
        for (var layer = 0; layer < 3; layer++)
        {
            for (var step = 0; step <= 15; step++)
            {
                var (exposure, wavelength) = (step / 5.0 - 0.4, 400 + 20 * step);
                var dye = 0.02 + Math.Exp(-0.5 * Math.Pow((wavelength - 650 + 100 * layer) / 45.0, 2));
                var density = 0.1 + 4 / (1 + Math.Exp(5 - 5 * exposure));
                text.AppendLine(Invariant($"sensitometric_curve,{layer},{exposure:0.#},{density:0.####}"));
                text.AppendLine(Invariant($"spectral_density,{layer},{wavelength},{dye:0.####}"));
            }
        }

        return text.ToString();
    }
}
