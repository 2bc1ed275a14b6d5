using System.Runtime.InteropServices;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Our files as ffmpeg and OpenImageIO read them, and theirs as we do.</summary>
public sealed class PicturePeerTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>ffmpeg does not read packed 10-bit.</summary>
    [SkippableFact]
    public void Ffmpeg_reads_what_we_write_at_an_odd_width()
    {
        var files = WriteEveryLayout(13, 70).Where(file => file is not { Depth: 10, IsPacked: true }).ToList();
        var codes = Pictures.CodesByFfmpeg([.. files.Select(file => (file.Path, file.Depth, file.Channels))]);
        Assert.All(files, (file, i) => Assert.Equal(file.Codes, codes[i]));
    }

    /// <summary>OpenImageIO 2.4 misreads rows that end within a word, so these do not.</summary>
    [SkippableFact]
    public void OpenImageIO_reads_what_we_write()
    {
        var files = WriteEveryLayout(24, 3);
        Oiio([.. files.SelectMany(file => new[] { file.Path, "-d", "uint16", "-o", file.Path + ".tif" })]);
        Assert.All(files, file => Assert.Equal(
            file.Codes, Pictures.Codes(file.Path + ".tif").Select(word => word >> (16 - file.Depth))));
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
        Oiio([_scratch["source.tif"], .. cases.SelectMany(words => words.Split(' '))
            .Select(word => word.Contains('.') ? _scratch[word] : word)]);
        Assert.All(cases.Select(words => Picture.Load(_scratch[words.Split(' ')[^1]])), read => Assert.All(
            Pictures.Values(read).Zip(Pictures.Values(picture)), pair =>
                Assert.Equal(pair.Second, pair.First, 1.0 / read.Format.Peak)));
    }

    [SkippableFact]
    public void Real_files_read_as_in_ffmpeg()
    {
        // ffmpeg does not read packed 12-bit TIFF, which is held to OpenImageIO.
        var packed = Needs.Data("images/tiff/flower-rgb-contig-12.tif");
        Oiio(packed, "-d", "uint16", "-o", _scratch["flower.tif"]);
        Assert.Equal(Pictures.Codes(_scratch["flower.tif"]).Select(word => word >> 4), Pictures.Codes(packed));
        string[] files =
            [.. Directory.GetFiles(Needs.Data("images/dpx")), .. Directory.GetFiles(Needs.Data("images/tiff")).Except([packed])];
        var infos = Array.ConvertAll(files, PictureInfo.Read);
        var expected = Pictures.CodesByFfmpeg([.. files.Zip(infos, (file, info) => (file, info.Depth, info.Channels))]);
        Assert.All(infos, (info, i) =>
        {
            var rows = Pictures.Codes(files[i]).Chunk(info.Width * (info.Format.HasAlpha ? 4 : 3));

            // ffmpeg ignores the orientation.
            rows = info.Metadata.Any(entry => entry.Value == "bottom to top") ? rows.Reverse() : rows;
            var codes = new List<int>(expected[i].Length);
            foreach (var row in rows)
                codes.AddRange(row);
            Assert.True(expected[i].AsSpan().SequenceEqual(CollectionsMarshal.AsSpan(codes)), files[i]);
        });
    }

    [SkippableFact]
    public void A_real_Cineon_file_reads_as_in_OpenImageIO()
    {
        var file = Needs.Data("images/cineon/checker.cin");
        Oiio(file, "-d", "uint16", "-o", _scratch["cineon.tif"]);
        var expected = Array.ConvertAll(Pictures.Codes(_scratch["cineon.tif"]), word => word >> 6);
        Assert.True(expected.AsSpan().SequenceEqual(Pictures.Codes(file)));
    }

    [SkippableFact]
    public void A_12_bit_TIFF_has_its_codes_in_the_high_bits_and_reads_back_as_12_bit()
    {
        var picture = Pictures.Noise(9, 70, SampleType.Bits12);
        picture.Save(_scratch["dcdm.tif"], new() { Depth = SampleType.Bits12 });
        var words = Pictures.CodesByFfmpeg((_scratch["dcdm.tif"], 16, PictureChannels.Rgb))[0];
        Assert.Equal(Pictures.Codes(picture).Select(code => code << 4), words);
        Assert.Equal(Pictures.Codes(picture), Pictures.Codes(_scratch["dcdm.tif"]));
    }

    [SkippableTheory]
    [InlineData(SampleType.HalfFloat)]
    [InlineData(SampleType.SingleFloat)]
    public void OpenEXR_keeps_values_above_1_and_below_0(SampleType depth)
    {
        float[] values = [16.5f, -0.25f, 0.18f, 0.5f, 1000.3f, 2.9999f, 1e-6f, 1];
        var picture = new Picture(2, 1, new(ChannelLayout.Rgba, SampleType.SingleFloat));
        MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(picture.View.Plane(0));
        picture.Save(_scratch["100%d.exr"], new() { Depth = depth });
        var expected = values.Select(value => depth == SampleType.HalfFloat ? (double)(Half)value : value);
        Assert.Equal(expected, Pictures.Values(Picture.Load(_scratch["100%d.exr"])));

        File.Move(_scratch["100%d.exr"], _scratch["ours.exr"]);
        Oiio(_scratch["ours.exr"], "--mulc", "2,4,8,1", "-d", "float", "--compression", "piz", "-o", _scratch["theirs.exr"]);
        Assert.Equal(expected.Select((value, i) => value * new[] { 2, 4, 8, 1 }[i % 4]),
            Pictures.Values(Picture.Load(_scratch["theirs.exr"])));
    }

    [Theory]
    [InlineData("png")]
    [InlineData("tif")]
    [InlineData("exr")]
    public void A_file_cut_short_is_refused_not_filled_with_black(string type)
    {
        Pictures.Noise(40, 70, SampleType.Bits16).Save(_scratch[$"a.{type}"]);
        var bytes = File.ReadAllBytes(_scratch[$"a.{type}"]);
        var path = _scratch.Write($"cut.{type}", bytes[..(bytes.Length * 9 / 10)]);
        Assert.Equal(path, Assert.Throws<ColorPipeException>(() => PictureInfo.Read(path)).File);
    }

    private static void Oiio(params string[] arguments) => Run.Peer("oiiotool", ["--no-autopremult", .. arguments]).Succeeds();

    private List<Written> WriteEveryLayout(int width, int height)
    {
        var dpx =
            from depth in new DpxFormat().Depths
            from channels in Enum.GetValues<PictureChannels>()
            from packing in Enum.GetValues<DpxPacking>()
            from order in Enum.GetValues<ByteOrder>()
            select ("dpx", new PictureSaveOptions
            {
                Depth = depth,
                Channels = channels,
                DpxPacking = packing,
                DpxByteOrder = order,
            });
        var others =
            from type in (string[])["tif", "png"]
            from depth in new PngFormat().Depths
            from channels in (PictureChannels[])[PictureChannels.Rgb, PictureChannels.Rgba]
            select (type, new PictureSaveOptions { Depth = depth, Channels = channels });
        var files = new List<Written>();
        foreach (var (type, options) in dpx.Concat(others))
        {
            var (path, depth, channels) = (_scratch[$"{files.Count}.{type}"], options.Depth!.Value, options.Channels!.Value);
            var picture = Pictures.Noise(width, height, depth, channels);
            picture.Save(path, options);
            files.Add(new(path, depth.Bits(), channels, options.DpxPacking == DpxPacking.Packed, Pictures.Codes(picture)));
        }

        return files;
    }

    private sealed record Written(string Path, int Depth, PictureChannels Channels, bool IsPacked, int[] Codes);
}
