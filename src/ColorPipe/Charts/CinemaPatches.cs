using static System.FormattableString;

namespace ColorPipe;

/// <summary>The test patches of SMPTE RP 431-2, as DCDM codes or as the P3 drive that shows the same colours.</summary>
internal sealed class CinemaPatches
{
    private static readonly (int X, int Y, int Z)[] GreyCodes =
    [
        (379, 396, 389), (759, 792, 778), (1138, 1188, 1167), (1518, 1584, 1556), (1897, 1980, 1945),
        (2276, 2376, 2334), (2656, 2772, 2723), (3035, 3168, 3112), (3415, 3564, 3501), (3794, 3960, 3890),
    ];

    private static readonly (int X, int Y, int Z)[] DarkCodes =
    [
        (122, 128, 125), (245, 255, 251), (367, 383, 376), (490, 511, 502), (612, 639, 627),
        (734, 766, 753), (857, 894, 878), (979, 1022, 1004), (1101, 1150, 1129), (1224, 1277, 1255),
    ];

    // White-2 is the last grey step.
    private static readonly (string Name, (int X, int Y, int Z) Codes)[] ColourCodes =
    [
        ("Red-1", (2901, 2171, 100)), ("Green-1", (2417, 3493, 1222)), ("Blue-1", (2014, 1416, 3816)),
        ("Cyan-1", (2911, 3618, 3890)), ("Magenta-1", (3289, 2421, 3814)), ("Yellow-1", (3494, 3853, 1221)),
        ("Red-2", (2738, 2171, 1233)), ("Green-2", (2767, 3493, 2325)), ("Blue-2", (1800, 1416, 3203)),
        ("Cyan-2", (3085, 3590, 3756)), ("Magenta-2", (3062, 2421, 3497)), ("Yellow-2", (3461, 3777, 2065)),
        ("White-1", (3883, 3960, 4092)), ("White-3", (3893, 3960, 3838)),
    ];

    private CinemaPatches(bool isDcdm)
    {
        var dcdm = ColourDevice.Standard("dcdm");
        Device = isDcdm ? dcdm : ColourDevice.Standard("p3-dci");
        Rgb Grey((int X, int Y, int Z) codes) => isDcdm ? Drive(codes) : Rgb.Grey((double)codes.Y / GreyCodes[^1].Y);
        White = Grey(GreyCodes[^1]);
        Greys = [.. GreyCodes[..^1].Select((codes, i) => new ChartPatch(Grey(codes), Invariant($"Grey step {i + 1}")))];
        Darks = [.. DarkCodes.Select((codes, i) => new ChartPatch(Grey(codes), Invariant($"Dark step {i + 1}")))];

        // The 12-bit codes only come near the corners of the P3 cube, and its drive has no headroom for the other two whites.
        Rgb InP3(string name, Rgb codes) =>
            ((Vector3D)Device.Inverse(dcdm.Forward(codes))).Map(level => name.EndsWith('1') ? Math.Round(level) : level).AsRgb();
        Colours = isDcdm
            ? [.. ColourCodes.Select(colour => new ChartPatch(Drive(colour.Codes), colour.Name))]
            : [.. ColourCodes[..^2].Select(colour => new ChartPatch(InP3(colour.Name, Drive(colour.Codes)), colour.Name))];
    }

    public static Rgb DcdmWhite => Drive(GreyCodes[^1]);

    public static CinemaPatches Dcdm => new(isDcdm: true);

    public static CinemaPatches P3 => new(isDcdm: false);

    /// <summary>The reference projector, with no light at black.</summary>
    public ColourDevice Device { get; }

    public Rgb White { get; }

    /// <summary>Steps 1 to 9; the tenth is white.</summary>
    public ChartPatch[] Greys { get; }

    public ChartPatch[] Darks { get; }

    /// <summary>The primaries first.</summary>
    public ChartPatch[] Colours { get; }

    public static ScreenPosition[] Corners =>
        [ScreenPosition.TopLeft, ScreenPosition.TopRight, ScreenPosition.BottomLeft, ScreenPosition.BottomRight];

    private static Rgb Drive((int X, int Y, int Z) codes) => new(codes.X / 4095.0, codes.Y / 4095.0, codes.Z / 4095.0);
}
