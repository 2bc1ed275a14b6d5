using System.Net;
using ColorPipe.Trials;

namespace ColorPipe.Tests;

/// <summary>Groups of viewers who take the same plan, one after another.</summary>
public sealed class ViewerGroupTests : IDisposable
{
    private readonly TrialBench _bench = new();
    private readonly TrialPlan _plan;

    public ViewerGroupTests() => _plan = _bench.Plan(TrialBench.Brief);

    private string Database => _bench.Files["plan.db"];

    private IEnumerable<(string, double)> Scores =>
        VoteDatabase.ReadScores(Database).Select(score => (score.Subject, score.Value!.Value));

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    public async Task A_later_group_leaves_the_earlier_answers_and_the_earlier_codes_no_longer_vote(int from, bool afterTheEnd)
    {
        var earlier = await RunFirstGroup(afterTheEnd);
        IReadOnlyList<ViewerCode> later;
        await using (var live = new LiveTrial(_plan, Database, from))
        {
            later = live.Run.Codes;
            await OpenLastTrial(live);
            Assert.Equal(HttpStatusCode.Unauthorized, await Vote(live, earlier[0], "99"));
            Assert.Equal(HttpStatusCode.Unauthorized, await Vote(live, earlier[1], "99"));
            using var phone = new TrialClient(live.Run.VotingPages[0], "/booth", later[0].Code);
            var questions = (await phone.View()).GetProperty("questions").EnumerateArray();
            Assert.All(questions, question => Assert.Equal("", question.GetProperty("answer").GetString()));
            Assert.Equal(HttpStatusCode.OK, await Vote(live, later[0], "20"));
        }

        // The later group stays the present one when its run is taken up again.
        await using var resumed = new LiveTrial(_plan, Database);
        await resumed.Operator.Reach(_plan.TrialRoles.Count);
        Assert.Equal(HttpStatusCode.Unauthorized, await Vote(resumed, earlier[0], "99"));
        Assert.Equal(HttpStatusCode.OK, await Vote(resumed, later[0], "21"));
        Assert.Equal(HttpStatusCode.OK, await Vote(resumed, later[1], "30"));
        Assert.Equal([("V1", 10), ("V1 (2)", 21), ("V2", 30)], Scores);
    }

    [Fact]
    public async Task Going_back_in_an_unfinished_run_keeps_the_group_and_its_codes()
    {
        var codes = await RunFirstGroup(toTheEnd: false);
        await using var live = new LiveTrial(_plan, Database, from: 2);
        await OpenLastTrial(live);
        Assert.Equal(HttpStatusCode.OK, await Vote(live, codes[0], "11"));
        Assert.Equal([("V1", 11)], Scores);
    }

    [Fact]
    public void A_later_viewer_is_not_merged_with_a_planned_one_of_a_like_name()
    {
        var viewers = _bench.Files.Write("viewers.csv", "viewer\nAda\nAda (2)\n");
        var plan = _bench.Plan(TrialBench.Brief, _bench.Options with { Viewers = viewers });
        using var store = VoteStore.OpenOrCreate(Database, plan);
        store.Save([new("Ada", 2, "hue-a", "1") { Turn = 2 }, new("Ada (2)", 2, "hue-a", "2")]);
        Assert.Equal([("Ada (2)'", 1), ("Ada (2)", 2)], Scores);
    }

    private async Task<IReadOnlyList<ViewerCode>> RunFirstGroup(bool toTheEnd)
    {
        await using var live = new LiveTrial(_plan, Database);
        await OpenLastTrial(live);
        Assert.Equal(HttpStatusCode.OK, await Vote(live, live.Run.Codes[0], "10"));
        if (toTheEnd)
        {
            await live.Operator.Leave(_plan.TrialRoles.Count);
            Assert.True((await live.Report).IsFinished);
        }

        return live.Run.Codes;
    }

    private async Task OpenLastTrial(LiveTrial live)
    {
        await live.Operator.Send(new { action = "trial", value = _plan.TrialRoles.Count });
        await live.Operator.Reach(_plan.TrialRoles.Count);
    }

    private async Task<HttpStatusCode> Vote(LiveTrial live, ViewerCode code, string answer)
    {
        using var phone = new TrialClient(live.Run.VotingPages[0], "/booth", code.Code);
        return await phone.Vote(_plan.TrialRoles.Count, "hue-a", answer);
    }
}
