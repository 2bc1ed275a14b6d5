using System.Text;

namespace ColorPipe;

/// <summary>
/// An ICC profile of an RGB display or printer, version 2 or 4, read as absolute colorimetric. A display's adaptation to D50 is
/// undone, and its XYZ is in cd/m² where it states its luminance. Otherwise XYZ is relative, with a perfect white at Y = 100.
/// </summary>
public sealed class IccDevice : ColourDevice
{
    /// <summary>The XYZ that a table's top code stands for (ICC.1:2022, 6.3.4.2).</summary>
    internal const double XyzScale = 65535 / 32768.0;

    // Room for every table at 255 nodes a side; and the most that the name of a printing condition takes in 'targ'.
    private const int MaxBytes = 1 << 30, LongestCondition = 128;

    // Places in the header.
    private const int ClassAt = 12, SpaceAt = 16, ConnectionAt = 20;

    private readonly Func<Vector3D, Vector3D> _toConnection;
    private readonly Matrix3 _toLight;

    private IccDevice(string name, Func<Vector3D, Vector3D> toConnection, Matrix3 toLight, bool isRelative)
    {
        Name = name;
        _toConnection = toConnection;
        _toLight = toLight;
        IsRelative = isRelative;
        White = Forward(Rgb.Grey(1));
    }

    /// <inheritdoc/>
    public override string Name { get; }

    /// <inheritdoc/>
    public override Xyz White { get; }

    /// <inheritdoc/>
    public override bool IsRelative { get; }

    /// <summary>The white of the profile connection space.</summary>
    internal static Xyz D50 { get; } = Chromaticity.D50.ToXyz(1);

    internal override Rgb WhiteDrive => Rgb.Grey(1);

    /// <summary>
    /// True for an ICC profile that is no device link and holds no readings, which would make the better device.
    /// </summary>
    /// <exception cref="ColorPipeException">The file cannot be read.</exception>
    public static bool IsDeviceFile(string path)
    {
        var head = new byte[IccProfile.TagTable];
        using (var stream = InputFile.Open(path))
        {
            // What is read from a pipe would be lost to the reader that follows.
            if (stream.CanSeek)
                stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        if (!IccProfile.Recognises(head) || Field(head, ClassAt) == "link")
            return false;
        if (!MeasurementSet.IsMeasurementFile(path))
            return true;
        var bytes = InputFile.ReadAll(path, MaxBytes);
        var hasOthers = IccProfile.HasTag(bytes, "CxF "u8) || IccProfile.HasTag(bytes, "CIED"u8);
        return !hasOthers && IccProfile.Tag(path, bytes, "targ"u8).Count <= LongestCondition;
    }

    /// <summary>Reads a profile's colorimetric table, or its matrix and curves where it has no table.</summary>
    /// <exception cref="ColorPipeException">The file is missing or broken, or is no profile of an RGB device.</exception>
    public static IccDevice Load(string path) => Read(path, InputFile.ReadAll(path, MaxBytes));

    /// <inheritdoc/>
    public override Xyz Forward(Rgb drive) => (_toLight * _toConnection(drive.Clamp())).AsXyz();

    internal static IccDevice Read(string path, byte[] bytes)
    {
        if (!IccProfile.Recognises(bytes))
            throw new ColorPipeException(path, null, "this is no ICC profile; name an .icc or .icm file.");
        var (kind, space, connection) = (Field(bytes, ClassAt), Field(bytes, SpaceAt), Field(bytes, ConnectionAt));
        if (kind is not ("mntr" or "prtr" or "spac") || space != "RGB" || connection is not ("XYZ" or "Lab"))
        {
            throw new ColorPipeException(path, null,
                $"the profile is of class {Table.Quote(kind)} for {Table.Quote(space)}; give that of an RGB display or printer.");
        }

        var isPrinter = kind == "prtr";
        var luminance = isPrinter ? 0 : Tag("lumi")?.Vector().Y ?? 0;
        var paper = Tag("wtpt")?.Vector() ?? D50;
        var toAbsolute = isPrinter ? Matrix3.Diagonal(paper / D50) : Adaptation(Tag("chad"), paper).Inverse();
        var description = IccProfile.Description(IccProfile.Tag(path, bytes, "desc"u8))?.Trim().ReplaceLineEndings(" ");
        var name = description is { Length: > 0 } ? description : Path.GetFileNameWithoutExtension(path);
        var toLight = toAbsolute * (luminance > 0 ? luminance : 100);
        var device = new IccDevice(name, ToConnection(path, Tag, connection == "Lab"), toLight, isRelative: !(luminance > 0))
        {
            Notes = [.. Caveats(path, bytes, isUnlit: !isPrinter && !(luminance > 0))],
        };
        var isLight = (Vector3D)device.White is { Min: > 0, Max: < double.PositiveInfinity };
        return isLight && device.White.Y > device.Forward(default).Y
            ? device
            : throw new ColorPipeException(path, null, "the profile's white is no light above its black; make it again.");

        IccTag? Tag(string signature) => IccTag.Find(path, bytes, signature);
    }

    private static string Field(byte[] header, int at) => Encoding.Latin1.GetString(header, at, 4).TrimEnd();

    /// <summary>
    /// From a display's light to D50. Version 2 often has no 'chad', and then engines take Bradford from 'wtpt'.
    /// </summary>
    private static Matrix3 Adaptation(IccTag? stated, Vector3D white) =>
        stated?.Matrix() ?? ChromaticAdaptation.Bradford.Matrix((white * (1 / white.Y)).AsXyz(), D50);

    private static Func<Vector3D, Vector3D> ToConnection(string path, Func<string, IccTag?> tag, bool isLab)
    {
        if ((tag("A2B1") ?? tag("A2B0")) is { } table)
        {
            var stages = IccTable.Read(table);
            if (!isLab)
                return drive => IccTable.Apply(stages, drive) * XyzScale;

            // A lut16Type keeps the Lab of version 2, whose top is 0xFF00 (ICC.1:2022, 10.10).
            var scale = table.Signature() == "mft2" ? 65535.0 / 0xFF00 : 1;
            var gain = new Vector3D(100, 255, 255) * scale;
            return drive => (IccTable.Apply(stages, drive) * gain - new Vector3D(0, 128, 128)).AsLab().ToXyz(D50);
        }

        var curves = new IccStage.Curves([Curve("rTRC"), Curve("gTRC"), Curve("bTRC")]);
        var matrix = Matrix3.FromColumns(Required("rXYZ").Vector(), Required("gXYZ").Vector(), Required("bXYZ").Vector());
        return drive => matrix * curves.Apply(drive);

        IccTag Required(string name) => tag(name) ?? throw new ColorPipeException(path, null,
            $"the profile has no 'A2B1' or 'A2B0' table, and no '{name}'; export it with a 16-bit table or a matrix.");

        IccCurve Curve(string name)
        {
            var at = 0L;
            return IccCurve.Read(Required(name), ref at);
        }
    }

    private static IEnumerable<string> Caveats(string path, byte[] bytes, bool isUnlit)
    {
        if (isUnlit)
            yield return $"{path}: The profile states no luminance, so its light is relative, with white at 100.";
        if (IccProfile.HasTag(bytes, "vcgt"u8))
            yield return $"{path}: The profile holds only while its video-card curves, in 'vcgt', are loaded.";
        if (IccProfile.HasTag(bytes, "D2B1"u8))
            yield return $"{path}: Its floating-point table, 'D2B1', which Little CMS prefers, is not read.";
    }
}
