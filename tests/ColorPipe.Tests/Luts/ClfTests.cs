using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class ClfTests
{
    private const string AcesCct =
        "<LogParams logSideSlope='0.0570776255707763' logSideOffset='0.554794520547945' linSideBreak='0.0078125'/>";
    private const string AllParams =
        "<LogParams base='10' logSideSlope='2' logSideOffset='1' linSideSlope='3' linSideOffset='4'/>";
    private const string Srgb = "<ExponentParams exponent='2.4' offset='0.055'/>";
    private const string Square = "<ExponentParams exponent='2'/>";
    private const string Sop = "<SOPNode><Slope>2 2 2</Slope><Offset>-0.5 -0.5 -0.5</Offset><Power>2 2 2</Power></SOPNode>";
    private const string Ends =
        "<minInValue>0</minInValue><maxInValue>2</maxInValue><minOutValue>1</minOutValue><maxOutValue>2</maxOutValue>";

    internal static string EveryNode { get; } = string.Join('\n',
        Node("Log", "style='cameraLinToLog'", AcesCct),
        Node("Matrix", "", "<Array dim='3 4'>0.8 0.1 0.1 0.01 0 0.9 0.1 0 0.05 0 0.9 0.02</Array>"),
        Node("ASC_CDL", "style='FwdNoClamp'", "<SatNode><Saturation>0.9</Saturation></SatNode>"),
        Node("Range", "", "<minInValue>0</minInValue><minOutValue>0</minOutValue>"),
        Node("Exponent", "style='monCurveRev'", Srgb),
        Node("LUT1D", "", "<Array dim='3 1'>0 0.4 1</Array>"),
        Node("LUT3D", "interpolation='trilinear'",
            "<Array dim='2 2 2 3'>0 0 0 0 0 1 0 1 0 0 .9 1 1 0 0 1 0 .8 1 1 .1 1 1 1</Array>"));

    // ACEScct's values are those of S-2016-001, and sRGB's of IEC 61966-2-1.
    [Theory]
    [InlineData("Log", "log10", "", 100, 2)]
    [InlineData("Log", "log2", "", -1, -126)]
    [InlineData("Log", "antiLog10", "", -1, 0.1)]
    [InlineData("Log", "antiLog2", "", 3, 8)]
    [InlineData("Log", "linToLog", AllParams, 2, 3)]
    [InlineData("Log", "logToLin", AllParams, 3, 2)]
    [InlineData("Log", "cameraLinToLog", AcesCct, 0.18, 0.4135884)]
    [InlineData("Log", "cameraLinToLog", AcesCct, 0, 0.0729055)]
    [InlineData("Log", "cameraLogToLin", AcesCct, 0.0729055, 0)]
    [InlineData("Exponent", "basicFwd", Square, -0.5, 0)]
    [InlineData("Exponent", "basicRev", Square, 0.25, 0.5)]
    [InlineData("Exponent", "basicMirrorFwd", Square, -0.5, -0.25)]
    [InlineData("Exponent", "basicPassThruFwd", Square, -0.5, -0.5)]
    [InlineData("Exponent", "monCurveFwd", Srgb, 0.5, 0.2140411)]
    [InlineData("Exponent", "monCurveFwd", Srgb, 0.01292, 0.001)]
    [InlineData("Exponent", "monCurveMirrorRev", Srgb, -0.2140411, -0.5)]
    [InlineData("ASC_CDL", "Fwd", Sop, 0.5, 0.25)]
    [InlineData("ASC_CDL", "Fwd", Sop, 1, 1)]
    [InlineData("ASC_CDL", "FwdNoClamp", Sop, 1, 2.25)]
    [InlineData("ASC_CDL", "FwdNoClamp", Sop, 0, -0.5)]
    [InlineData("ASC_CDL", "Rev", Sop, 2.25, 0.75)]
    [InlineData("ASC_CDL", "RevNoClamp", Sop, 2.25, 1)]
    [InlineData("Range", "Clamp", Ends, 4, 2)]
    [InlineData("Range", "noClamp", Ends, 4, 3)]
    public void Each_style_gives_its_known_value(string name, string style, string body, double input, double expected) =>
        Near(Rgb.Grey(expected), Read(Clf(Node(name, $"style='{style}'", body))).Apply(Rgb.Grey(input)));

    [Fact]
    public void Bit_depths_scale_the_numbers_and_clamp_nothing()
    {
        var lut = Read(
            Clf("<Matrix inBitDepth='8i' outBitDepth='16i'><Array dim='3 4'>514 0 0 0 0 257 0 65535 257 0 0 0</Array></Matrix>"));
        Near(new(1.5, 1.5, 0.75), lut.Apply(new(0.75, 0.5, 0)));
    }

    [Fact]
    public void A_half_domain_table_of_raw_halfs_interpolates_between_its_nodes()
    {
        var negated = string.Join(' ', Enumerable.Range(0, 65536).Select(bits => bits ^ 0x8000));
        var lut = Read(Clf(Node("LUT1D", "halfDomain='true' rawHalfs='true'", $"<Array dim='65536 1'>{negated}</Array>")));
        Near(new(-0.1234567, 1000.1, -65504), lut.Apply(new(0.1234567, -1000.1, 1e9)), 1e-12);
        Near(new(0.1234567, -1000.1, 0), lut.Invert().Apply(new(-0.1234567, 1000.1, 0)), 1e-12);
    }

    [Theory]
    [InlineData("interpolation='trilinear'", 0.125)]
    [InlineData("interpolation='tetrahedral'", 0.5)]
    [InlineData("", 0.5)]
    public void A_cube_takes_the_interpolation_that_it_names(string attribute, double centre)
    {
        var lut = Read(
            Clf(Node("LUT3D", attribute, $"<Array dim='2 2 2 3'>{string.Concat(Enumerable.Repeat("0 ", 21))}1 1 1</Array>")));
        Near(Rgb.Grey(centre), lut.Apply(Rgb.Grey(0.5)));
        Assert.Equal(attribute == "" ? 1 : 0, lut.Notes.Count);
        Assert.Equal(centre == 0.5, ShapedCube.From(lut) is not null);
    }

    [Fact]
    public void The_IndexMap_of_version_2_is_a_range()
    {
        var node = Node("LUT1D", "", "<IndexMap dim='2'>-1@0 3@1</IndexMap><Array dim='2 1'>0 1</Array>");
        Near(Rgb.Grey(0.5), Read(Clf(node, "2.0")).Apply(Rgb.Grey(1)));
        Refused(() => Read(Clf(node)), 2, "IndexMap");
    }

    [Theory]
    [InlineData("Matrix", "", "<Array dim='3 3'>1 2 3</Array>", 2, "3 values where it needs 9")]
    [InlineData("Matrix", "", "<Array dim='3 3'>1 0 0\n0 nan 0\n0 0 1</Array>", 3, "'nan'")]
    [InlineData("LUT3D", "", "<Array dim='2 2 3 3'/>", 2, "equal sizes")]
    [InlineData("LUT1D", "halfDomain='false'", "<Array dim='2 1'>0 1</Array>", 2, "halfDomain")]
    [InlineData("Log", "style='cameraLinToLog'", "<LogParams/>", 2, "linSideBreak")]
    [InlineData("Exponent", "style='basicFwd'", Srgb, 2, "offset")]
    [InlineData("Range", "", "", 2, "empty")]
    [InlineData("ASC_CDL", "", "<SOPNode><Slope>1 1 1</Slope></SOPNode>", 2, "no Offset")]
    [InlineData("ASC_CDL", "", "\n<Gain/>", 3, "'Gain' is an unknown element")]
    [InlineData("Gamma", "", "", 2, "no CLF process node")]
    public void A_broken_node_is_refused_with_its_cause(string name, string attributes, string body, int line, string cause) =>
        Refused(() => Read(Clf(Node(name, attributes, body))), line, cause);

    [Fact]
    public void A_newer_version_is_refused_as_that() => Refused(() => Read(Clf(EveryNode, "3.1")), 1, "'3.1', newer");

    [Fact]
    public void Every_node_is_written_back_exactly()
    {
        using var scratch = new Scratch();
        var lut = Read(Clf(EveryNode));
        Assert.Equal(0, lut.Save(scratch["a.clf"]).MaxError);
        Agree(lut, Lut.Load(scratch["a.clf"]), 1e-12, -1, 20);
    }
}
