using System.Text;
using static ColorPipe.Tests.LutSamples;

namespace ColorPipe.Tests;

public sealed class LutLimitTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("LUT_3D_SIZE 257\n0 0 0\n", "limit")]
    [InlineData("LUT_3D_SIZE 99999999999\n0 0 0\n", "limit")]
    [InlineData("LUT_3D_SIZE 256\n0 0 0\n", "1 of its 16777216 rows")]
    [InlineData("LUT_1D_SIZE 1048577\n0 0 0\n", "limit")]
    [InlineData("3DMESH\nMesh 30 12\n0 0 0\n", "limit")]
    [InlineData("SPILUT 1.0\n3 3\n256 256 256\n0 0 0 0 0 0\n", "rows")]
    [InlineData("Version 1\nLength 2000000000\n", "limit")]
    [InlineData("CSPLUTV100\n3D\n0\n0\n0\n2000 2000 2000\n", "limit")]
    [InlineData("CSPLUTV100\n3D\n1048576\n0 1\n", "ends")]
    [InlineData("# panasonic vlt file version 1.0\nLUT_3D_SIZE 256\n0 0 0\n", "rows")]
    [InlineData("# Truelight Cube v2.0\n# width 999 999 999\n# Cube\n0 0 0\n", "limit")]
    [InlineData("channel 3d\nin 16777216\nout 256\nformat lut\nvalues red green blue\n0 0 0 0\n", "rows")]
    [InlineData("Version 2\nType 3D\nLength 2000\nLUT:\n{ 0 }", "limit")]
    [InlineData("Version 2\nType 3D\nLength 256\nLUT:\n{ 0 }", "ends")]
    [InlineData("LUT: 3 99999999\n0\n", "limit")]
    [InlineData("<Array dim='2000 2000 2000 3'>0</Array>", "limit")]
    [InlineData("<Array dim='256 256 256 3'>0</Array>", "1 values")]
    public void A_header_that_claims_too_much_is_refused_before_allocating(string text, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            cause, Assert.Throws<ColorPipeException>(() => Read(text[0] == '<' ? Clf(Node("LUT3D", "", text)) : text)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Xml_resolves_no_entities()
    {
        var file = new Uri(_scratch.Write("other.txt", "text of another file"));
        Assert.All([$"SYSTEM '{file}'", "'inner text'"], entity => Refused(
            () => Read($"<!DOCTYPE ProcessList [<!ENTITY e {entity}>]>\n{Clf("<Description>&e;</Description>")}"), 3, "entity"));
    }

    [Fact]
    public void Xml_and_chains_are_limited()
    {
        Refused(() => Read(Clf(string.Concat(Enumerable.Repeat("<Info>", 100_000)))), 2, "64 levels");
        Refused(() => Read(Clf(string.Concat(Enumerable.Repeat(Node("Log", "style='log2'"), 257)))), 2, "256 process nodes");
    }

    [Fact]
    public void Xml_lines_count_from_the_top_of_the_file_whatever_precedes_the_declaration() =>
        Assert.Equal(4, SafeXml.Line(SafeXml.Parse("\r\n\r\n<?xml version='1.0' encoding='utf-16'?>\r\n<a/>\0"u8, "a.xml")));

    [Theory]
    [InlineData(".cube")]
    [InlineData(".3dl")]
    [InlineData(".spi1d")]
    [InlineData(".spi3d")]
    [InlineData(".spimtx")]
    [InlineData(".csp")]
    [InlineData(".clf")]
    [InlineData(".png")]
    [InlineData(".icc")]
    [InlineData(".ctf")]
    [InlineData(".ccc")]
    [InlineData(".vlt")]
    [InlineData(".cub")]
    [InlineData(".m3d")]
    [InlineData(".lut")]
    [InlineData(".cal")]
    public void A_mutated_file_gives_a_LUT_or_our_own_error(string extension)
    {
        var lut = extension switch
        {
            ".clf" or ".ctf" => Read(Clf(ClfTests.EveryNode)),
            ".ccc" => Read(CdlTests.Shot, "a.cc"),
            ".cal" => new(Curve(4)),
            ".cub" or ".lut" => new(Table1D.Sample(3, Domain.Unit, grey => Rgb.Grey(grey.R * grey.R)), Cube(2)),
            ".spimtx" => new(MatrixOperation.Scale(2, 0.1)),
            ".spi1d" => new(Curve(4)),
            ".cube" or ".csp" => new(Curve(2, Domain.Between(0, 2)), Cube(2)),
            _ => new Lut(Cube(extension == ".3dl" ? 5 : 2)) { Title = "Seed" },
        };
        lut.Save(_scratch["seed" + extension], new() { Size = extension == ".vlt" ? 2 : null });
        var seed = File.ReadAllBytes(_scratch["seed" + extension]);
        var (random, refused) = (new Random(7), 0);
        for (var round = 0; round < 1000; round++)
        {
            try
            {
                var mutant = LutFiles.Read(Mutate(seed, random), "mutant" + extension, new());
                Assert.NotEmpty(mutant.Describe());
                mutant.Apply(new(0.3, double.NaN, double.PositiveInfinity));
                ShapedCube.From(mutant);
            }
            catch (ColorPipeException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 999);
    }

    internal static byte[] Mutate(byte[] seed, Random random)
    {
        string[] words = ["nan", "-1", "0", "1e38", "1e-45", "99999999999", "256", "\n", " ", "#", "\"", "<", "\0", "}", ","];
        var bytes = seed.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 1; edits--)
        {
            var at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 200));
            var length = random.Next(Math.Min(bytes.Count - at, 40));
            switch (random.Next(9))
            {
                case < 3:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case < 6:
                    bytes.RemoveRange(at, length % 4);
                    bytes.InsertRange(at, Encoding.ASCII.GetBytes(words[random.Next(words.Length)]));
                    break;
                case 6:
                    bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]);
                    break;
                case 7:
                    bytes.RemoveRange(at, length);
                    break;
                default:
                    bytes = bytes[..(at + 1)];
                    break;
            }
        }

        return [.. bytes];
    }
}
