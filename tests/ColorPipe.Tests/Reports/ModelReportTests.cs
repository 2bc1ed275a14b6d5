using System.Text.Json;
using ColorPipe.Media;
using ColorPipe.Simulation;

namespace ColorPipe.Tests;

/// <summary>The reports of <c>fit</c>, <c>refit</c> and <c>lut</c>.</summary>
public sealed class ModelReportTests : IDisposable
{
    private const string Name = "<script>alert(1)</script>";

    private readonly Compared _files = new();

    public void Dispose() => _files.Dispose();

    [SkippableFact]
    public async Task A_device_named_script_is_reported_with_the_figures_of_the_json()
    {
        Needs.Program("chromium");
        Read("full.ti3", 90, new());
        Read("new.ti3", 40, new() { Luminance = 44 });
        var fit = Json("fit", At("full.ti3"), "-o", At("m.json"), "--report", At("fit.html")).GetProperty("fit");
        var refit = Json("refit", At("m.json"), At("new.ti3"), "-o", At("n.json"), "--report", At("refit.html"))
            .GetProperty("refits")[0];
        var look = Json(
            "lut", "--reference", "rec709", "--target", At("m.json"), "--size", "9", "-o", At("l.cube"), "--report",
            At("lut.html"));
        (string Page, JsonElement Errors, string Format)[] pages =
        [
            ("fit.html", fit.GetProperty("crossValidated"), "F2"), ("refit.html", refit.GetProperty("crossValidated"), "F2"),
            ("lut.html", look.GetProperty("betweenNodes"), "F3"),
        ];
        foreach (var (page, errors, format) in pages)
        {
            await using var browser = await Browser.OpenReport(At(page));
            Assert.EndsWith(Name, await browser.Text("h1"));
            Assert.Contains(
                errors.GetProperty("mean").GetDouble().ToString(format, CultureInfo.InvariantCulture),
                await browser.Text(".verdict"));
            var titles = await browser.Page.Locator(".graph .title").AllTextContentsAsync();
            Assert.Equal(8, titles.Count);
            Assert.All(titles, title => Assert.Matches(@"\S \(.+\)$", title));
        }
    }

    [Fact]
    public void Only_what_the_target_cannot_show_is_marked()
    {
        // P3's green lies outside BT.709, and a grey of the same white inside.
        var picture = _files.Paint("p.png", 40, 10, (x, _) => x < 10 ? new(0, 1, 0) : Rgb.Grey(0.5));
        Lut("--picture", picture, "--report", At("r.html")).Succeeds();
        var page = File.ReadAllText(At("r.html"));
        Assert.Contains("25.0 % of the picture", page);
        var marked =
            Picture.Load(_files.Scratch.Write("m.png", Convert.FromBase64String(page.Split("base64,")[3].Split('\'')[0])));
        bool IsTinted(int x) =>
            Enumerable.Range(0, 10).Any(y => PixelAccess.Read(marked.View, x, y).Colour is var colour && colour.R != colour.G);
        Assert.Equal(Enumerable.Range(0, 10), Enumerable.Range(0, 40).Where(IsTinted));
    }

    [Fact]
    public void A_report_replaces_no_input_and_no_other_output()
    {
        var readings = _files.Scratch.Write("readings.html", "mine");
        Run.Tool("fit", readings, "-o", At("m.json"), "--report", readings).IsRefused("would replace");
        Run.Tool("fit", readings, "-o", At("m.html"), "--report", At("./m.html")).IsRefused("share this name");
        Lut("--report", At("r.pdf")).IsRefused(".html");
        Lut("--picture", readings).IsRefused("--report");
        Assert.Equal("mine", File.ReadAllText(readings));
        Assert.Single(Directory.GetFiles(_files.Scratch.Folder));
    }

    [Fact]
    public void Without_a_report_the_tool_needs_no_plotting_assembly()
    {
        string[] unwanted = ["ColorPipe.Reports", "Microsoft.", "xunit", "ColorPipe.Tests"];
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles()
            .Where(file => !unwanted.Any(file.Name.StartsWith)))
            file.CopyTo(At(file.Name));
        string[] arguments = ["lut", "--reference", "srgb", "--target", "rec709", "--size", "2", "-o", At("l.cube")];
        Assert.Contains("Wrote", Run.Process(new(At(Path.GetFileName(Run.ToolPath)), arguments)).Succeeds().Out);
    }

    [Fact]
    public void Drawing_prints_nothing()
    {
        Read("full.ti3", 60, new());
        string[] arguments = ["fit", At("full.ti3"), "-o", At("m.json")];
        var drawn = Run.Process(new(Run.ToolPath, [.. arguments, "--report", At("r.html")])).Succeeds();
        Assert.Equal(Run.Tool(arguments).Error, drawn.Error.ReplaceLineEndings("\n"));
    }

    private static JsonElement Json(params string[] arguments) =>
        JsonDocument.Parse(Run.Tool([.. arguments, "--json"]).Succeeds().Out).RootElement;

    private string At(string name) => _files.Scratch[name];

    private void Read(string name, int count, SimulatedProjector projector) =>
        new MeasurementSet(new SimulatedProbe().Read(projector.Light, count).Patches) { Device = Name }.Save(At(name));

    private Run Lut(params string[] options) =>
        Run.Tool(["lut", "--reference", "p3-d65", "--target", "rec709", "--size", "5", "-o", At("l.cube"), .. options]);
}
