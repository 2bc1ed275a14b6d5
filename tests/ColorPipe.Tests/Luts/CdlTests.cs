using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class CdlTests : IDisposable
{
    internal const string Shot = """
        <ColorCorrection id="shot010">
        <SOPNode><Slope>1.1 1 0.9</Slope><Offset>0.01 0 -0.01</Offset><Power>1 1.05 1.1</Power></SOPNode>
        <SatNode><Saturation>0.9</Saturation></SatNode>
        </ColorCorrection>
        """;

    private const string Edl = """
        TITLE: Reel 1
        FCM: NON-DROP FRAME

        001  BL       V     C        00:00:00:00 00:00:01:00 01:00:00:00 01:00:01:00
        002  A001     V     C        10:00:00:00 10:00:01:00 01:00:01:00 01:00:02:00
        * FROM CLIP NAME: A001C003.mov
        * LOC: 01:00:01:12 YELLOW SH0010
        *ASC_SOP (2 2 2)(0.1 0.1 0.1)(2 2 2)
        *ASC_SAT 1.0
        003  A001     V     C        10:00:01:00 10:00:01:00 01:00:02:00 01:00:02:00
        003  B002     V     D    024 11:00:00:00 11:00:02:00 01:00:02:00 01:00:04:00
        * FROM CLIP NAME: A001C003.mov
        * TO CLIP NAME: B002C001.mov
        * ASC_SOP ( 0,5 0,5 0,5 ) ( 0 0 0 ) ( 1 1 1 )
        004  A001     V     C        10:00:05:00 10:00:06:00 01:00:04:00 01:00:05:00
        *ASC_SOP (3 3 3)(0 0 0)(1 1 1)
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // (0.25 × 2 + 0.1)² is 0.36.
    [Theory]
    [InlineData("002", 0.36)]
    [InlineData("2", 0.36)]
    [InlineData("a001c003", 0.36)]
    [InlineData("SH0010", 0.36)]
    [InlineData("B002C001.mov", 0.125)]
    [InlineData("B002", 0.125)]
    [InlineData("#2", 0.75)]
    public void An_EDL_gives_the_grade_of_an_event_a_clip_or_a_reel(string id, double expected) =>
        Near(Rgb.Grey(expected), Read(Edl, "a", new() { CdlId = id }).Apply(Rgb.Grey(0.25)));

    [Fact]
    public void An_EDL_is_never_guessed_at()
    {
        Refused(() => Read(Edl, "a"), null, "3 corrections", "'002' ('A001C003.mov')", "'004'");
        Refused(() => Read(Edl, "a", new() { CdlId = "1" }), null, "no correction has the id '1'");
        Refused(() => Read(Edl, "a", new() { CdlId = "A001" }), null, "differ", "'002'", "'004'");
        Refused(() => Read(Edl[..^3], "a", new() { CdlId = "4" }), 16, "three groups");
        Refused(() => Read(Edl[..Edl.IndexOf('*')], "a.edl"), null, "no ASC_SOP");
    }

    [Fact]
    public void A_reel_that_is_a_number_is_not_taken_for_an_event()
    {
        const string Times = "V C 01:00:00:00 01:00:01:00 00:00:00:00 00:00:01:00";
        const string Reels = $"001 A001 {Times}\n*ASC_SAT 0.1\n002 0001 {Times}\n*ASC_SAT 0.2\n"
            + $"003 A003 {Times}\n004 0003 {Times}\n*ASC_SAT 0.4\n";
        Refused(() => Read(Reels, "a", new() { CdlId = "003" }), null, "no correction has the id '003'");
        Refused(() => Read(Reels, "a", new() { CdlId = "0001" }), null, "differ");
        Assert.Contains(Read(Reels, "a", new() { CdlId = "0003" }).Notes, note => note.Contains("reel"));
    }

    [Fact]
    public void Several_corrections_need_an_id_and_the_tool_lists_them()
    {
        var path = _scratch.Write("all.ccc", Collection(Gain("a", 2), Gain("b", 3), Gain("", 4)));
        Run.Tool("convert", path, "-o", _scratch["a.clf"]).IsRefused("--cdl-id", "'a', 'b', '#2' (no id)");
        Run.Tool("convert", path, "--cdl-id", "c", "-o", _scratch["a.clf"]).IsRefused("'c'", "'a', 'b'");
        Run.Tool("convert", path, "--cdl-id", "b", "-o", _scratch["b.cc"]).Succeeds();
        Near(Rgb.Grey(3), Lut.Load(_scratch["b.cc"]).Apply(Rgb.Grey(1)));
        Near(Rgb.Grey(4), Lut.Load(path, new() { CdlId = "2" }).Apply(Rgb.Grey(1)));
    }

    [Fact]
    public void A_doubtful_correction_is_refused_or_noted()
    {
        Refused(() => Read(Collection(Gain("a", 2), Gain("a", 3)), "a", new() { CdlId = "a" }), null, "differ", "'#1' ('a')");
        Refused(() => Read(Collection(Gain("a", 2)), "a", new() { CdlId = "b" }), null, "no correction");
        Refused(() => Read("<ColorDecisionList><ColorDecision><ColorCorrectionRef ref='x'/></ColorDecision></ColorDecisionList>"),
            1, "another file");
        Refused(() => Read(Shot.Replace("1.05", "0")), 2, "Power");
        Assert.Contains("'SaturationNode'", Assert.Single(Read(Shot.Replace("SatNode", "SaturationNode")).Notes));
        Assert.Contains("'other'", Assert.Single(Read(Shot, "a", new() { CdlId = "other" }).Notes));
    }

    [SkippableFact]
    public void OpenColorIO_gives_the_same_for_what_we_read_and_write()
    {
        var grade = Read(Shot);
        string[] files = [_scratch.Write("own.cc", Shot), _scratch["a.cc"], _scratch["a.ccc"], _scratch["a.cdl"]];
        Assert.All(files[1..], path => Assert.Equal(0, grade.Save(path).MaxError));
        var colours = Colours(50, -0.5, 4);
        Assert.All(OpenColorIO.Apply(files, colours, cdlId: "shot010"), results =>
            Assert.All(colours.Zip(results!), pair => Near(pair.Second, grade.Apply(pair.First), 1e-5)));
    }

    private static string Gain(string id, int slope) =>
        $"<ColorCorrection id='{id}'><SOPNode><Slope>{slope} {slope} {slope}</Slope>"
        + "<Offset>0 0 0</Offset><Power>1 1 1</Power></SOPNode></ColorCorrection>";

    private static string Collection(params string[] corrections) =>
        $"<ColorCorrectionCollection xmlns='urn:ASC:CDL:v1.01'>{string.Concat(corrections)}</ColorCorrectionCollection>";
}
