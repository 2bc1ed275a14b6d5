using System.Text.Json;
using ColorPipe.Trials;
using static ColorPipe.Tests.Panels;

namespace ColorPipe.Tests;

public sealed class ScoreFileTests : IDisposable
{
    private const string Long = "stimulus,subject,score\nx,A,1\nx,B,2.5\ny,A,3\ny,B,4\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Long)]
    [InlineData(
        "\uFEFFViewer scores, May\r\n\r\nViewer ID;Score (1-5);PVS\r\nA;1;x\r\nB;2,5;x\r\n;;\r\nA;3;y\r\nB;4;y\r\nC;n/a;y\r\n")]
    [InlineData("stimulus,subject,score\nx,A,1\nx,B,2.5\nstimulus,subject,score\ny,A,3\ny,B,4\nMean,,2.6\n")]
    [InlineData("stimulus,A,B,MOS\nx,1,2.5,1.75\ny,3,4,3.5\nAverage,2,3.25,\n")]
    [InlineData("A,B,stimulus\n1,2.5,x\n3,4,y\n")]
    [InlineData("Video test of May\nsubject\tage\tx\ty\nA\t31\t1\t3\nB\t45\t2.5\t4\n")]
    public void Long_and_wide_tables_read_alike_as_text_or_a_workbook(string text)
    {
        AssertScores(_scratch.Write("scores.csv", text));
        if (!text.Contains(';', StringComparison.Ordinal))
            AssertScores(_scratch.Write("scores.xlsx", Readings.Xlsx(text.Replace('\t', ','))));

        static void AssertScores(string path) => Assert.Equal(
            [("x", "A", 1), ("x", "B", 2.5), ("y", "A", 3), ("y", "B", 4)],
            ScoreSet.Load(path).Scores.Select(score => (score.Stimulus, score.Subject, score.Value!.Value)).Order());
    }

    [Fact]
    public void Spaces_that_look_alike_make_one_name_and_a_misspelt_one_is_pointed_out()
    {
        var analysis = ScoreAnalysis.Of(Load("stimulus,subject,score\nold town,A,1\nold\u00A0 town,B,2\nold twon,C,3\n").Scores);
        Assert.Equal([2, 1], analysis.Criteria[0].Stimuli.Select(mean => mean.Viewers));
        analysis.Warnings.Warns("only one viewer judged 'old twon'");
    }

    [Fact]
    public void An_answer_sheet_has_a_column_for_each_criterion()
    {
        var scores = Load("clip,condition,subject,seat distance,hue,contrast,comment\nnight,warm,A,1.5H,2,3,too red\n").Scores;
        Assert.Equal([("hue", 2, "too red"), ("contrast", 3, "")],
            scores.Select(score => (score.Criterion, score.Value!.Value, score.Comment)));
        Assert.Equal(("night/warm", 1.5), (scores[1].Stimulus, scores[1].SeatDistance!.Value));
    }

    [Fact]
    public void A_vote_is_a_letter_a_condition_or_no_preference() => Assert.Equal(
        [Preference.A, Preference.B, Preference.None],
        Load("subject,A,B,preferred\nv,ref,x-1,a\nv,ref,x-2,x-2\nv,ref,x-3,No preference\n")
            .Scores.Select(score => score.Pair!.Preferred));

    [Theory]
    [InlineData(Long + "z,A,2\nz,B,3\nw,A,3\nw,B,55\n", "55 of 'B' in line 9")]
    [InlineData(Long + "z,a,2\n", "differ only in case")]
    [InlineData("stimulus,A,,B\nx,1,2,3\n", "has no name")]
    [InlineData(Long + "z,A,\n", "no score in 1")]
    public void Slips_are_warned_of(string text, string words) => Load(text).Warnings.Warns(words);

    [Theory]
    [InlineData(Long + "z,A,good\n", "line 6")]
    [InlineData(Long + ",A,3\n", "no name under 'stimulus'")]
    [InlineData("stimulus,score\nx,1\n", "no row names the columns")]
    [InlineData(",A,B\nx,1,2\n", "no row names the columns")]
    [InlineData("stimulus,subject,score\n", "no scores")]
    [InlineData("stimulus,v1,v1\nx,1,2\n", "two columns")]
    [InlineData("stimulus,subject,score,role\nx,A,1,warmup\n", "hidden-reference")]
    [InlineData("subject,a,b,preferred\nv,B,A,A\n", "other names")]
    [InlineData(Long, "line 5", "--scale", "3..0")]
    [InlineData(Long, "--scale", "--scale", "1-5")]
    [InlineData(Long, "no viewer is called 'C'", "--without", "C")]
    [InlineData(Long, "every viewer", "--without", "A", "--without", "B")]
    public void Bad_input_is_refused(string text, string words, params string[] options) =>
        Run.Tool(["trial", "analyse", _scratch.Write("scores.csv", text), .. options]).IsRefused(words);

    [Fact]
    public void The_JSON_has_null_where_one_viewer_gives_no_interval()
    {
        var run = Run.Tool("trial", "analyse", _scratch.Write("scores.csv", Long), "--without", "B", "--json").Succeeds();
        var mean = JsonDocument.Parse(run.Out).RootElement.GetProperty("criteria")[0].GetProperty("stimuli")[1];
        Assert.Equal(
            (3, JsonValueKind.Null), (mean.GetProperty("mean").GetDouble(), mean.GetProperty("studentInterval").ValueKind));
    }

    [Fact]
    public void The_simulated_random_viewer_is_found_in_the_sample() =>
        Assert.Equal(["v16"], ScoreAnalysis.Of(ScoreSet.Load(Sample("scores")).Scores).With(ViewerDoubt.Erratic));

    [SkippableFact]
    public async Task The_report_shows_ratings_ladders_and_metrics_and_keeps_names_as_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        var remarks = _scratch.Write("more.csv", $"stimulus,subject,score,comment\n{Markup},{Markup},3,{Markup}\n");
        Run.Tool(
            "trial", "analyse", Sample("scores"), Sample("pairs"), remarks, "--report", _scratch["report.html"],
            "--metric", Sample("metrics"), Sample("ladder-metrics")).Succeeds();
        await using var page = await Browser.OpenReport(_scratch["report.html"]);
        var text = await page.Text();
        Assert.All([Markup, "Just-noticeable differences", "RMSE*", "Inconsistency"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal));
        Assert.Equal(9, await page.Page.Locator("figure").CountAsync());
    }

    private ScoreSet Load(string text) => ScoreSet.Load(_scratch.Write("scores.csv", text));
}
