using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class PngTests : IDisposable
{
    private static readonly PngSample Plain = new(ColourType: 2, Depth: 8, Interlaced: false, Transparency: false);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData(19, 11)]
    [InlineData(1, 1)]
    [InlineData(3, 4)]
    public void Every_type_reads_as_OpenImageIO_reads_it(int width, int height)
    {
        (int Type, int[] Depths)[] types = [(0, [1, 2, 4, 8, 16]), (2, [8, 16]), (3, [1, 2, 4, 8]), (4, [8, 16]), (6, [8, 16])];
        var samples = (
            from type in types
            from depth in type.Depths
            from interlaced in (bool[])[false, true]
            from transparency in type.Type < 4 ? (bool[])[false, true] : [false]
            select new PngSample(type.Type, depth, interlaced, transparency, width, height)).ToList();
        var paths = samples.Select((sample, index) => _scratch.Write($"{index}.png", sample.Bytes())).ToList();
        var conversions = paths.SelectMany(path => new[] { path, "-o", path + ".tif" });
        Run.Peer("oiiotool", ["--no-autopremult", .. conversions]).Succeeds();
        Assert.All(samples.Zip(paths), pair =>
        {
            var (ours, theirs) = (Picture.Load(pair.Second), Picture.Load(pair.Second + ".tif"));
            Assert.Equal(theirs.Format, ours.Format);
            Assert.Equal(Pictures.Codes(theirs), Pictures.Codes(ours));
        });
    }

    [SkippableTheory]
    [InlineData(8, PictureChannels.Rgb)]
    [InlineData(8, PictureChannels.Rgba)]
    [InlineData(16, PictureChannels.Rgb)]
    [InlineData(16, PictureChannels.Rgba)]
    public void A_picture_of_many_strips_and_chunks_reads_back_in_ffmpeg(int bits, PictureChannels channels)
    {
        var picture = Pictures.Noise(301, 203, Frames.IntegerSample(bits), channels);
        picture.Save(_scratch["a.png"]);
        Assert.Equal(Pictures.Codes(picture), Pictures.CodesByFfmpeg((_scratch["a.png"], bits, channels))[0]);
        Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch["a.png"]));
    }

    [Fact]
    public void Each_kind_of_damage_is_named()
    {
        var whole = Plain.Bytes();
        var rows = Plain.Rows();
        Refused(whole[..^12], "cut short");
        Refused(whole.With(45, 0x12345678), "IDAT chunk fails its checksum");
        Refused(whole.With(20, 10), "IHDR chunk fails its checksum");
        Refused(Holding(Plain, PngSample.Deflated(rows[..^1])), "rows are missing");
        Refused(Holding(Plain, PngSample.Deflated(rows.With(0, 5, 1))), "filter");
        Refused(Holding(Plain, [0x78, 0x9C, 0xFF, 0xFF]), "cannot be inflated");
        Refused(Holding(Plain with { Depth = 4 }, PngSample.Deflated(rows)), "no colour type 2 at 4 bits");
        Refused(Holding(Plain with { ColourType = 3 }, PngSample.Deflated(rows)), "palette");
        Refused(Holding(Plain with { Width = 11_000, Height = 11_000 }, PngSample.Deflated(rows)), "too little data");
        Refused(Holding(Plain with { Width = 40_000 }, PngSample.Deflated(rows)), "limit");
        Refused(PngSample.File(("IHDR", Plain.Header)), "too little data");
        Refused(PngSample.File(("IHDR", Plain.Header), ("IHDR", Plain.Header)), "second IHDR");
        Refused(PngSample.File(("IHDR", Plain.Header), ("PLTE", [0, 0, 0]), ("PLTE", [1, 1, 1])), "second PLTE");
        Refused(PngSample.File(("IHDR", Plain.Header), ("ABCD", [])), "critical chunk");
        var deflated = PngSample.Deflated(rows);
        Refused(Holding(Plain, [0x79, .. deflated[1..]]), "cannot be inflated");
        Refused(Holding(Plain, [.. deflated[..^1], (byte)~deflated[^1]]), "cannot be inflated");
        var keyed = PngSample.File(("IHDR", Plain.Header), ("tRNS", new byte[6]), ("IDAT", deflated));
        Refused(keyed.With(42, 1, 1), "tRNS chunk fails its checksum");
    }

    [Fact]
    public void Damage_behind_a_sound_checksum_gives_a_picture_or_our_own_error()
    {
        var random = new Random(3);
        for (var round = 0; round < 1000; round++)
        {
            var (header, data) = (Plain.Header, PngSample.Deflated(Plain.Rows()));
            var target = round % 2 == 0 ? header : data;
            target[random.Next(Math.Min(target.Length, 40))] = (byte)random.Next(round % 3 == 0 ? 256 : 17);
            var path = _scratch.Write("a.png", PngSample.File(("IHDR", header), ("IDAT", data)));
            Assert.True(Record.Exception(() => Picture.Load(path)) is null or ColorPipeException, $"round {round}");
        }
    }

    private static byte[] Holding(PngSample sample, byte[] data) => PngSample.File(("IHDR", sample.Header), ("IDAT", data));

    private void Refused(byte[] file, string cause) =>
        LutSamples.Refused(() => Picture.Load(_scratch.Write("a.png", file)), null, cause);
}
