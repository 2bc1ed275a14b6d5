using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// One channel's drive as a share of all the change in light that the channel makes, from 0 to 1. A display is nearly linear
/// in these shares, and they have no flat spot at a toe or a clip. No drive that shows is skipped, a dip included.
/// </summary>
internal sealed class ChannelScale
{
    private const int RampSteps = 256, TableSteps = 2048;

    // A ramp has clipped where all that it does from there on is under this share, which is about 0.004 ΔE00.
    private const double Clipped = 1e-4;

    // The square roots of the shares along the ramp, and drive against that root. Roots keep the steps fine in the dark.
    private readonly double[] _roots, _drives;

    private ChannelScale(double[] roots, double[] drives)
    {
        _roots = roots;
        _drives = drives;
    }

    public static ChannelScale Of(ColourDevice device, int channel)
    {
        var roots = Array.ConvertAll(Shares(device, channel), Math.Sqrt);
        return new(roots, Invert(roots));
    }

    /// <summary>The lowest drive that has this share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DriveAt(double share) => Read(_drives, share > 0 ? Math.Sqrt(share) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareAt(double drive)
    {
        var root = Read(_roots, drive > 0 ? drive : 0);
        return root * root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Read(double[] table, double place)
    {
        var position = (place < 1 ? place : 1) * (table.Length - 1);
        var step = Math.Min(double.ConvertToIntegerNative<int>(position), table.Length - 2);
        return table[step] + (table[step + 1] - table[step]) * (position - step);
    }

    /// <summary>
    /// The length of the path in XYZ as the channel rises, alone and among greys: processing may clip it in only one of them.
    /// </summary>
    private static double[] Shares(ColourDevice device, int channel)
    {
        var lengths = new double[RampSteps + 1];
        for (var step = 1; step <= RampSteps; step++)
        {
            var (from, to) = ((step - 1.0) / RampSteps, (double)step / RampSteps);
            double Gain(double others)
            {
                Vector3D Light(double level) => device.Forward(Vector3D.All(others).With(channel, level).AsRgb());
                return (Light(to) - Light(from)).Length;
            }

            // The least gain keeps a dead channel's scale defined.
            lengths[step] = lengths[step - 1] + Math.Max(Gain(0) + Gain(from), 1e-30);
        }

        var top = Array.Find(lengths, length => length >= (1 - Clipped) * lengths[^1]);
        return Array.ConvertAll(lengths, length => Math.Min(length / top, 1));
    }

    private static double[] Invert(double[] roots)
    {
        var drives = new double[TableSteps + 1];
        for (int i = 1, step = 0; i <= TableSteps; i++)
        {
            var root = (double)i / TableSteps;
            while (step < RampSteps - 1 && roots[step + 1] < root)
                step++;
            drives[i] = (step + (root - roots[step]) / (roots[step + 1] - roots[step])) / RampSteps;
        }

        return drives;
    }
}
