using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// A coarse lattice over a device's shares of light, which tells Newton's method where to start and which way to go.
/// </summary>
internal sealed class StartingPoints
{
    private const int Size = 9;

    private readonly LightScale _scale;
    private readonly Matrix3 _cones;
    private readonly Vector3D[] _colours = new Vector3D[Size * Size * Size];
    private readonly Matrix3[] _slopes = new Matrix3[Size * Size * Size], _inverseSlopes = new Matrix3[Size * Size * Size];
    private readonly bool _isNearlyLinear;

    public StartingPoints(LightScale scale, Matrix3 cones)
    {
        (_scale, _cones) = (scale, cones);
        var stray = 0.0;
        for (var node = 0; node < _colours.Length; node++)
        {
            var shown = scale.Show(Light(node));
            _colours[node] = HueSpace.FromCones(cones * shown);
            _slopes[node] = scale.Slopes(Light(node), shown, 0.3);
            _inverseSlopes[node] = scale.Slopes(Light(node), shown, 0.05).Inverse();
            stray += (scale.Guess(shown) - Light(node)).Length / Light(node).Length / _colours.Length;
        }

        _isNearlyLinear = stray < 0.1;
    }

    /// <summary>The linear guess on a display. On film, where that is far off, the node of nearest colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D For(Xyz colour)
    {
        if (_isNearlyLinear)
            return _scale.Guess(colour).AsRgb().Clamp();
        var (wanted, nearest, least) = (HueSpace.FromCones(_cones * colour), 0, double.MaxValue);
        for (var node = 0; node < _colours.Length; node++)
        {
            var distance = (_colours[node] - wanted).LengthSquared;
            if (distance < least)
                (nearest, least) = (node, distance);
        }

        return Light(nearest);
    }

    public Matrix3 InverseSlopesAt(Vector3D light) =>
        _inverseSlopes[(Index(light.Z) * Size + Index(light.Y)) * Size + Index(light.X)];

    /// <summary>Slopes that change smoothly and know nothing of a model's ripples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix3 SlopesAt(Vector3D light)
    {
        var (red, green, blue) = (Cell(light.X), Cell(light.Y), Cell(light.Z));
        Matrix3 sum = default;
        for (var corner = 0; corner < 8; corner++)
        {
            var (i, j, k) = (corner & 1, corner >> 1 & 1, corner >> 2);
            sum += _slopes[((blue.Node + k) * Size + green.Node + j) * Size + red.Node + i]
                * (Math.Abs(1 - i - red.Fraction) * Math.Abs(1 - j - green.Fraction) * Math.Abs(1 - k - blue.Fraction));
        }

        return sum;
    }

    private static (int Node, double Fraction) Cell(double share)
    {
        var position = Math.Clamp(Math.Sqrt(share) * Size - 0.5, 0, Size - 1);
        var node = Math.Min((int)position, Size - 2);
        return (node, position - node);
    }

    private static int Index(double share) => Math.Min((int)(Math.Sqrt(share) * Size), Size - 1);

    private static Vector3D Light(int node)
    {
        var root = (new Vector3D(node % Size, node / Size % Size, node / (Size * Size)) + Vector3D.All(0.5)) * (1.0 / Size);
        return root * root;
    }
}
