using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Windows, layers and refusals, on files laid out by hand.</summary>
public sealed class ExrReadingTests
{
    private static readonly HandMadeExr Rgb = HandMadeExr.Of("R", "G", "B");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_region_has_the_pixels_of_the_data_window_and_zero_outside_it(bool bottomFirst)
    {
        static double Value(string name, int x, int y) => 256 * ("RGBA".IndexOf(name[0]) + 1) + 16 * y + x;
        var data = new ExrBox(-3, -2, 7, 5);
        using var exr = new OpenedExr(
            (HandMadeExr.Of("R", "G", "B", "A") with { Data = data, Value = Value, BottomFirst = bottomFirst }).Bytes());
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var box = new ExrBox(random.Next(-9, 6), random.Next(-9, 6), random.Next(1, 16), random.Next(1, 16));
            var expected =
                from name in "RGBA"
                from y in Enumerable.Range(box.Y, box.Height)
                from x in Enumerable.Range(box.X, box.Width)
                select x is >= -3 and < 4 && y is >= -2 and < 3 ? (float)Value($"{name}", x, y) : 0;
            Assert.Equal(expected, exr.Pixels(box));
        }
    }

    [Fact]
    public void Channels_of_three_types_are_read_as_floats_and_integers_are_full_range()
    {
        var part = new HandMadeExr(new("R", ExrSample.Half), new("G", ExrSample.Float), new("B", ExrSample.UInt));
        var bytes = (part with { Value = (name, _, _) => name == "B" ? uint.MaxValue / 5 : 0.1 }).Bytes();
        Assert.Equal([(float)(Half)0.1, 0.1f, 0.2f], FirstPixel(bytes));
    }

    [Theory]
    [InlineData("R G B diffuse.R diffuse.G diffuse.B", null, "R G B")]
    [InlineData("R G B diffuse.R diffuse.G diffuse.B diffuse.A", "diffuse", "diffuse.R diffuse.G diffuse.B diffuse.A")]
    [InlineData("Z v.beauty.R v.beauty.G v.beauty.B v.depth.Z", null, "v.beauty.R v.beauty.G v.beauty.B")]
    [InlineData("fg.red fg.green fg.blue fg.alpha", null, "fg.red fg.green fg.blue fg.alpha")]
    [InlineData("Y Z A", null, "Y Y Y A")]
    [InlineData("R G B matte.mask", "matte", "matte.mask matte.mask matte.mask")]
    public void A_layer_is_made_of_the_right_channels(string channels, string? layer, string expected)
    {
        var names = channels.Split(' ');
        var bytes = (HandMadeExr.Of(names) with { Value = (name, _, _) => Array.IndexOf(names, name) }).Bytes();
        Assert.Equal(expected.Split(' '), FirstPixel(bytes, layer).Select(value => names[(int)value]));
    }

    [Theory]
    [InlineData(null, 2)]
    [InlineData("right", 3)]
    [InlineData("right.glow", 4)]
    [InlineData("glow", 4)]
    [InlineData("depth", 1)]
    public void A_part_is_chosen_by_its_name(string? layer, float expected)
    {
        var right = HandMadeExr.Of("R", "G", "B", "glow.R", "glow.G", "glow.B").Named("right");
        var bytes = HandMadeExr.File(
            HandMadeExr.Of("Z").Named("depth") with { Value = (_, _, _) => 1 },
            Rgb.Named("left") with { Value = (_, _, _) => 2 },
            right with { Value = (name, _, _) => name.Length == 1 ? 3 : 4 });
        Assert.Equal([expected, expected, expected], FirstPixel(bytes, layer));
    }

    [Theory]
    [InlineData("a.R a.G a.B b.R b.G b.B", null, "choose from 'a', 'b' with Options.Layer")]
    [InlineData("R G B a.R a.G a.B", "c", "no colour layer or part 'c'; choose from 'a'")]
    [InlineData("R G B", "c", "leave out Options.Layer")]
    [InlineData("X Y Z", null, "'X', 'Y', 'Z' make no picture")]
    public void A_layer_is_never_guessed(string channels, string? layer, string words) =>
        IsRefused(HandMadeExr.Of(channels.Split(' ')).Bytes(), words, layer);

    [Theory]
    [InlineData("AO", true)]
    [InlineData("diffuse", false)]
    public void Dwa_layers_whose_order_depends_on_the_writer_have_a_note(string layer, bool isDisputed)
    {
        var part = HandMadeExr.Of("R", "G", "B", $"{layer}.R", $"{layer}.G", $"{layer}.B");
        using var exr = new OpenedExr(part.With(new ExrAttribute("compression", "compression", [8])).Bytes(), layer);
        Assert.Equal(isDisputed, exr.Reader.Layer.Note is not null);
    }

    /// <summary>The weights are those of BT.709, and of a picture in XYZ.</summary>
    [Theory]
    [InlineData(1, 0.2126, 0.0722)]
    [InlineData(2, 0.2126, 0.0722)]
    [InlineData(2, 0, 0)]
    public void Luminance_and_chroma_give_back_the_colour(int sampling, double redWeight, double blueWeight)
    {
        double[] colour = [0.8, 0.4, 0.1];
        var luminance = redWeight * colour[0] + (1 - redWeight - blueWeight) * colour[1] + blueWeight * colour[2];
        var chroma = new ExrChannel("RY", ExrSample.Float, false, sampling, sampling);
        var part = new HandMadeExr(new("Y", ExrSample.Float), chroma, chroma with { Name = "BY" })
        {
            Data = new(-2, -4, 6, 8),
            Value = (name, _, _) => name == "Y" ? luminance : colour[name == "RY" ? 0 : 2] / luminance - 1,
        };
        var xyz = ExrAttribute.OfFloats("chromaticities", "chromaticities", 1, 0, 0, 1, 0, 0, 1 / 3f, 1 / 3f);
        using var exr = new OpenedExr((redWeight == 0 ? part.With(xyz) : part).Bytes());
        Assert.All(exr.Pixels(), (value, i) => Assert.Equal(colour[i / 48], value, 1e-4));
    }

    [Fact]
    public void Deep_files_and_unknown_codings_are_refused_by_name()
    {
        var deep = Rgb.With(ExrAttribute.OfText("type", "deepscanline"));
        var single = deep.Bytes();
        single[5] = 0x08;
        IsRefused(single, "deep OpenEXR");
        IsRefused(HandMadeExr.File(Rgb.Named("flat"), deep.Named("fog")), "deep OpenEXR", "fog");
        IsRefused(Rgb.With(new ExrAttribute("compression", "compression", [10])).Bytes(), "compression HTJ2K256 is not read");
        IsRefused(Rgb.With(new ExrAttribute("compression", "compression", [99])).Bytes(), "compression number 99 is not read");
    }

    [Fact]
    public void Limits_are_checked_before_anything_is_allocated()
    {
        static HandMadeExr Wide(int channels) =>
            HandMadeExr.Of(["R", "G", "B", .. Enumerable.Range(0, channels - 3).Select(i => $"c{i}")]);
        var dwab = new ExrAttribute("compression", "compression", [9]);
        (byte[] Bytes, string Words)[] files =
        [
            (Rgb.With(HandMadeExr.Box("dataWindow", new(0, 0, 40_000, 2))).Bytes(), "32,768 pixels a side"),
            (Rgb.With(HandMadeExr.Box("dataWindow", new(int.MaxValue - 4, 0, 4, 2))).Bytes(), "from origin to window"),
            (Wide(1025).Bytes(), "1,024 channels"),
            (Wide(100).With(dwab, HandMadeExr.Box("dataWindow", new(0, 0, 32_000, 256))).Bytes(), "bytes in a chunk"),
            (Rgb.With(HandMadeExr.Box("dataWindow", new(0, 0, 4000, 32_000))).Bytes(), "cut short"),
        ];
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.All(files, file => IsRefused(file.Bytes, file.Words));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused_when_it_is_opened()
    {
        foreach (var bytes in (byte[][])[Rgb.Bytes(), HandMadeExr.File(Rgb.Named("left"), Rgb.Named("right"))])
        {
            for (var length = 0; length < bytes.Length; length++)
                IsRefused(bytes[..length], "cut short");
        }
    }

    private static float[] FirstPixel(byte[] bytes, string? layer = null)
    {
        using var exr = new OpenedExr(bytes, layer);
        return exr.Pixels(new(0, 0, 1, 1));
    }

    private static void IsRefused(byte[] bytes, string words, string? layer = null) => Assert.Contains(
        words, Assert.Throws<ColorPipeException>(() => new OpenedExr(bytes, layer)).Message, StringComparison.Ordinal);
}
