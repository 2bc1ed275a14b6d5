using System.Buffers.Binary;
using ColorPipe.Media;

namespace ColorPipe.Tests;

public sealed class ExrPeerTests
{
    [SkippableFact]
    public void Every_coding_type_and_storage_reads_as_in_OpenImageIO()
    {
        var files = new Dictionary<string, byte[]>(ExrVariants.Files);
        files["linear B44"] = MarkedLinear(files["b44-half"]);
        files["linear DWA"] = MarkedLinear(files["dwaa-half"]);
        files["DWA version 1"] = WithoutRules(files["dwab-half"]);
        Assert.Equal(64, files.Count);
        AssertAllAgree(files);
    }

    [SkippableFact]
    public void Real_files_read_as_in_OpenImageIO()
    {
        // OpenImageIO 2.4 does not read subsampled chroma, and the others are refused below.
        string[] apart = ["Rec709_YC.exr", "Trunks.exr", "FFmpeg_rgb32f.exr"];
        var files = Directory.GetFiles(Needs.Data("images/exr")).Concat(Directory.GetFiles(Needs.Data("faults"), "*.exr"))
            .Where(path => !apart.Contains(Path.GetFileName(path)))
            .ToDictionary(path => path, File.ReadAllBytes);
        Assert.NotEmpty(files);
        AssertAllAgree(files);
    }

    [SkippableTheory]
    [InlineData("Trunks.exr", "deep OpenEXR")]
    [InlineData("FFmpeg_rgb32f.exr", "damaged")]
    public void A_deep_file_and_one_that_OpenImageIO_finds_broken_are_refused(string name, string words)
    {
        var path = Needs.Data($"images/exr/{name}");
        Assert.Contains(words, Assert.Throws<ColorPipeException>(() => new OpenedExr(path)).Message, StringComparison.Ordinal);
    }

    /// <summary>The values are from ImfInputReadPixels of OpenEXR 3.1.5, which rounds to half at each step.</summary>
    [SkippableTheory]
    [InlineData(0, 0, 0.28076, 0.38574, 0.11279)]
    [InlineData(609, 405, 0.047577, 0.064453, 0.026382)]
    [InlineData(301, 201, 8.1641, 2.4551, 0.10339)]
    [InlineData(421, 100, 0.063232, 0.098145, 0.018631)]
    public void Subsampled_chroma_reads_as_in_the_reference_library(int x, int y, double red, double green, double blue)
    {
        using var exr = new OpenedExr(Needs.Data("images/exr/Rec709_YC.exr"));
        double[] expected = [red, green, blue];
        Assert.All(exr.Pixels(new(x, y, 1, 1)), (value, i) => Assert.Equal(expected[i], value, 0.001 * expected.Max()));
    }

    /// <summary>The noise has over 2¹⁴ words a chunk, for PIZ's other arithmetic; the checker needs deflate's search.</summary>
    [SkippableFact]
    public void OpenImageIO_reads_what_we_write_and_its_own_files_are_not_much_smaller()
    {
        using var scratch = new Scratch();
        string[][] pictures =
        [
            ["--pattern", "fill:left=0,0,0:right=2,1,1", "301x70", "3", "--noise:type=gaussian:stddev=0.01:seed=1", "-d", "half"],
            ["--pattern", "noise:type=uniform:min=0.5:max=1:seed=1", "203x37", "4", "-d", "float"],
            ["--pattern", "checker:width=37:height=20:color1=.1,.2,.3:color2=.8,.7,.1", "1920x48", "3", "-d", "half"],
            ["--pattern", "constant:color=0,0,0", "64x33", "3", "-d", "half"],
        ];
        string[] codings = ["none", "zips", "zip", "piz"];
        var steps = pictures.SelectMany((picture, i) =>
            picture.Concat(codings.SelectMany(coding => (string[])["--compression", coding, "-o", scratch[$"{i}{coding}.exr"]])));
        Run.Peer("oiiotool", ["--threads", "1", .. steps]).Succeeds();
        var paths = Directory.GetFiles(scratch.Folder);
        var written = Array.ConvertAll(paths, path =>
        {
            using var source = new OpenedExr(path);
            return source.Rewritten(source.Part.Coding);
        });
        foreach (var (path, ours, unpacked) in paths.Zip(written, ExrVariants.Unpacked(written)))
        {
            ExrVariants.AssertAgree(path, File.ReadAllBytes(path), unpacked);
            Assert.True(ours.Length <= 1.1 * new FileInfo(path).Length, path);
        }
    }

    private static void AssertAllAgree(Dictionary<string, byte[]> files)
    {
        foreach (var ((name, file), unpacked) in files.Zip(ExrVariants.Unpacked([.. files.Values])))
            ExrVariants.AssertAgree(name, file, unpacked);
    }

    /// <summary>oiiotool never sets the flag, which lies after the channel's name and type.</summary>
    private static byte[] MarkedLinear(byte[] file)
    {
        byte[] marked = [.. file];
        marked[marked.AsSpan().IndexOf("grey.Y\0\u0001"u8) + 11] = 1;
        return marked;
    }

    /// <summary>A file of one chunk as DWA's version 1 stored it: the 11 sizes are followed by no rules.</summary>
    private static byte[] WithoutRules(byte[] file)
    {
        var exr = ExrFile.Read(new("", new MemoryStream(file)));
        var data = (int)BitConverter.ToInt64(file, (int)exr.TableStart(exr.Parts[0])) + 8;
        var rules = data + 88;
        byte[] older = [.. file[..rules], .. file[(rules + BitConverter.ToUInt16(file, rules))..]];
        older[data] = 1;
        BinaryPrimitives.WriteInt32LittleEndian(older.AsSpan(data - 4), older.Length - data);
        return older;
    }
}
