using ColorPipe.Media;
using ColorPipe.Trials;
using static ColorPipe.Tests.TrialBench;

namespace ColorPipe.Tests;

public sealed class LadderTests : IDisposable
{
    private readonly TrialBench _bench = new();

    // A diagonal ramp, with a bright bar inside the block at (16, 8).
    private readonly Picture _scene = Draw(45, 27, (x, y) =>
    {
        var level = x is 18 or 19 && y is > 9 and < 14 ? 50000 : 12000 + 331 * x + 97 * y;
        return (level, level, level);
    });

    public LadderTests()
    {
        _scene.Save(_bench.Files["scene/f.1.dpx"]);
        _scene.Save(_bench.Files["scene/f.2.dpx"]);
        _bench.Files.Write("clips.csv", "clip,path,defect\nwall,scene,\ntext,scene,Mosquito\n");
        Run.Tool("trial", "ladder", "--clips", _bench.Files["clips.csv"], "-o", _bench.Files["up"], "--rungs", "4").Succeeds();
    }

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Each_ladder_rises_steadily() => Assert.All(["blocking", "mosquito", "contouring"], defect =>
    {
        var errors = Enumerable.Range(1, 4).Select(level => Math.Sqrt(Changes($"{defect}-{level}").Sum(at => Math.Pow(at.By, 2))))
            .ToList();
        Assert.True(errors[0] > 0);
        Assert.All(errors.Index(), error => Assert.InRange(error.Item / errors[0] / (error.Index + 1), 0.85, 1.15));
    });

    [Fact]
    public void Each_rung_has_its_own_defect_alone()
    {
        var blocks = Changes("blocking-4").GroupBy(at => (at.X / 8, at.Y / 8));
        Assert.All(blocks, block => Assert.Single(block.DistinctBy(at => at.Value / 4)));
        Assert.All(
            Changes("contouring-4"), at => Assert.Equal(Math.Round(at.Value / 65535.0 * 32), at.Value / 65535.0 * 32, 0.001));
        var ripples = Changes("mosquito-4").Where(at => at.By != 0).ToList();
        Assert.All(ripples, at => Assert.Equal((2, 1), (at.X / 8, at.Y / 8)));
        Assert.InRange(ripples.Sum(at => at.By), -64, 64);
        Assert.NotEqual(Changes("mosquito-4"), Changes("mosquito-4", frame: 2));
    }

    [Fact]
    public void The_JND_plan_pairs_the_rungs_within_each_ladder_and_trains_on_the_plainest()
    {
        var trials = _bench.Plan("jnd", _bench.Options with { Conditions = _bench.Files["up/conditions.csv"] }).Spec.Trials;
        Assert.Equal(4 * 10, trials.Count(trial => trial.Role == ScoreRole.Test));
        Assert.All(trials, trial => Assert.True(trial.Reference == "reference" || trial.Reference[..^1] == trial.Test[..^1]));
        Assert.Equal(
            ["reference blocking-4", "reference contouring-4", "reference mosquito-4"],
            trials.Take(3).Select(trial => $"{trial.Reference} {trial.Test}").Order());
        Assert.Equal(4, Directory.GetDirectories(_bench.Files["up/text"]).Length);
    }

    private List<(int X, int Y, int Value, int By)> Changes(string rung, int frame = 1)
    {
        var picture = Picture.Load(_bench.Files[$"up/wall/{rung}/frame.000000{frame}.dpx"]).ConvertTo(_scene.Format);
        return
        [
            .. from y in Enumerable.Range(0, _scene.Height)
               from x in Enumerable.Range(0, _scene.Width)
               select (x, y, At(picture, x, y).G, At(picture, x, y).G - At(_scene, x, y).G),
        ];
    }
}
