// An ICC display profile of version 2.4, with XYZ for its connection space.
//
//   wtpt, lumi                  the device's own white, from which Bradford leads to D50; and its cd/m², where those are known
//   A2B0, A2B1                  the device, on a grid of L* of each of X, Y and Z, which is the same as a grid of Lab
//   B2A0, B2A1                  its inverse, as ProfileInverse lays it out
//   rXYZ ... bTRC               a matrix and curves, for programs that read no tables; they are exact only for greys
//   vcgt                        the video card's curves, where the device was read through some
namespace ColorPipe;

/// <summary>A device written as an ICC display profile, and how closely the file follows it.</summary>
public sealed class DisplayProfile
{
    // A display of gamma 2.6 then stays within about 0.3 ΔE00 between the nodes near black.
    private const int ForwardSize = 49;

    private const int ToneCurveSize = 1024, CheckedColours = 2000;

    // In ΔE00: what a viewer can tell apart.
    private const double Noticeable = 1;

    // The tag is an s15Fixed16Number.
    private const double MostLuminance = 32767;

    private DisplayProfile(ErrorSummary forward, ErrorSummary inverse)
    {
        ForwardError = forward;
        InverseError = inverse;
        Warnings = Math.Max(forward.P95, inverse.P95) <= Noticeable ? [] :
            ["The profile cannot follow this device to within 1 ΔE00; for exact colour, use a LUT built from the model."];
    }

    /// <summary>ΔE00 between the device and the profile's table from RGB to XYZ.</summary>
    public ErrorSummary ForwardError { get; }

    /// <summary>ΔE00 between colours that the device can show, and what it shows for them through the profile.</summary>
    public ErrorSummary InverseError { get; }

    /// <summary>Sentences for the user, where the errors are large enough to see.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes a profile of version 2.4, whose perceptual and colorimetric tables are the same.</summary>
    /// <param name="device">What the profile describes. Full drive is its white. A model's video-card curves go in too.</param>
    /// <param name="path">The file, whose name ends in .icc or .icm.</param>
    /// <param name="cancellation">Stops the work, and leaves no file.</param>
    /// <exception cref="ColorPipeException">The file cannot be written, or the device has no three primaries.</exception>
    public static DisplayProfile Save(ColourDevice device, string path, CancellationToken cancellation = default)
    {
        var white = device.Forward(Rgb.Grey(1));
        var toD50 = ChromaticAdaptation.Bradford.Matrix(white, IccDevice.D50);
        var inverse = ProfileInverse.Of(device, toD50, cancellation)
            ?? throw new ColorPipeException(path, null, "the device has no three distinct primaries; check its readings.");
        var forwardTable = ForwardTable(device, toD50);
        var inverseTable = inverse.Table();
        List<(string, byte[])> tags =
        [
            ("desc", IccWriter.Description(LutLabels.OneLine(device.Name) ?? "Display")),
            ("cprt", IccWriter.Text("No copyright is stated.")),
            ("wtpt", XyzTag(white * (1 / white.Y))),
            ("A2B0", forwardTable), ("A2B1", forwardTable), ("B2A0", inverseTable), ("B2A1", inverseTable),
            .. MatrixTags(device, toD50, inverse.Primaries),
        ];
        if (!device.IsRelative && white.Y <= MostLuminance)
            tags.Add(("lumi", XyzTag(new(0, white.Y, 0))));
        if (device.VideoCardCurves is { } videoCard)
            tags.Add(("vcgt", VideoCardTag(videoCard)));
        using var file = new MemoryStream();
        IccWriter.Write(file, "mntrRGB XYZ ", [.. tags]);
        var written = IccDevice.Read(path, file.ToArray());
        OutputFile.Write(path, file.WriteTo);
        return new(
            Errors(drive => written.Forward(drive) * (white.Y / written.White.Y)),
            Errors(drive => device.Forward(inverse.DriveFor(toD50 * device.Forward(drive)))));

        ErrorSummary Errors(Func<Rgb, Xyz> shown) => ErrorSummary.Of(Enumerable.Range(0, CheckedColours).Select(Sampling.InCube)
            .Select(drive => DeltaE.Ciede2000(Lab.FromXyz(device.Forward(drive), white), Lab.FromXyz(shown(drive), white))));
    }

    private static byte[] XyzTag(Vector3D colour) => IccWriter.Xyz(colour.X, colour.Y, colour.Z);

    private static byte[] VideoCardTag(VideoCardCurves curves) =>
        IccWriter.VideoCard(Table1D.Sample(CalFormat.UsualSize, Domain.Unit, curves.Apply).Curves());

    private static byte[] ForwardTable(ColourDevice device, Matrix3 toD50)
    {
        var lights = Entries.Sample(
            new CubeLattice(ForwardSize).Count, node => (toD50 * device.Forward(CubeLattice.Place(node, ForwardSize))).AsRgb());
        var top = Lightness(Math.Min(Entries.Span(lights).Max, IccDevice.XyzScale));
        var grid = Entries.Map(Entries.SwapAxes(lights, ForwardSize), (light, _) => Lightness(light) / top);
        var outputs = Table1D.Sample(IccWriter.MaxCurveSize, Domain.Unit,
            share => Rgb.Grey(new Lab(share.R * top, 0, 0).ToXyz(IccDevice.D50).Y / IccDevice.XyzScale));
        return IccWriter.Lut16(Table1D.Straight.Curves(), ForwardSize, grid, outputs.Curves());

        static double Lightness(double light) => Lab.FromXyz(new(light, light, light), IccDevice.D50).L;
    }

    private static IEnumerable<(string, byte[])> MatrixTags(ColourDevice device, Matrix3 toD50, Matrix3 primaries)
    {
        var toLinear = primaries.Inverse() * toD50;
        var curves = Table1D.Sample(ToneCurveSize, Domain.Unit, grey => (toLinear * device.Forward(grey)).AsRgb()).Curves();
        foreach (var (channel, curve) in curves.Index())
        {
            // Engines run these backwards, which needs them never to fall.
            for (var node = 1; node < curve.Length; node++)
                curve[node] = Math.Max(curve[node], curve[node - 1]);
            yield return ($"{"rgb"[channel]}XYZ", XyzTag(primaries.Column(channel)));
            yield return ($"{"rgb"[channel]}TRC", IccWriter.Curve(curve));
        }
    }
}
