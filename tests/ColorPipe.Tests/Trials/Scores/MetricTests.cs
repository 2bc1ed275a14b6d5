using System.Text.Json;
using ColorPipe.Simulation;
using ColorPipe.Trials;
using static ColorPipe.Tests.Panels;

namespace ColorPipe.Tests;

public class MetricTests
{
    private static readonly double[] Readings = [20, 24, 27, 30, 33, 36, 41, 45];

    // SciPy's SLSQP, with the slope held above zero at 2001 points: Pearson and its lower end, Spearman, RMSE and its upper
    // end, RMSE* and the outlier ratio.
    [Theory]
    [InlineData(
        new[] { 1.2, 1.5, 2.4, 2.3, 3.6, 4.1, 4.6, 4.7 }, new[] { 0.98516, 0.91725, 0.97619, 0.31349, 0.90084, 0.12763, 0.375 })]
    [InlineData(
        new[] { 1, 3.2, 3.4, 2.6, 2.4, 2.7, 3.1, 4.9 }, new[] { 0.89566, 0.51777, 0.40476, 0.64330, 1.84856, 0.41896, 0.75 })]
    [InlineData(
        new[] { 1.1, 1, 1.2, 2.5, 4.4, 4.9, 4.8, 4.6 }, new[] { 0.93402, 0.67097, 0.88095, 0.84605, 2.43117, 0.60953, 0.75 })]
    public void Agreement_is_as_SciPy_finds_it_whichever_way_the_metric_runs(double[] scores, double[] expected)
    {
        foreach (var sign in new[] { 1, -1 })
        {
            var fit = MetricAgreement.Of(
                "", [.. Readings.Zip(scores, (reading, score) => new MetricPoint("", sign * reading, score, 0.2))])!;
            Near(expected, [fit.Pearson.Value, fit.Pearson.Low, sign * fit.Spearman, fit.Rmse.Value, fit.Rmse.High, fit.RmseStar,
                fit.OutlierRatio], 2e-4);
        }
    }

    [Fact]
    public void The_mapping_never_turns_back_and_is_no_worse_than_a_line()
    {
        var random = new Random(6);
        for (var i = 0; i < 50; i++)
        {
            var scores = Array.ConvertAll(Readings, _ => random.NextNormal());
            var cubic = MonotonicCubic.Fit(Readings, scores);
            var steps = Enumerable.Range(80, 100).Select(at => cubic.At((at + 1) / 4.0) - cubic.At(at / 4.0)).ToList();
            Assert.True(steps.Min() > -1e-9 || steps.Max() < 1e-9);
            double Error(Func<double, double> map) => Readings.Zip(scores, (x, y) => Math.Pow(map(x) - y, 2)).Sum();
            Assert.True(Error(cubic.At) <= Error(MathNet.Numerics.Fit.LineFunc(Readings, scores)) + 1e-9);
        }
    }

    [Fact]
    public void Comparisons_find_their_stimuli_by_file_name_or_by_the_path_tested()
    {
        using var scratch = new Scratch();
        (string Name, string Test)[] files =
        [
            ("s0", "shared.mov"), ("S1", "shared.mov"), ("a", "out/s2.mov"), ("b", "out/s3/f.%04d.dpx"),
            ("c", "clips/fourth.mov"),
            ("s5", "x.mov"), ("stray", "out/s0-2.mov"),
        ];
        foreach (var (k, (name, test)) in files.Index())
            scratch.Write($"{name}.json",
                JsonSerializer.Serialize(new { test, overall = new { deltaE00 = k, psnr = k == 0 ? null : (int?)k } }));
        var scores = Ratings(6, 3, (j, i) => j + i)
            .Select(score => score.Stimulus == "s4" ? score with { File = "/lab/clips/fourth.mov" } : score);
        var analysis = ScoreAnalysis.Of(scores, new() { Metrics = MetricValue.Load(scratch.Folder) });
        Assert.Equal([0.0, 1, 2, 3, 4, 5], analysis.Metrics[0].Agreements[0].Points.Select(point => point.Metric));
        analysis.Warnings.Warns("'stray.json' match no");
        analysis.Warnings.Warns("'psnr' has no finite value for 's0'");
    }

    [Theory]
    [InlineData("m.csv", "stimulus,psnr\nother,30\n", "match no stimulus")]
    [InlineData("m.csv", "stimulus,psnr\nnight/28Mbps,30\nnight/28Mbps,31\n", "two values")]
    [InlineData("m.csv", "stimulus,psnr\nnight/28Mbps,30\nnight/16Mbps,high\n", "line 3")]
    [InlineData("m.json", "{\"test\": \"a\", \"overall\": {", "not whole JSON")]
    [InlineData("m.txt", "{\"test\": 1}", "not a comparison")]
    public void Bad_measurements_are_refused(string name, string text, string words)
    {
        using var scratch = new Scratch();
        Run.Tool("trial", "analyse", Sample("scores"), "--metric", scratch.Write(name, text)).IsRefused(words);
    }
}
