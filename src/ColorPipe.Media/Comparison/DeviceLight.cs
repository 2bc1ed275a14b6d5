using System.Numerics;
using System.Runtime.CompilerServices;
using static ColorPipe.Media.VectorMath;

namespace ColorPipe.Media;

/// <summary>A device for rows of pixels: signal to three amounts of light, which <see cref="ToXyz"/> mixes.</summary>
internal abstract class DeviceLight : IDisposable
{
    public abstract Matrix3 ToXyz { get; }

    public static DeviceLight Of(ColourDevice device) => device is StandardSpace ? new Curve(device) : new Table(device);

    /// <summary>The signal must lie within 0 to 1.</summary>
    public abstract void Apply(FloatRows signal, FloatRows light);

    public virtual void Dispose()
    {
    }

    /// <summary>The ΔE00 between this and the device itself, on colours that fill the cube and crowd its dark corner.</summary>
    public ErrorSummary ErrorAgainst(ColourDevice device)
    {
        const int Count = 4096;
        FloatRows signal = new(Count), light = new(Count);
        var drives = Enumerable.Range(0, Count).Select(TestDrive).ToArray();
        for (var i = 0; i < 3 * Count; i++)
            signal.Values(i % 3)[i / 3] = (float)drives[i / 3][i % 3];
        Apply(signal, light);
        Xyz Shown(int i) => (ToXyz * new Vector3D(light.Values(0)[i], light.Values(1)[i], light.Values(2)[i])).AsXyz();
        return ErrorSummary.Of(drives.Select((drive, i) => DeltaE.Ciede2000(device.Forward(drive), Shown(i), device.White)));
    }

    /// <summary>Every fourth lies in the dark corner, where a table bends most.</summary>
    private static Rgb TestDrive(int index)
    {
        const double DarkCornerDrive = 0.2;
        var scale = index % 4 == 0 ? DarkCornerDrive : 1;
        return ((Vector3D)Sampling.InCube(index) * scale).AsRgb();
    }

    /// <summary>A standard space: one curve and a matrix, and for HLG a power of luminance (ITU-R BT.2100).</summary>
    private sealed class Curve : DeviceLight
    {
        // Every 10-bit code is an entry.
        private const int Steps = 16 * 1023;

        private readonly float[] _curve = new float[Steps + 2];
        private readonly double _systemGamma, _peak;

        public Curve(ColourDevice device)
        {
            _systemGamma = (device as StandardSpace)?.SystemGamma ?? 1;
            _peak = device.Forward(Rgb.Grey(1)).Y;
            Vector3D Scene(Rgb drive) => device.Forward(drive) is var shown && shown.Y > 0
                ? shown * Math.Pow(shown.Y / _peak, 1 / _systemGamma - 1)
                : shown;
            ToXyz = Matrix3.FromColumns(Scene(new(1, 0, 0)), Scene(new(0, 1, 0)), Scene(new(0, 0, 1)));
            for (var i = 0; i < _curve.Length; i++)
                _curve[i] = (float)(Scene(Rgb.Grey((double)i / Steps)).Y / _peak);
        }

        public override Matrix3 ToXyz { get; }

        [MethodImpl(Hot)]
        public override void Apply(FloatRows signal, FloatRows light)
        {
            var curve = _curve;
            for (var channel = 0; channel < 3; channel++)
            {
                Span<float> from = signal.Values(channel), to = light.Values(channel);
                for (var x = 0; x < from.Length; x++)
                {
                    var place = from[x] * Steps;
                    var entry = float.ConvertToIntegerNative<int>(place);
                    to[x] = curve[entry] + (curve[entry + 1] - curve[entry]) * (place - entry);
                }
            }

            if (_systemGamma == 1)
                return;
            var weights = ToXyz.Row1 * (1 / _peak);
            Span<Vector<float>> red = light.Vectors(0), green = light.Vectors(1), blue = light.Vectors(2);
            for (var i = 0; i < red.Length; i++)
            {
                var gain = Power(red[i] * (float)weights.X + green[i] * (float)weights.Y
                    + blue[i] * (float)weights.Z, (float)(_systemGamma - 1));
                (red[i], green[i], blue[i]) = (red[i] * gain, green[i] * gain, blue[i] * gain);
            }
        }
    }

    /// <summary>
    /// A measured device: a table of the cube roots of its cone responses, which are nearly straight in the signal.
    /// </summary>
    private sealed class Table : DeviceLight
    {
        private const int Size = 65;

        private readonly CpuLutEngine _engine;

        public Table(ColourDevice device)
        {
            var values = new float[3 * Size * Size * Size];
            Parallel.For(0, Size * Size * Size, node =>
            {
                var (l, m, s) = (ICtCp.XyzToLms * device.Forward(CubeLattice.Place(node, Size)) * (1 / device.White.Y))
                    .Map(Math.Cbrt);
                (values[3 * node], values[3 * node + 1], values[3 * node + 2]) = ((float)l, (float)m, (float)s);
            });
            _engine = new(new Lut(new Table3D(Size, values, Domain.Unit)), new() { Threads = 1 });
            ToXyz = ICtCp.XyzToLms.Inverse() * device.White.Y;
        }

        public override Matrix3 ToXyz { get; }

        [MethodImpl(Hot)]
        public override void Apply(FloatRows signal, FloatRows light)
        {
            _engine.Apply(signal.View, light.View);
            for (var channel = 0; channel < 3; channel++)
            {
                foreach (ref var root in light.Vectors(channel))
                    root *= root * root;
            }
        }

        public override void Dispose()
        {
            _engine.Dispose();
            base.Dispose();
        }
    }
}
