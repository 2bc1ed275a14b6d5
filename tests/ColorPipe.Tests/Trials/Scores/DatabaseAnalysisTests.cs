using System.Text.Json;
using ColorPipe.Media;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

/// <summary>From a plan, through its vote database, to results. The viewers are simulated.</summary>
public sealed class DatabaseAnalysisTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Looks_shown_in_hidden_order_get_their_own_ratings()
    {
        var criteria = Analyse("dscrqs", "condition,role\nold,reference\nnew,\nworse,\n", (_, trial, question) =>
            trial.ConditionIn(question.About) switch { "new" => "80", "old" => "50", _ => "20" }).GetProperty("criteria");
        Assert.Equal(4, criteria.GetArrayLength());
        Assert.All(criteria.EnumerateArray(), criterion => Assert.Equal(
            [("new", 80, 1), ("old", 50, 2), ("worse", 20, 3)],
            criterion.GetProperty("ranking").EnumerateArray().Select(place => (
                place.GetProperty("name").GetString(), place.GetProperty("mean").GetDouble(),
                place.GetProperty("rank").GetInt32()))));
    }

    [Fact]
    public void A_planned_ladder_gives_chained_points()
    {
        // Of 40 viewers, Thurstone's model has this many prefer the weaker at 1, 2, 3 and 4 JND. A rung is 1 JND.
        int[] forWeaker = [20, 30, 36, 39, 40];
        static int Rung(string name) => char.IsAsciiDigit(name[^1]) ? name[^1] - '0' : 0;
        var conditions = "condition,series,level\nb1,blocking,10\nb2,blocking,20\nb3,blocking,30\nb4,blocking,40\n";
        var ladder = Analyse("jnd", conditions, (viewer, trial, _) =>
            viewer < forWeaker[Rung(trial.Test) - Rung(trial.Reference)] == trial.TestIsA ? "b" : "a").GetProperty("ladders")[0];
        var points = ladder.GetProperty("points").EnumerateArray().ToList();
        Panels.Near([10, 20, 30], points.Select(point => point.GetProperty("strength").GetProperty("value").GetDouble()), 1);
        Assert.All(points, point => Assert.True(point.GetProperty("isChained").GetBoolean()));
    }

    private JsonElement Analyse(string protocol, string conditions, Func<int, PlannedTrial, Question, string> answer)
    {
        new Picture(32, 18, new(ChannelLayout.Rgb, SampleType.Bits16)).Save(_scratch["still.dpx"]);
        var plan = TrialPlan.Create(TrialProtocol.Load(protocol), new()
        {
            Clips = _scratch.Write("clips.csv", "clip,path\nriver,still.dpx\n"),
            Conditions = _scratch.Write("conditions.csv", conditions),
            ViewerCount = 40,
        });
        var rows =
            from viewer in plan.Viewers.Index()
            from trial in plan.Spec.Trials
            from question in plan.Spec.QuestionsOf(trial)
            select $"{viewer.Item},{trial.Number},{question.Id},{answer(viewer.Index, trial, question)}\n";
        var answers = _scratch.Write("answers.csv", "viewer,trial,question,answer\n" + string.Concat(rows));
        VoteDatabase.Enter(_scratch["votes.db"], plan, answers);
        return JsonDocument.Parse(Run.Tool("trial", "analyse", _scratch["votes.db"], "--json").Succeeds().Out).RootElement;
    }
}
