using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class HaldTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData("-d uint8 --compression lzw", 8)]
    [InlineData("-d uint12", 12)]
    [InlineData("--compression zip --planarconfig separate", 16)]
    [InlineData("--tile 16 16", 16)]
    [InlineData("--ch R,G,B,A=1", 16)]
    public void A_TIFF_from_OpenImageIO_holds_the_same_table(string options, int bits)
    {
        var lut = new Lut(Cube(9));
        lut.Save(_scratch["a.png"]);
        Run.Peer("oiiotool", [_scratch["a.png"], .. options.Split(' '), "-o", _scratch["a.tif"]]).Succeeds();
        Assert.True(Lut.IsLutFile(_scratch["a.tif"]));
        Agree(lut, Lut.Load(_scratch["a.tif"]), 1.1 / ((1 << bits) - 1));
    }

    [SkippableFact]
    public void A_TIFF_with_a_palette_holds_the_same_table_as_the_PNG()
    {
        var sample = new PngSample(ColourType: 3, Depth: 8, Interlaced: false, Transparency: false, Width: 8, Height: 8);
        Pictures.Ffmpeg("-i", _scratch.Write("a.png", sample.Bytes()), "-pix_fmt", "pal8", _scratch["a.tif"]);
        Agree(Lut.Load(_scratch["a.png"]), Lut.Load(_scratch["a.tif"]));
    }

    [SkippableTheory]
    [InlineData("-d float", "more than 16 bits")]
    [InlineData("-d half --attrib tiff:half 1", "floating-point")]
    [InlineData("--ch R,G,B,A=0", "transparent")]
    public void A_TIFF_that_holds_no_table_of_codes_is_refused(string options, string cause)
    {
        new Lut(Cube(4)).Save(_scratch["a.png"]);
        Run.Peer("oiiotool", [_scratch["a.png"], .. options.Split(' '), "-o", _scratch["a.tif"]]).Succeeds();
        Refused(() => Lut.Load(_scratch["a.tif"]), null, cause);
    }

    [SkippableTheory]
    [InlineData("Étalonnage", 1)]
    [InlineData("ΔE 映画", 1)]
    [InlineData("long", 400)]
    public void A_comment_is_kept(string word, int repeats)
    {
        var comment = string.Join(' ', Enumerable.Repeat(word, repeats));
        new Lut(Cube(4)) { Comments = [comment] }.Save(_scratch["a.png"]);

        // A long comment is wrapped, as in every format.
        var lines = Lut.Load(_scratch["a.png"]).Comments;
        Assert.Equal(comment.Replace(" ", ""), string.Concat(lines).Replace(" ", ""));
        Run.Peer("oiiotool", "--stats", _scratch["a.png"]).Succeeds();
    }
}
