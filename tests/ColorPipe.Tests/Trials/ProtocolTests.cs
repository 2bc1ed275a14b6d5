using ColorPipe.Trials;

namespace ColorPipe.Tests;

public sealed class ProtocolTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_JND_test_keeps_its_papers_start_times_and_lasts_a_minute()
    {
        var phases = Phases("jnd");
        Assert.Equal(
            [0, 5, 6, 11, 12, 17, 18, 23, 24, 29, 30, 35, 36, 41, 60],
            Enumerable.Range(0, phases.Count + 1).Select(count => phases.Take(count).Sum(phase => phase.Seconds!.Value)));
        Assert.Equal("ABABABA", string.Concat(phases.Where(phase => phase.HasPicture).Select(phase => phase.Show[0])));
    }

    [Fact]
    public void DSCRQS_shows_film_twice_and_then_asks_four_criteria_of_both_looks()
    {
        Assert.Equal(
            "Film10 Grey3 Film10 Grey3 A5 Grey3 B5 Grey3 A5 Grey3 B5 Grey30",
            string.Join(' ', Phases("dscrqs").Skip(1).Select(phase => $"{phase.Show[0]}{phase.Seconds}")));
        Assert.Equal(8, Assert.Single(Phases("dscrqs"), phase => phase.Ask.Count > 0).Ask.Count);
        Assert.Equal(["hue", "saturation", "contrast", "white"], TrialProtocol.Load("dscrqs").Spec.Criteria);
    }

    [Fact]
    public void The_butterfly_adapts_for_15_seconds_and_votes_for_5_on_0_to_3()
    {
        Assert.Equal((15, 5), (Phases("butterfly")[1].Seconds, Phases("butterfly")[^1].Seconds));
        Assert.All(
            TrialProtocol.Load("butterfly").Spec.Questions, question => Assert.Equal((0, 3), (question.Best, question.Worst)));
        Assert.True(Assert.Single(Phases("butterfly-comments")) is { Untimed: true, HasPicture: true, Ask: ["comment"] });
    }

    [Fact]
    public void Creative_intent_has_two_sliders_seven_artefacts_and_eight_training_trials()
    {
        var protocol = TrialProtocol.Load("creative-intent").Spec;
        Assert.Equal(2, protocol.Questions.Count(question => question is { Kind: QuestionKind.Slider, Worst: 0, Best: 100 }));
        Assert.Equal((7, 8), (protocol.Questions.Count(question => question.Kind == QuestionKind.Artefact), protocol.Training));
    }

    [Fact]
    public void Every_printed_protocol_reads_back_as_a_labs_own() => Assert.All(TrialProtocol.BuiltInNames, name =>
    {
        var own = TrialProtocol.Load(_files.Write("own.json", Run.Tool("trial", "protocol", name).Succeeds().Out)).Spec;
        Assert.Equal((name, 0.1, 25, 5), (own.Name, own.Repeats, own.SittingMinutes, own.BreakMinutes));
    });

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "newer")]
    [InlineData("\"version\": 1,", "", "no version")]
    [InlineData("colorpipe-protocol", "colorpipe-model", "not a trial protocol")]
    [InlineData("\"training\"", "\"trainning\"", "line 9: 'trainning'")]
    [InlineData("\"training\": 1,", "\"training\": 1", "line 10")]
    [InlineData("\"kind\": \"text\",", "", "lacks 'kind'")]
    [InlineData("\"split\"", "\"wipe\"", "phases[1].layout")]
    [InlineData("[\"a\", \"b\"]", "[\"a\", null]", "null")]
    [InlineData("[\"a\", \"b\"]", "[\"a\", \"test\"]", "without the other")]
    [InlineData("\"seconds\": 0.1,", "", "phase 1 has no moving picture")]
    [InlineData("\"seconds\": 0.1,", "\"seconds\": 1e9,", "phase 1 must last")]
    [InlineData("TRIAL {trial}", "{condition}", "phase 1 has text")]
    [InlineData("\"gap\", \"better\"", "\"better\"", "'gap' is asked in no phase")]
    [InlineData("\"The same\", ", "", "a label for each")]
    public void A_protocol_that_cannot_run_is_refused(string sound, string broken, string cause) =>
        Run.Tool("trial", "protocol", _files.Write("own.json", File.ReadAllText(TrialBench.Brief).Replace(sound, broken)))
            .IsRefused("own.json", cause);

    private static IReadOnlyList<Phase> Phases(string name) => TrialProtocol.Load(name).Spec.Phases;
}
