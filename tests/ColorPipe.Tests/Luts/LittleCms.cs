using System.Text;

namespace ColorPipe.Tests;

/// <summary>Little CMS through <c>transicc</c>, which takes RGB from 0 to 255 and XYZ with white at 100.</summary>
internal static class LittleCms
{
    public static Rgb[] Link(string path, Rgb[] colours) =>
        [.. Transform(colours.Select(colour => (Vector3D)colour * 255), "-l", path).Select(rgb => (rgb * (1.0 / 255)).AsRgb())];

    /// <summary>Absolute colorimetric. For a display, the observer is taken as not adapted, which undoes 'chad'.</summary>
    public static Xyz[] Light(string path, Rgb[] drives, bool isDisplay) =>
    [
        .. Transform(drives.Select(drive => (Vector3D)drive * 255), "-i", path, "-o", "*XYZ", "-t3", isDisplay ? "-d0" : "-d1")
            .Select(light => light.AsXyz()),
    ];

    /// <summary>The drives for a display's own light.</summary>
    public static Rgb[] Drives(string path, IEnumerable<Xyz> lights) =>
    [
        .. Transform(lights.Select(light => (Vector3D)light), "-i", "*XYZ", "-o", path, "-t3", "-d0")
            .Select(rgb => (rgb * (1.0 / 255)).AsRgb()),
    ];

    public static byte[] Lines(IEnumerable<Vector3D> triples) => Encoding.ASCII.GetBytes(
        string.Concat(triples.Select(triple => FormattableString.Invariant($"{triple.X:F7} {triple.Y:F7} {triple.Z:F7}\n"))));

    public static IEnumerable<Vector3D> Triples(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        .Select(word => double.Parse(word, CultureInfo.InvariantCulture)).Chunk(3).Select(c => new Vector3D(c[0], c[1], c[2]));

    private static IEnumerable<Vector3D> Transform(IEnumerable<Vector3D> inputs, params string[] arguments) =>
        Triples(Run.Process(new(Needs.Program("transicc"), ["-n", .. arguments]), Lines(inputs)).Succeeds().Out);
}
