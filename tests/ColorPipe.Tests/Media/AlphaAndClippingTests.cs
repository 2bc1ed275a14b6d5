using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class AlphaAndClippingTests : IDisposable
{
    private readonly Darkroom _room = new();

    public void Dispose() => _room.Dispose();

    /// <summary>The pixel is 0.25 at an alpha of 0.5, and the lift takes x to 0.2 + 0.8 x.</summary>
    [Theory]
    [InlineData("exr", "exr", "identity", "", 0.25)]
    [InlineData("exr", "png", "identity", "", 0.5)]
    [InlineData("exr", "tif", "identity", "", 0.25)]
    [InlineData("exr", "dpx", "identity", "", 0.25)]
    [InlineData("png", "exr", "identity", "", 0.125)]
    [InlineData("tif", "exr", "identity", "", 0.125)]
    [InlineData("dpx", "exr", "identity", "", 0.25)]
    [InlineData("dpx", "png", "identity", "", 0.25)]
    [InlineData("exr", "png", "lift", "", 0.8)]
    [InlineData("exr", "png", "lift", " --unpremultiply", 0.6)]
    [InlineData("exr", "exr", "lift", " --unpremultiply", 0.3)]
    [InlineData("exr", "dpx", "lift", " --unpremultiply --channels rgb", 0.3)]
    [InlineData("dpx", "dpx", "lift", " --unpremultiply", 0.3)]
    [InlineData("png", "png", "lift", " --unpremultiply", 0.4)]
    public void Alpha_is_converted_where_two_formats_differ(string from, string to, string lut, string options, double expected)
    {
        Save($"a.{from}", ChannelLayout.Rgba, 0.25f, 0.25f, 0.25f, 0.5f);
        _room.Apply($"@a.{from} -o @b.{to}{options}", lut).Succeeds();
        Assert.All(_room.Values($"b.{to}"), (value, channel) => Assert.Equal(channel < 3 ? expected : 0.5, value, 1e-4));
    }

    [Fact]
    public void Unpremultiplying_leaves_empty_pixels_empty_and_keeps_light_that_has_no_alpha()
    {
        Save("a.exr", ChannelLayout.Rgba, 0, 0, 0, 0, 0.5f, 0, 0, 0);
        _room.Apply("@a.exr -o @b.exr --unpremultiply", "lift").Succeeds();
        Assert.Equal([0, 0, 0, 0, 0.6, 0.2, 0.2, 0], _room.Values("b.exr").Select(value => Math.Round(value, 5)));
    }

    [Fact]
    public void A_loaded_picture_remembers_its_kind_of_alpha()
    {
        Save("a.exr", ChannelLayout.Rgba, 0.25f, 0.25f, 0.25f, 0.5f);
        Picture.Load(_room["a.exr"]).Save(_room["a.png"]);
        Assert.Equal(0.5, _room.Values("a.png")[0], 1e-4);
    }

    [Fact]
    public void The_share_that_a_domain_clips_is_noted()
    {
        Save("a.exr", ChannelLayout.Rgb, 0, 0.5f, 1, 16, 2, 1.01f, -1, 0, 0, 1, 1, 1);
        Assert.Contains(
            "25 % of the colour values lay above and 8.33 % below the LUT's domain, 0 to 1",
            _room.Apply("@a.exr -o @b.exr").Succeeds().Error);
        Assert.DoesNotContain("clipped", _room.Apply("@b.exr -o @c.exr").Succeeds().Error);
    }

    [Fact]
    public void Clipping_within_a_chain_is_found_in_a_sample_of_a_large_frame()
    {
        // Doubled, the upper half of each ramp passes 1.
        _room.Scratch.Write("double.cube", "LUT_1D_SIZE 2\n0 0 0\n2 2 2\n");
        var ramps = new Picture(512, 256, new(ChannelLayout.Rgb, SampleType.Bits8));
        for (var i = 0; i < ramps.View.Plane(0).Length; i++)
            ramps.View.Plane(0)[i] = (byte)(i / 3);
        ramps.Save(_room["a.dpx"]);
        Assert.Contains(
            "50 % of the colour values lay above the domain of the LUT's step 2",
            _room.Apply("--lut @rotation.cube @a.dpx -o @b.dpx", "double").Succeeds().Error);
    }

    [Fact]
    public void A_colour_too_large_for_half_stays_finite()
    {
        Save("a.exr", ChannelLayout.Rgb, [.. Enumerable.Repeat(-1e6f, 3 * 70)]);
        Picture.Load(_room["a.exr"]).Save(_room["b.exr"], new() { Depth = SampleType.HalfFloat });
        Assert.All(_room.Values("b.exr"), value => Assert.Equal(-65504, value));
    }

    private void Save(string name, ChannelLayout layout, params float[] samples)
    {
        var width = samples.Length / (layout == ChannelLayout.Rgba ? 4 : 3);
        var picture = new Picture(width, 1, new(layout, SampleType.SingleFloat));
        MemoryMarshal.AsBytes(samples.AsSpan()).CopyTo(picture.View.Plane(0));
        picture.Save(_room[name]);
    }
}
