using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class ExrWritingTests
{
    [Theory]
    [InlineData("None")]
    [InlineData("Zips")]
    [InlineData("Zip")]
    [InlineData("Piz")]
    public void Channels_of_any_type_sampling_and_content_come_through_whole(string coding)
    {
        var random = new Random(2);
        for (var trial = 0; trial < 30; trial++)
        {
            var sample = trial % 2 == 0 ? ExrSample.Half : ExrSample.Float;
            var grain = random.GetItems([0, 1, 20, 60_000], 1)[0];
            var part = new HandMadeExr(
                new("R", sample), new("G", sample), new("B", sample), new("id", ExrSample.UInt, false, 1, 3),
                new("Z", ExrSample.Float, false, 2, 1), new("matte", ExrSample.Half, false, 3, 2))
            {
                Data = new(6 * random.Next(-9, 9), 6 * random.Next(-9, 9), 6 * random.Next(1, 15), 6 * random.Next(1, 9)),
                Value = (_, x, y) => Math.Abs(x / 5 + y / 3) + random.Next(grain),
            };
            using var source = new OpenedExr(part.Bytes());
            using var written = new OpenedExr(source.Rewritten(Enum.Parse<ExrCoding>(coding)));
            Assert.Equal(coding, $"{written.Part.Coding}");
            Assert.Equal(part.Data, written.Part.DataWindow);
            Assert.Equal(source.Part.Channels, written.Part.Channels);
            for (var channel = 0; channel < part.Channels.Length; channel++)
                Assert.Equal(source.Stored(channel), written.Stored(channel));
        }
    }

    [Fact]
    public void Windows_attributes_and_the_other_parts_are_kept()
    {
        var display = new ExrBox(-1, 1, 9, 9);
        ExrAttribute[] attributes =
        [
            new("caf\u00E9 with a name of more than 31 bytes", "studio's own", [1, 2, 0, 255]),
            ExrAttribute.OfFloats("pixelAspectRatio", "float", 2),
            ExrAttribute.OfIntegers("framesPerSecond", "rational", 24_000, 1001),
            HandMadeExr.Box("displayWindow", display),
        ];
        var left = HandMadeExr.Of("R", "G", "B").With(attributes).Named("left") with { Value = (_, x, y) => x + 4 * y };
        var right = HandMadeExr.Of("v.red", "v.green", "v.blue").With(attributes).Named("right");
        var bytes = HandMadeExr.File(left with { BottomFirst = true }, right);
        using var source = new OpenedExr(bytes, "right");
        var rewritten = source.Rewritten(ExrCoding.Piz);
        using OpenedExr written = new(rewritten, "right"), other = new(rewritten, "left");
        Assert.Equal(display, written.Part.DisplayWindow);
        Assert.Equal(source.Part.Channels, written.Part.Channels);
        Assert.All(attributes, kept => Assert.Equal(kept.Value, written.Part.Find(kept.Name, kept.Type)?.Value));
        Assert.Equal(0x14, rewritten[5]);
        Assert.Equal(ExrCoding.None, other.Part.Coding);
        Assert.Equal(Enumerable.Range(0, 24).Select(i => i % 8f), other.Pixels());
    }

    [Fact]
    public void Luminance_is_replaced_by_red_green_and_blue()
    {
        using var source = new OpenedExr(HandMadeExr.Of("Y", "A", "Z").Bytes());
        using var written = new OpenedExr(source.Rewritten(ExrCoding.Zip));
        Assert.Equal(["A", "B", "G", "R", "Z"], written.Part.Channels.Select(channel => channel.Name));
        Assert.All(written.Pixels(), value => Assert.Equal(0.5f, value));
    }

    [Fact]
    public void A_file_from_nothing_has_the_bytes_that_the_layout_document_gives()
    {
        var part = HandMadeExr.Of("R", "G", "B", "A") with { Value = (name, _, _) => name == "A" ? 1 : 65504 };
        var floats = Enumerable.Repeat(1e9f, 24).SelectMany(BitConverter.GetBytes).ToArray();
        using var stream = new MemoryStream();
        ExrWriter.Write(
            stream,
            new(part.Data, part.Data, SampleType.HalfFloat, HasAlpha: true) { Coding = ExrCoding.None },
            _ => new(floats, 4, 2, new(ChannelLayout.PlanarRgb, SampleType.SingleFloat)));
        Assert.Equal(part.Bytes(), stream.ToArray());
    }

    /// <summary>Counts that grow like Fibonacci's numbers give codes longer than those of the decoder's table.</summary>
    [Fact]
    public void Huffman_codes_of_every_length_are_read_back()
    {
        List<int> counts = [1, 2];
        while (counts.Count < 22)
            counts.Add(counts[^1] + counts[^2]);
        var words = counts.SelectMany((count, i) => Enumerable.Repeat((ushort)(65535 - 3000 * i), count)).ToArray();
        new Random(3).Shuffle(words.AsSpan(0, words.Length - 1000));
        var packed = new byte[words.Length];
        var read = new ushort[words.Length];
        HuffmanDecoder.Decode(packed.AsSpan(0, HuffmanEncoder.Encode(words, packed)), read);
        Assert.Equal(words, read);
    }
}
