using System.Text;

namespace ColorPipe.Tests;

/// <summary>Small ICC profiles, laid out from ICC.1:2022.</summary>
internal static class IccSamples
{
    public static readonly Matrix3 ToD50 = ChromaticAdaptation.Bradford.Matrix(Chromaticity.D65.ToXyz(1), new(0.9642, 1, 0.8249));

    public static byte[] Profile(int version, string kind, params (string Name, byte[] Data)[] tags)
    {
        using var stream = new MemoryStream();
        IccWriter.Write(stream, kind, [("desc", IccWriter.Description("Sample")), ("cprt", IccWriter.Text("None")), .. tags]);
        var bytes = stream.ToArray();
        bytes[8] = (byte)version;
        return bytes;
    }

    /// <summary>A D65 display whose curves are straight.</summary>
    public static string Linear(Scratch scratch, string name, Matrix3 toXyz) => scratch.Write(name, Profile(
        2, "mntrRGB XYZ ", [("wtpt", Xyz(Chromaticity.D65.ToXyz(1))), .. MatrixTags(toXyz, Gamma(1), Gamma(1), Gamma(1))]));

    public static IEnumerable<(string, byte[])> MatrixTags(Matrix3 toXyz, params byte[][] curves) => curves.Index().SelectMany(curve =>
        new[] { ($"{"rgb"[curve.Index]}XYZ", Xyz((ToD50 * toXyz).Column(curve.Index))), ($"{"rgb"[curve.Index]}TRC", curve.Item) });

    public static byte[] Xyz(Vector3D colour) => [.. Type("XYZ "), .. Fixed(colour.X, colour.Y, colour.Z)];

    public static byte[] Chad(Matrix3 matrix) => [.. Type("sf32"), .. Fixed([.. Enumerable.Range(0, 9).Select(i => matrix[i / 3][i % 3])])];

    public static byte[] Gamma(double gamma) => [.. Type("curv"), .. Long(1), .. Long((int)(gamma * 256) << 16)];

    public static byte[] Tabled(params float[] values) => [.. IccWriter.Curve(values), .. new byte[values.Length % 2 * 2]];

    public static byte[] Para(int kind, params double[] numbers) => [.. Type("para"), .. Long(kind << 16), .. Fixed(numbers)];

    public static byte[] Matrix(params double[] numbers) => Fixed(numbers);

    /// <summary>The grid of a lutAToBType.</summary>
    public static byte[] Grid(int[] sizes, int width, Func<Rgb, Rgb> valueAt)
    {
        byte[] grid = [.. sizes.Select(size => (byte)size), .. new byte[13], (byte)width, 0, 0, 0, .. Nodes(sizes, width, valueAt)];
        return [.. grid, .. new byte[-grid.Length & 3]];
    }

    /// <summary>A lutAToBType of B curves, matrix, M curves, grid and A curves, any of which may be empty.</summary>
    public static byte[] AToB(params byte[][] parts) =>
    [
        .. Type("mAB "), 3, 3, 0, 0,
        .. parts.Index().SelectMany(part => Long(part.Item.Length == 0 ? 0 : 32 + parts[..part.Index].Sum(before => before.Length))),
        .. parts.SelectMany(part => part),
    ];

    /// <summary>A lut8Type or a lut16Type with straight curves.</summary>
    public static byte[] Lut(int width, int size, Func<Rgb, Rgb> valueAt)
    {
        byte[] line = width == 1 ? [.. Enumerable.Range(0, 256).Select(code => (byte)code)] : [0, 0, 255, 255];
        return
        [
            .. Type($"mft{width}"), 3, 3, (byte)size, 0, .. Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1), .. width == 1 ? [] : Long(0x20002),
            .. line, .. line, .. line, .. Nodes([size, size, size], width, valueAt), .. line, .. line, .. line,
        ];
    }

    private static IEnumerable<byte> Nodes(int[] sizes, int width, Func<Rgb, Rgb> valueAt) =>
        from r in Steps(sizes[0])
        from g in Steps(sizes[1])
        from b in Steps(sizes[2])
        from channel in Enumerable.Range(0, 3)
        from part in Long((int)Math.Round(valueAt(new(r, g, b))[channel] * (width == 1 ? 255 : 65535)))[^width..]
        select part;

    private static IEnumerable<double> Steps(int size) => Enumerable.Range(0, size).Select(node => node / (size - 1.0));

    private static byte[] Type(string name) => [.. Encoding.ASCII.GetBytes(name), 0, 0, 0, 0];

    private static byte[] Fixed(params double[] numbers) => [.. numbers.SelectMany(number => Long((int)Math.Round(number * 65536)))];

    private static byte[] Long(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
