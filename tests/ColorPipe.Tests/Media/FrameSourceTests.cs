using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class FrameSourceTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("r2_shot.%03d.dpx")]
    [InlineData("r2_shot.%d.dpx")]
    [InlineData("r2_shot.###.dpx")]
    [InlineData("*.dpx")]
    public void A_sequence_is_found_in_order_of_number_with_its_gaps(string name)
    {
        foreach (var number in new[] { 998, 999, 1000, 1003, 1005 })
            Pictures.Noise(3, 2, SampleType.Bits10, seed: number).Save(_scratch[$"r2_shot.{number}.dpx"]);
        _scratch.Write("._r2_shot.998.dpx", "left by macOS");
        _scratch.Write("notes.txt", "not a frame");
        using var source = FrameSource.Open(_scratch[name]);
        Assert.Equal((5, new FrameRange(998, 1005)), (source.Info.FrameCount, source.Info.Frames));
        Assert.Equal([new(1001, 1002), new(1004, 1004)], source.Info.Gaps);
        var frame = new Picture(3, 2, new(ChannelLayout.PlanarRgb, SampleType.Bits10));
        Assert.True(source.Read(2, frame.View));
        Assert.Equal(Pictures.Codes(Pictures.Noise(3, 2, SampleType.Bits10, seed: 1000)), Pictures.Codes(frame));
        Assert.False(source.Read(5, frame.View));
    }

    [Theory]
    [InlineData("a.%04d.dpx", "a.0012.dpx", 12)]
    [InlineData("a.%04d.dpx", "a.12345.dpx", 12345)]
    [InlineData("a.%04d.dpx", "a.012.dpx", null)]
    [InlineData("a.%04d.dpx", "a.00012.dpx", null)]
    [InlineData("a.%d.dpx", "a.0.dpx", 0)]
    [InlineData("#1 take.##.dpx", "#1 take.07.dpx", 7)]
    [InlineData("50%.##.dpx", "50%.07.dpx", 7)]
    [InlineData("a.#.dpx", "a.99999999999.dpx", null)]
    public void A_pattern_matches_only_the_names_that_it_would_write(string pattern, string name, int? number) =>
        Assert.Equal(number, FramePattern.Parse(pattern)!.NumberOf(name));

    [Fact]
    public void A_picture_is_known_by_its_content()
    {
        using var stream = new MemoryStream();
        var picture = Pictures.Noise(4, 3, SampleType.Bits8);
        picture.SavePng(stream);
        Assert.All((string[])["a.dpx", "a.mov", "a"], name =>
        {
            Assert.True(PictureInfo.Recognises(_scratch.Write(name, stream.ToArray())));
            Assert.Equal("PNG", PictureInfo.Read(_scratch[name]).Kind);
            Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch[name]));
        });
        Assert.False(PictureInfo.Recognises(_scratch.Write("a.cube", "LUT_3D_SIZE 2")));
    }

    [Theory]
    [InlineData("00:59:59:23", 1, 24, "01:00:00:00")]
    [InlineData("23:59:59:24", 1, 25, "00:00:00:00")]
    [InlineData("00:00:59;29", 1, 29.97, "00:01:00;02")]
    [InlineData("00:09:59;29", 1, 29.97, "00:10:00;00")]
    [InlineData("00:00:00;00", 107892, 29.97, "01:00:00;00")]
    [InlineData("00:00:59;59", 1, 59.94, "00:01:00;04")]
    [InlineData("00:00:59;23", 1, 24, "00:01:00:00")]
    [InlineData("rubbish", 1, 24, null)]
    public void Timecode_counts_as_ST_12_does(string start, int frames, double rate, string? expected) =>
        Assert.Equal(expected, Timecode.Add(start, frames, rate));
}
