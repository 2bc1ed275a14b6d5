using System.Text;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

public sealed class PlanTests : IDisposable
{
    private readonly TrialBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_generator_is_SplitMix64() =>
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / Math.Pow(2, 53), new SeededRandom(0).Next());

    [Fact]
    public void The_frozen_plan_still_reads_and_its_seed_still_draws_it()
    {
        var frozen = TrialPlan.Load(TrialBench.Sample("plan-1.json"));
        Assert.Equal((7, (32, 18), 24), (frozen.Seed, frozen.Size, frozen.FrameRate));
        Assert.Equal(frozen.Spec.Trials, _bench.Plan(TrialBench.Brief, _bench.Options with { Seed = 7 }).Spec.Trials);
    }

    [Fact]
    public void Every_order_is_complete_balanced_spread_and_within_its_sittings()
    {
        var orders = new HashSet<string>();
        for (var seed = 0; seed < 24; seed++)
        {
            var (clips, conditions) = (2 + seed % 7, 4 + seed % 3 * 6);
            _bench.Enlarge(clips, conditions);
            var plan = _bench.Plan("ds3pds", _bench.Options with { Seed = seed });
            var (trials, tenth) = (plan.Spec.Trials, (clips * conditions + 9) / 10);
            var tests = trials.Where(trial => trial.Role == ScoreRole.Test).ToList();
            Assert.Equal(clips * conditions, tests.DistinctBy(trial => (trial.Clip, trial.Test)).Count());
            Assert.Equal(3 + clips * conditions + 2 * tenth, trials.Count);
            Assert.All(trials.Take(3), trial => Assert.Equal(ScoreRole.Training, trial.Role));
            Assert.Equal(tenth, trials.Count(trial => trial is { Role: ScoreRole.HiddenReference, Test: "reference" }));
            Assert.All(trials.Where(trial => trial.Role == ScoreRole.Repeat), repeat => Assert.Contains(
                tests, first => first.Number < repeat.Number
                    && (first.Clip, first.Test, first.Half) == (repeat.Clip, repeat.Test, repeat.Half)));
            var configurations = tests.CountBy(trial => (trial.Half, trial.TestIsA)).Select(count => count.Value).ToList();
            Assert.True(configurations.Count == 4 && configurations.Max() - configurations.Min() <= 1);
            Assert.True(clips == 2 || trials.Skip(3).Zip(trials.Skip(4)).All(pair => pair.First.Clip != pair.Second.Clip));
            Assert.All(plan.Sittings, sitting => Assert.InRange(sitting.TotalMinutes, 0, 25));
            Assert.True(orders.Add(string.Concat(trials)));
        }
    }

    [Fact]
    public void Minute_long_trials_are_shared_evenly_between_the_fewest_sittings()
    {
        // 3 clips of 10 pairs, 3 repeats and 3 for training: 36 minutes, and two cards of 5 s a sitting.
        _bench.Enlarge(3, 4);
        var plan = _bench.Plan("jnd");
        Assert.Equal([1090, 1090], plan.Sittings.Select(sitting => sitting.TotalSeconds));
        Assert.Equal(2180 + 300, plan.Duration.TotalSeconds);
    }

    [Fact]
    public void A_clip_may_be_kept_for_training_or_for_one_criterion()
    {
        _bench.Files.Write("clips.csv", "clip,path,training,criterion\nintro,night,yes,\nface,night,,Hue\nsky,night,no,\n");
        var trials = _bench.Plan("butterfly").Spec.Trials;
        Assert.All(trials, trial => Assert.Equal(trial.Role == ScoreRole.Training, trial.Clip == "intro"));
        Assert.Equal(
            ["face hue", "sky contrast", "sky hue", "sky saturation", "sky white"],
            trials.Where(trial => trial.Role == ScoreRole.Test).Select(trial => $"{trial.Clip} {trial.Criterion}").Order());
    }

    [Fact]
    public void Viewers_carry_their_seats_and_screening_however_the_list_is_saved()
    {
        var text = "Panel of May\r\nViewer;Seat distance (H);Acuity;Color Vision;Eye\r\n"
            + "Zoë;1,5;20/20;pass;left\r\nV2;4H;6/12;yes;\r\n;;;;\r\n";
        var plan =
            _bench.Plan("dspds", _bench.Options with { Viewers = _bench.Files.Write("v.csv", Encoding.Unicode.GetBytes(text)) });
        Assert.Equal(
            [("Zoë", 1.5, true, "left"), ("V2", 4, false, "")],
            plan.Spec.Viewers.Select(one => (one.Name, one.Distance!.Value, one.PassedScreening!.Value, one.Background!["Eye"])));
        Assert.Equal(["Failed the vision screening: V2.", "Seated farther than 3 H: V2."], plan.Notes);
    }

    [Fact]
    public void A_misspelt_column_is_pointed_out()
    {
        _bench.Files.Write("looks.csv", "condition,luts,notes\nwarm,yellow.cube,new\n");
        Assert.Matches("'luts' is not used.*\n'reference' and 'warm' show the same", _bench.PlanByTool("dspds").Succeeds().Error);
    }

    [Fact]
    public void A_list_of_names_alone_keeps_their_spaces()
    {
        var viewers = _bench.Files.Write("v.csv", "Viewer\nFront left\nSeat 12\n");
        Assert.Equal(["Front left", "Seat 12"], _bench.Plan("dspds", _bench.Options with { Viewers = viewers }).Viewers);
    }

    [Theory]
    [InlineData("clips.csv", "clip,path\na,night\nA,night\n", "line 3: 'A' is in the list twice")]
    [InlineData("clips.csv", "clip,path\n../a,night\n", "no slash")]
    [InlineData("clips.csv", "clip,path\na,dawn.dpx\n", "dawn.dpx")]
    [InlineData("clips.csv", "a,night\n", "add that header")]
    [InlineData("looks.csv", "condition,path\na,night\n", "{clip}")]
    [InlineData("looks.csv", "condition,path\na,{clip}/f.1.dpx\n", "give it away")]
    [InlineData("looks.csv", "condition,role\na,reference\nb,reference\n", "line 3")]
    [InlineData("looks.csv", "condition\nreference\n", "no clip meets a test condition")]
    public void A_list_that_would_spoil_the_test_is_refused(string list, string text, string cause)
    {
        _bench.Files.Write(list, text);
        _bench.PlanByTool("dspds").IsRefused(cause);
        Assert.False(File.Exists(_bench.Files["plan.json"]));
    }

    [Fact]
    public void Too_many_trials_and_outputs_over_inputs_are_refused()
    {
        _bench.PlanByTool("dspds", "--sheets", _bench.Files["yellow.cube"]).IsRefused("replace");
        _bench.PlanByTool("dspds", "--form", _bench.Files["clips.csv"]).IsRefused("may hold answers");
        _bench.Enlarge(20, 30);
        _bench.PlanByTool("jnd").IsRefused("5000 trials");
    }

    [Theory]
    [InlineData("\"colorpipe-plan\",\n  \"version\": 1", "\"colorpipe-plan\",\n  \"version\": 2", "newer")]
    [InlineData("\"number\": 2", "\"number\": 9", "trials")]
    [InlineData("\"width\": 32", "\"width\": 2000000000", "raster")]
    public void A_damaged_or_newer_plan_is_refused(string sound, string broken, string cause) =>
        Run.Tool(
            "trial", "render",
            _bench.Files.Write("p.json", File.ReadAllText(TrialBench.Sample("plan-1.json")).Replace(sound, broken)),
            "-o", _bench.Files["out"]).IsRefused("p.json", cause);

    [Fact]
    public void A_plan_moves_with_its_folder_but_notices_a_changed_look()
    {
        var moved = _bench.Files.Write("plan.json", File.ReadAllBytes(TrialBench.Sample("plan-1.json")));
        Assert.Equal(_bench.Files["harbour"], TrialPlan.Load(moved).Spec.Clips[0].Path);
        _bench.PlanByTool("dspds").Succeeds();
        Lut.Sample(2, colour => colour).Save(_bench.Files["yellow.cube"]);
        Run.Tool("trial", "render", moved, "-o", _bench.Files["out"]).IsRefused("yellow.cube", "has changed");
    }
}
