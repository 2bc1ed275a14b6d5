using System.Text;

namespace ColorPipe.Tests;

/// <summary>Small LUTs and LUT files, and ways to compare them.</summary>
internal static class LutSamples
{
    /// <summary>The eight rows of an identity, red fastest.</summary>
    public const string Identity = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n";

    /// <summary>A smooth, one-to-one look within 0 to 1 that treats no two channels alike.</summary>
    public static Rgb Look(Rgb c) => new(
        0.02 + 0.5 * c.R + 0.3 * c.R * c.R + 0.1 * c.G * c.B,
        0.01 + 0.05 * c.R + 0.9 * c.G - 0.2 * c.G * c.G + 0.1 * c.B,
        0.03 + 0.1 * c.R * c.G + 0.6 * c.B + 0.2 * c.B * c.B * c.B);

    public static Table3D Cube(int size, Domain? domain = null) =>
        ((Table3D)Lut.Sample(size, Look).Operations[0]).Over(domain ?? Domain.Unit);

    public static Table1D Curve(int size, Domain? domain = null) => new(
        Entries.Sample(size, node => node / (size - 1.0) is var x ? new(x * (2 - x), x * (1 + x) / 2, x * (3 - x) / 2) : default),
        domain ?? Domain.Unit);

    public static Lut Read(string text, string name = "test.cube", LutReadOptions? options = null) =>
        LutFiles.Read(Encoding.UTF8.GetBytes(text), name, options ?? new());

    public static string Clf(string nodes, string version = "3.0") =>
        $"<ProcessList id='a' compCLFversion='{version}'>\n{nodes}\n</ProcessList>";

    public static string Node(string name, string attributes, string body = "") =>
        $"<{name} inBitDepth='32f' outBitDepth='32f' {attributes}>{body}</{name}>";

    /// <summary>Seeded colours that single precision holds exactly.</summary>
    public static Rgb[] Colours(int count, double min = 0, double max = 1)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => new Rgb(Next(), Next(), Next()))];

        double Next() => (float)double.Lerp(min, max, random.NextDouble());
    }

    /// <summary>The largest difference in a channel, relative to values above 1.</summary>
    public static double Distance(Rgb expected, Rgb actual) =>
        Enumerable.Range(0, 3).Select(c => Math.Abs(expected[c] - actual[c]) / Math.Max(1, Math.Abs(expected[c])))
            .Aggregate(Math.Max);

    public static void Near(Rgb expected, Rgb actual, double tolerance = 1e-6) =>
        Assert.True(Distance(expected, actual) <= tolerance, $"Expected {expected}, got {actual}.");

    public static void Agree(Lut expected, Lut actual, double tolerance = 1e-6, double min = -0.2, double max = 1.2) =>
        Assert.All(Colours(200, min, max), colour => Near(expected.Apply(colour), actual.Apply(colour), tolerance));

    public static void Refused(Func<object> action, int? line, params string[] words)
    {
        var error = Assert.Throws<ColorPipeException>(action);
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
        Assert.Equal(line, error.Line);
    }
}
