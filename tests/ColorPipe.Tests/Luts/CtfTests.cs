using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class CtfTests : IDisposable
{
    private const string Grade = "<SOPNode><Slope>1.1 1 0.9</Slope><Offset>0.01 0 -0.01</Offset><Power>1 1.05 1.1</Power></SOPNode>"
        + "<SatNode><Saturation>0.9</Saturation></SatNode>";

    private const string Cineon = "<LogParams gamma='0.6' refWhite='685' refBlack='95' highlight='0.8' shadow='0.0005'/>";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void CTF_names_and_inverse_forms_give_the_values_of_OpenColorIO()
    {
        const string Wide = "<Array dim='2 2 2 3'>-.2 -.1 -.2 -.1 -.1 1.2 -.2 1.3 -.1 -.1 1.1 1.3 "
            + "1.2 -.2 -.1 1.3 -.1 1.1 1.1 1.2 -.2 1.4 1.3 1.2</Array>";
        var halves = string.Join(' ', Enumerable.Range(0, 65536).Select(
            bits => (Half)(HalfTable.InputOf(bits) / 2)).Select(BitConverter.HalfToUInt16Bits));
        string[] texts =
        [
            Ctf(Node("Gamma", "style='basicFwd'", "<GammaParams channel='G' gamma='2'/><GammaParams channel='A' gamma='3'/>"), "1.5"),
            Ctf(Node("Gamma", "style='moncurveRev'", "<GammaParams gamma='2.4' offset='0.055'/>"), "1.3"),
            Ctf(Node("Exponent", "style='basicMirrorRev'", "<ExponentParams exponent='2.2'/>"), "2"),
            Ctf(Node("Log", "style='logToLin'", Cineon), "1.3"),
            Ctf(Node("Log", "style='linToLog'", Cineon), "1.3"),
            .. new[] { "v1.2_Fwd", "v1.2_Rev", "noClampFwd", "noClampRev", "RevNoClamp" }
                .Select(style => Ctf(Node("ASC_CDL", $"style='{style}'", Grade), "1.7")),
            Ctf("<Matrix inBitDepth='10i' outBitDepth='12i'><Array dim='4 4 3'>4 1 0 400 0 4 0 0 0 0 3 -9 0 0 0 0</Array></Matrix>", "1.2"),
            Ctf(Node("Matrix", "", "<Array dim='4 4 4'>1 .1 0 0 0 .9 0 0 .2 0 1 0 0 0 0 1</Array>"), "1.3"),
            Ctf(Node("Matrix", "", "<Array dim='4 5 4'>1 .1 0 0 .3 0 .9 0 0 .2 .2 0 1 0 .1 0 0 0 .5 0</Array>"), "1.3"),
            Ctf("<InverseLUT1D inBitDepth='10i' outBitDepth='12i'><Array dim='3 3'>0 9 1023 200 300 100 1023 999 0</Array></InverseLUT1D>", "1.3"),
            Ctf(Node("InverseLUT1D", "halfDomain='true' rawHalfs='true'", $"<Array dim='65536 1'>{halves}</Array>"), "1.4"),
            Ctf(Node("InverseLUT3D", "interpolation='tetrahedral'", Wide), "1.6"),
        ];
        var files = texts.Select((text, index) => _scratch.Write($"{index}.ctf", text)).ToList();
        var colours = Colours(40, 0.02, 1);
        Assert.All(files.Zip(OpenColorIO.Apply(files, colours)), file =>
        {
            var lut = Lut.Load(file.First);
            Assert.Equal("CTF", lut.Format);
            Assert.All(colours.Zip(file.Second!), pair => Near(pair.Second, lut.Apply(pair.First), 2e-5));
        });
    }

    // Cineon's white, code 685, is the highlight; and its black, code 95, the shadow.
    [Theory]
    [InlineData(685, 0.8)]
    [InlineData(95, 0.0005)]
    public void Cineon_parameters_give_their_known_values(int code, double light) =>
        Near(Rgb.Grey(light), Read(Ctf(Node("Log", "style='logToLin'", Cineon), "1.3")).Apply(Rgb.Grey(code / 1023.0)));

    [Theory]
    [InlineData("FixedFunction", "style='RedMod03Fwd'", "", "'FixedFunction' of style 'RedMod03Fwd' is an operation that")]
    [InlineData("ExposureContrast", "", "", "'ExposureContrast' is an operation that ColorPipe lacks")]
    [InlineData("Reference", "path='other.ctf'", "", "'Reference'")]
    [InlineData("LUT1D", "hueAdjust='dw3'", "<Array dim='2 1'>0 1</Array>", "hueAdjust")]
    [InlineData("Matrix", "", "<Array dim='4 4 4'>1 0 0 .5 0 1 0 0 0 0 1 0 0 0 0 1</Array>", "alpha")]
    [InlineData("InverseLUT1D", "", "<Array dim='2 1'>1 1</Array>", "no inverse")]
    public void What_we_lack_is_refused_by_name(string name, string attributes, string body, string cause) =>
        Refused(() => Read(Ctf(Node(name, attributes, body), "2"), "a"), 3, cause);

    [Fact]
    public void A_file_with_no_version_is_CTF_unless_it_is_named_as_CLF()
    {
        var text = $"<ProcessList id='a'>{Node("InverseLUT1D", "", "<Array dim='2 1'>0 2</Array>")}</ProcessList>";
        Near(Rgb.Grey(0.25), Read(text, "a.ctf").Apply(Rgb.Grey(0.5)));
        Refused(() => Read(text, "a.clf"), 1, "compCLFversion");
        Refused(() => Read(Ctf("", "3")), 2, "newer than CTF 2");
    }

    private static string Ctf(string nodes, string version) =>
        $"<?xml version=\"1.0\"?>\n<ProcessList id='a' version='{version}'>\n{nodes}\n</ProcessList>\n";
}
