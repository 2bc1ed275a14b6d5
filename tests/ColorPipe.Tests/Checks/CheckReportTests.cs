using ColorPipe.Simulation;

namespace ColorPipe.Tests.Checks;

public sealed class CheckReportTests : IDisposable
{
    private const string Name = "<script>alert(1)</script>";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public Task Verify_shows_its_mapping_and_causes() => Shows(
        Bench.Dimmed(0.7), ["verify", "--reference", "p3-dci", "--target", _scratch.SaveModel()], "Out of tolerance",
        "--white fit", "Gamut mapping");

    [SkippableFact]
    public Task Conform_shows_what_was_not_measured() => Shows(
        new SimulatedCinema { Gamma = 2.8 }.Read(Charts.ForConformance(centreOnly: true)), ["conform", "--room", "theatre"],
        "Does not conform", "Not measured", "2.800");

    [SkippableFact]
    public Task Drift_shows_its_trend()
    {
        string[] command = ["drift", "--baseline", _scratch.SaveModel(), "--history", _scratch["history"], "--projector", Name];
        foreach (var month in (int[])[1, 2, 3])
        {
            var path = _scratch.Save("check.ti3", Bench.Dimmed(1 - 0.015 * month, month));
            Run.Tool([.. command, path, "--date", $"2026-0{month}-01"]).Succeeds();
        }

        return Shows(
            Bench.Dimmed(0.94), [.. command, "--date", "2026-04-01", "--reference", "rec709"], "Refit",
            "its tolerance about 2026-03", "Saturation");
    }

    private async Task Shows(MeasurementSet readings, string[] command, string verdict, params string[] words)
    {
        var named = new MeasurementSet(
            readings.Patches.Select(patch => patch with { Name = Name }))
        {
            Device = Name,
            Instrument = Name,
            IsDcdm = readings.IsDcdm
        };
        var run = Run.Tool([.. command, _scratch.Save("readings.csv", named), "--report", _scratch["report.html"]]);
        Assert.True(run.ExitCode == 1, run.Error);
        await using var browser = await Browser.OpenReport(_scratch["report.html"]);
        Assert.StartsWith(verdict, await browser.Text(".verdict strong"), StringComparison.Ordinal);
        Assert.InRange(await browser.Page.Locator("figure:has(svg)").CountAsync(), 4, 12);
        var text = await browser.Text();
        Assert.All([Name, .. words], word => Assert.Contains(word, text, StringComparison.Ordinal));
    }
}
