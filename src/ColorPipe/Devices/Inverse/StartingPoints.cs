using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>A coarse lattice over a device's shares of light, which tells Newton's method where to start and which way to go.</summary>
internal sealed class StartingPoints
{
    private const int Size = 9;

    private readonly LightScale _scale;
    private readonly Matrix3 _cones;
    private readonly Vector3D[] _colours = new Vector3D[Size * Size * Size];
    private readonly Matrix3[] _inverseSlopes = new Matrix3[Size * Size * Size];

    public StartingPoints(LightScale scale, Matrix3 cones)
    {
        (_scale, _cones) = (scale, cones);
        var stray = 0.0;
        for (var node = 0; node < _colours.Length; node++)
        {
            var shown = scale.Show(Light(node));
            _colours[node] = Oklab.FromCones(cones * shown);
            _inverseSlopes[node] = scale.Slopes(Light(node), shown, 0.05).Inverse();
            stray += (scale.Guess(shown) - Light(node)).Length / Light(node).Length / _colours.Length;
        }

        IsNearlyLinear = stray < 0.1;
    }

    public bool IsNearlyLinear { get; }

    /// <summary>The linear guess on a display. On film, where that is far off, the node of nearest colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D For(Xyz colour)
    {
        if (IsNearlyLinear)
            return _scale.Guess(colour).AsRgb().Clamp();
        var (wanted, nearest, least) = (Oklab.FromCones(_cones * colour), 0, double.MaxValue);
        for (var node = 0; node < _colours.Length; node++)
        {
            var distance = (_colours[node] - wanted).LengthSquared;
            if (distance < least)
                (nearest, least) = (node, distance);
        }

        return Light(nearest);
    }

    public Matrix3 InverseSlopesAt(Vector3D light) => _inverseSlopes[(Index(light.Z) * Size + Index(light.Y)) * Size + Index(light.X)];

    private static int Index(double share) => Math.Min((int)(Math.Sqrt(share) * Size), Size - 1);

    private static Vector3D Light(int node)
    {
        var root = (new Vector3D(node % Size, node / Size % Size, node / (Size * Size)) + Vector3D.All(0.5)) * (1.0 / Size);
        return root * root;
    }
}
