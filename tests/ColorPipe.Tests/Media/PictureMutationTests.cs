using System.Text;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>Damaged files give a picture or our own error, and a false claim of size costs no memory.</summary>
public sealed class PictureMutationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("dpx")]
    [InlineData("packed.dpx")]
    [InlineData("cin")]
    [InlineData("tif")]
    [InlineData("png")]
    [InlineData("exr")]
    public void Mutations_give_success_or_our_own_error(string type)
    {
        var (seed, random, refused) = (Sample(type), new Random(7), 0);
        var fields = Enumerable.Range(0, seed.Length).Where(at => seed[at] != 0).ToArray();
        for (var round = 0; round < 500; round++)
        {
            var bytes = seed[..(round % 10 == 0 ? random.Next(1, seed.Length) : seed.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = Math.Clamp(fields[random.Next(fields.Length)] + random.Next(-3, 12), 0, bytes.Length - 1);
                bytes[at] = random.Next(3) switch { 0 => (byte)random.Next(17), 1 => 0xFF, _ => (byte)random.Next(256) };
            }

            try
            {
                using var reader = PictureFormat.Open(new PictureFile("mutant", new MemoryStream(bytes)));
                using var written = new MemoryStream();
                new DpxFormat().Write(written, new(reader, Frames.Convert, new(), new()) { Lut = Pictures.Identity }, new());
            }
            catch (ColorPipeException error) when (error.File == "mutant")
            {
                refused++;
            }
        }

        Assert.InRange(refused, 25, 499);
    }

    [Theory]
    [InlineData("dpx", 772, 776, 11_000u)]
    [InlineData("dpx", 772, 776, 2_000_000_000u)]
    [InlineData("png", 16, 20, 11_000u)]
    [InlineData("png", 16, 20, 30_000u)]
    public void A_false_size_is_refused_before_allocating(string type, int widthAt, int heightAt, uint side) =>
        AssertCheapRefusal(Sample(type).With(widthAt, side).With(heightAt, side));

    [Theory]
    [InlineData(273, 1_000_000_000u, 8u)]
    [InlineData(256, 1u, 2_000_000_000u)]
    [InlineData(322, 1u, 2_000_000_000u)]
    public void A_false_TIFF_tag_is_refused_before_allocating(uint tag, uint count, uint value) => AssertCheapRefusal(
        new byte[26].With(0, 0x4D4D002A).With(4, 8).With(8, 1, 2)
            .With(10, tag, 2).With(12, 4, 2).With(14, count).With(18, value));

    [Fact]
    public void A_false_OpenEXR_window_is_refused_before_allocating() => AssertCheapRefusal(Exr(lastPixel: 1_000_000));

    [Fact]
    public void A_broken_OpenEXR_table_is_not_called_a_short_file()
    {
        var file = Exr(0);
        file[^11] = 0x7F;
        Assert.Contains("damaged", Assert.Throws<ColorPipeException>(() => Picture.Load(_scratch.Write("a.exr", file))).Message);
    }

    private static byte[] Exr(int lastPixel)
    {
        static byte[] Attribute(string name, string type, byte[] value) =>
            [.. Encoding.ASCII.GetBytes($"{name}\0{type}\0"), .. BitConverter.GetBytes(value.Length), .. value];
        byte[] box = [.. new byte[8], .. BitConverter.GetBytes(lastPixel), .. BitConverter.GetBytes(lastPixel)];
        byte[] header =
        [
            0x76, 0x2F, 0x31, 1, 2, 0, 0, 0,
            .. Attribute("channels", "chlist", [(byte)'Y', 0, 1, .. new byte[7], 1, 0, 0, 0, 1, 0, 0, 0, 0]),
            .. Attribute("compression", "compression", [0]), .. Attribute("dataWindow", "box2i", box),
            .. Attribute("displayWindow", "box2i", box), 0,
        ];
        return [.. header, .. BitConverter.GetBytes(header.Length + 8L), 0, 0, 0, 0, 2, 0, 0, 0, 0, 0x3C];
    }

    private void AssertCheapRefusal(byte[] file)
    {
        var path = _scratch.Write("claim", file);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(path, Assert.Throws<ColorPipeException>(() => Picture.Load(path)).File);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    private byte[] Sample(string type)
    {
        var pixels = Pictures.Filled([.. Enumerable.Range(100, 45)]);
        if (type is "tif" or "png")
            Pictures.Noise(3, 2, SampleType.Bits8).Save(_scratch[$"a.{type}"]);
        return type switch
        {
            "dpx" => Pictures.Dpx(5, 3, pixels),
            "packed.dpx" => Pictures.Dpx(3, 3, pixels, 1664, depth: 12, packing: 0, descriptor: 51),
            "cin" => Pictures.Cineon(5, 3, pixels),
            "exr" => Exr(0),
            _ => File.ReadAllBytes(_scratch[$"a.{type}"]),
        };
    }
}
