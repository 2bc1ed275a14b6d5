using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Our files as ffmpeg and OpenImageIO read them, and theirs as we do.</summary>
public sealed class PicturePeerTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData("dpx", SampleType.Bits8, PictureChannels.Rgb, null, null)]
    [InlineData("dpx", SampleType.Bits10, PictureChannels.Rgb, null, ByteOrder.Little)]
    [InlineData("dpx", SampleType.Bits10, PictureChannels.Rgba, null, null)]
    [InlineData("dpx", SampleType.Bits10, PictureChannels.Luma, null, null)]
    [InlineData("dpx", SampleType.Bits12, PictureChannels.Rgb, DpxPacking.Filled, null)]
    [InlineData("dpx", SampleType.Bits12, PictureChannels.Rgb, DpxPacking.Packed, null)]
    [InlineData("dpx", SampleType.Bits12, PictureChannels.Luma, DpxPacking.Packed, ByteOrder.Little)]
    [InlineData("dpx", SampleType.Bits16, PictureChannels.Rgb, null, ByteOrder.Little)]
    [InlineData("tif", SampleType.Bits16, PictureChannels.Rgba, null, null)]
    [InlineData("png", SampleType.Bits16, PictureChannels.Rgb, null, null)]
    public void Ffmpeg_reads_what_we_write(string type, SampleType depth, PictureChannels channels, DpxPacking? packing, ByteOrder? order)
    {
        var picture = Pictures.Noise(13, 70, depth, channels);
        picture.Save(_scratch[$"a.{type}"], new() { Channels = channels, DpxPacking = packing, DpxByteOrder = order });
        Assert.Equal(Pictures.Codes(picture), Pictures.CodesByFfmpeg(_scratch[$"a.{type}"], depth.Bits(), channels));
    }

    /// <summary>The width is a multiple of six, since OpenImageIO 2.4 misreads rows that end within a word.</summary>
    [SkippableFact]
    public void OpenImageIO_reads_every_DPX_layout_that_we_write()
    {
        var cases = (
            from depth in new DpxFormat().Depths
            from channels in Enum.GetValues<PictureChannels>()
            from packing in Enum.GetValues<DpxPacking>()
            from order in Enum.GetValues<ByteOrder>()
            select (Path: _scratch[$"{depth}-{channels}-{packing}-{order}"], Picture: Pictures.Noise(24, 3, depth, channels),
                Options: new PictureSaveOptions { Channels = channels, DpxPacking = packing, DpxByteOrder = order })).ToList();
        cases.ForEach(test => test.Picture.Save(test.Path + ".dpx", test.Options));
        Oiio([.. cases.SelectMany(test => new[] { test.Path + ".dpx", "-d", "uint16", "-o", test.Path + ".tif" })]);
        Assert.All(cases, test => Assert.Equal(
            Pictures.Codes(test.Picture),
            Pictures.Codes(test.Path + ".tif").Select(word => word >> (16 - test.Picture.Format.Sample.Bits()))));
    }

    [SkippableFact]
    public void We_read_what_OpenImageIO_writes()
    {
        var picture = Pictures.Noise(42, 37, SampleType.Bits16, PictureChannels.Rgba);
        picture.Save(_scratch["source.tif"]);
        string[] cases =
        [
            "-d uint8 -o 8.dpx", "-d uint10 -o 10.dpx", "-d uint12 -o 12.dpx", "-d uint16 -o 16.dpx", "-d uint8 -o 8.png",
            "-d uint16 -o 16.png", "-d uint8 --compression packbits -o 8.tif", "-d uint16 --compression lzw -o 16-lzw.tif",
            "--compression zip --planarconfig separate -o 16-planar.tif", "--tile 16 16 -o 16-planar-tiles.tif",
            "--planarconfig contig -o 16-tiles.tif", "--attrib tiff:bigtiff 1 -o 16-big.tif",
            "--flip --attrib Orientation 4 -o 16-flipped.tif",
        ];
        Oiio([_scratch["source.tif"], .. cases.SelectMany(words => words.Split(' ')).Select(word => word.Contains('.') ? _scratch[word] : word)]);
        Assert.All(cases.Select(words => Picture.Load(_scratch[words.Split(' ')[^1]])), read => Assert.All(
            Pictures.Values(read).Zip(Pictures.Values(picture)), pair => Assert.Equal(pair.Second, pair.First, 1.0 / read.Format.Peak)));
    }

    [SkippableFact]
    public void Real_files_read_as_in_ffmpeg()
    {
        var files = new[] { "dpx", "tiff" }.SelectMany(kind => Directory.GetFiles(Needs.Data($"images/{kind}")));
        Assert.All(files, file =>
        {
            var info = PictureInfo.Read(file);
            var rows = Pictures.Codes(file).Chunk(info.Width * (info.Format.HasAlpha ? 4 : 3));

            // ffmpeg ignores the orientation.
            rows = info.Metadata.Any(entry => entry.Value == "bottom to top") ? rows.Reverse() : rows;
            Assert.True(Pictures.CodesByFfmpeg(file, info.Depth, info.Channels).SequenceEqual(rows.SelectMany(row => row)), file);
        });
        Oiio(Needs.Data("images/cineon/checker.cin"), "-d", "uint16", "-o", _scratch["cineon.tif"]);
        Assert.Equal(
            Pictures.Codes(Picture.Load(_scratch["cineon.tif"]).ConvertTo(PixelFormat.Dpx10)), Pictures.Codes(Needs.Data("images/cineon/checker.cin")));
    }

    [SkippableFact]
    public void A_12_bit_TIFF_has_its_codes_in_the_high_bits_and_reads_back_as_12_bit()
    {
        var picture = Pictures.Noise(9, 70, SampleType.Bits12);
        picture.Save(_scratch["dcdm.tif"], new() { Depth = SampleType.Bits12 });
        Assert.Equal(Pictures.Codes(picture).Select(code => code << 4), Pictures.CodesByFfmpeg(_scratch["dcdm.tif"], 16, default));
        Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch["dcdm.tif"]));
    }

    [SkippableTheory]
    [InlineData(SampleType.HalfFloat)]
    [InlineData(SampleType.SingleFloat)]
    public void OpenEXR_keeps_values_above_1_and_below_0(SampleType depth)
    {
        Needs.Program("ffmpeg");
        float[] values = [16.5f, -0.25f, 0.18f, 0.5f, 1000.3f, 2.9999f, 1e-6f, 1];
        var picture = new Picture(2, 1, new(ChannelLayout.Rgba, SampleType.SingleFloat));
        MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(picture.View.Plane(0));
        picture.Save(_scratch["100%d.exr"], new() { Depth = depth });
        var expected = values.Select(value => depth == SampleType.HalfFloat ? (double)(Half)value : value);
        Assert.Equal(expected, Pictures.Values(Picture.Load(_scratch["100%d.exr"])));

        File.Move(_scratch["100%d.exr"], _scratch["ours.exr"]);
        Oiio(_scratch["ours.exr"], "--mulc", "2,4,8,1", "-d", "float", "--compression", "piz", "-o", _scratch["theirs.exr"]);
        Assert.Equal(expected.Select((value, i) => value * new[] { 2, 4, 8, 1 }[i % 4]), Pictures.Values(Picture.Load(_scratch["theirs.exr"])));
    }

    [SkippableTheory]
    [InlineData("png")]
    [InlineData("tif")]
    [InlineData("exr")]
    public void A_file_cut_short_is_refused_not_filled_with_black(string type)
    {
        if (type == "exr")
            Needs.Program("ffmpeg");
        Pictures.Noise(40, 70, SampleType.Bits16).Save(_scratch[$"a.{type}"]);
        var bytes = File.ReadAllBytes(_scratch[$"a.{type}"]);
        var path = _scratch.Write($"cut.{type}", bytes[..(bytes.Length * 9 / 10)]);
        Assert.Equal(path, Assert.Throws<ColorPipeException>(() => PictureInfo.Read(path)).File);
    }

    private static void Oiio(params string[] arguments) => Run.Peer("oiiotool", ["--no-autopremult", .. arguments]).Succeeds();
}
