using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A device's light at a dense lattice of drives, evenly spaced in the square root of each channel's share.</summary>
internal sealed class DeviceSamples
{
    /// <summary>Cells along each axis. A power of two, for <see cref="GamutTree"/>.</summary>
    public const int Cells = 32;

    private readonly ChannelScale _red, _green, _blue;

    public DeviceSamples(ColourDevice device)
    {
        _red = ChannelScale.Of(device, 0);
        _green = ChannelScale.Of(device, 1);
        _blue = ChannelScale.Of(device, 2);
        Light = new Xyz[Lattice.Count];
        Parallel.For(0, Light.Length, node => Light[node] = device.Forward(DriveAt(SharesOf(node))));
        Peak = Brightest(Light);
    }

    public static CubeLattice Lattice => new(Cells + 1);

    /// <summary>The light at each node of <see cref="Lattice"/>.</summary>
    public Xyz[] Light { get; }

    /// <summary>The most X, the most Y and the most Z of any sample.</summary>
    public Xyz Peak { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D SharesOf(int node)
    {
        const int Size = Cells + 1;
        var roots = new Vector3D(node % Size, node / Size % Size, node / (Size * Size)) * (1.0 / Cells);
        return roots * roots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rgb DriveAt(Vector3D shares) => new(_red.DriveAt(shares.X), _green.DriveAt(shares.Y), _blue.DriveAt(shares.Z));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D SharesAt(Rgb drive) => new(_red.ShareAt(drive.R), _green.ShareAt(drive.G), _blue.ShareAt(drive.B));

    /// <summary>The light of the sample nearest to a drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Xyz NearestLight(Rgb drive)
    {
        static int Index(double share) => double.ConvertToIntegerNative<int>(Math.Sqrt(share) * Cells + 0.5);
        var shares = SharesAt(drive);
        return Light[Lattice.Node(Index(shares.X), Index(shares.Y), Index(shares.Z))];
    }

    /// <summary>How the light changes with drive, round a drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix3 JacobianInDrive(Rgb drive)
    {
        // A chord of this much drive sees past the flat foot of a gamma curve.
        const double Chord = 0.01;
        var (below, above) = ((drive - Vector3D.All(Chord)).AsRgb().Clamp(), (drive + Vector3D.All(Chord)).AsRgb().Clamp());
        var (low, high) = (SharesAt(below), SharesAt(above));
        var sharesPerDrive = (high - low) / ((Vector3D)above - below);
        var (x, y, z) = Jacobian(Vector3D.Lerp(low, high, 0.5));
        return new(x * sharesPerDrive, y * sharesPerDrive, z * sharesPerDrive);
    }

    /// <summary>How the light changes with the shares, from the eight samples round them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix3 Jacobian(Vector3D shares)
    {
        const int Green = Cells + 1, Blue = Green * Green;
        static int Index(double share) => Math.Min(double.ConvertToIntegerNative<int>(Math.Sqrt(share) * Cells), Cells - 1);
        var (r, g, b) = (Index(shares.X), Index(shares.Y), Index(shares.Z));
        var cell = r + g * Green + b * Blue;
        Vector3D black = Light[cell], red = Light[cell + 1], green = Light[cell + Green], yellow = Light[cell + Green + 1];
        Vector3D blue = Light[cell + Blue], magenta = Light[cell + Blue + 1];
        Vector3D cyan = Light[cell + Blue + Green], white = Light[cell + Blue + Green + 1];
        var sum = black + red + green + yellow + blue + magenta + cyan + white;

        // Four edges run along each channel, and each is (i + 1)² − i² shares long, out of Cells².
        var perShare = Vector3D.All(Cells * Cells / 4.0) / new Vector3D(2 * r + 1, 2 * g + 1, 2 * b + 1);
        return Matrix3.FromColumns(
            ((red + yellow + magenta + white) * 2 - sum) * perShare.X,
            ((green + yellow + cyan + white) * 2 - sum) * perShare.Y,
            ((blue + magenta + cyan + white) * 2 - sum) * perShare.Z);
    }

    private static Xyz Brightest(Xyz[] lights)
    {
        double x = 0, y = 0, z = 0;
        foreach (var light in lights)
            (x, y, z) = (Math.Max(x, light.X), Math.Max(y, light.Y), Math.Max(z, light.Z));
        return new(x, y, z);
    }
}
