using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>
/// A device seen through the share of its light that each channel gives, from 0 to 1. A display is nearly linear in these
/// shares and has no flat spot in them, so Newton's method needs few steps even at black, on a toe or at a clip.
/// </summary>
internal abstract class LightScale
{
    /// <summary>The shares that a linear device would need, which may lie outside 0 to 1.</summary>
    public abstract Vector3D Guess(Xyz colour);

    /// <summary>The lowest drive that gives these shares.</summary>
    public abstract Rgb DriveAt(Vector3D light);

    public abstract Xyz Show(Vector3D light);

    /// <summary>
    /// Slopes of XYZ by chords and not tangents, which a model's ripples swing where a channel gives next to no light.
    /// </summary>
    /// <param name="light">Where.</param>
    /// <param name="shown">The colour there.</param>
    /// <param name="span">The chord's length, against the greatest share.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix3 Slopes(Vector3D light, Xyz shown, double span)
    {
        var reach = span * (light.Max + 1e-3);
        Vector3D Column(int channel)
        {
            var step = light[channel] + reach <= 1 ? reach : -reach;
            return (Show(light.With(channel, light[channel] + step)) - shown) * (1 / step);
        }

        return Matrix3.FromColumns(Column(0), Column(1), Column(2));
    }
}

/// <summary>The scale of any device, from its ramps.</summary>
internal sealed class MeasuredLightScale : LightScale
{
    private const int RampSteps = 256, TableSteps = 2048;

    private readonly ColourDevice _device;
    private readonly Matrix3 _fromXyz;
    private readonly Xyz _black;

    // Drive against the square root of the share, which keeps the table's steps fine in the dark.
    private readonly double[][] _drives;

    public MeasuredLightScale(ColourDevice device)
    {
        (_device, _black) = (device, device.Forward(default));
        _drives = [Tabulate(Shares(0)), Tabulate(Shares(1)), Tabulate(Shares(2))];
        var primaries = Matrix3.FromColumns(
            device.Forward(new(1, 0, 0)) - _black, device.Forward(new(0, 1, 0)) - _black, device.Forward(new(0, 0, 1)) - _black);
        _fromXyz = primaries.Inverse();

        // White gets shares of 1, though it be far from the sum of the primaries.
        var white = _fromXyz * (device.Forward(Rgb.Grey(1)) - _black);
        if (white.Min > 0.1)
            _fromXyz = Matrix3.Diagonal(Vector3D.All(1) / white) * _fromXyz;
    }

    public override Vector3D Guess(Xyz colour) => _fromXyz * (colour - _black);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Rgb DriveAt(Vector3D light) =>
        new(Read(_drives[0], light.X), Read(_drives[1], light.Y), Read(_drives[2], light.Z));

    public override Xyz Show(Vector3D light) => _device.Forward(DriveAt(light));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Read(double[] drives, double share)
    {
        var position = share > 0 ? Math.Sqrt(share < 1 ? share : 1) * TableSteps : 0;
        var step = Math.Min((int)position, TableSteps - 1);
        return drives[step] + (drives[step + 1] - drives[step]) * (position - step);
    }

    private static double[] Tabulate(double[] shares)
    {
        var drives = new double[TableSteps + 1];
        for (int i = 1, step = 0; i <= TableSteps; i++)
        {
            var root = (double)i / TableSteps;
            while (step < RampSteps - 1 && Math.Sqrt(shares[step + 1]) < root)
                step++;
            var (low, high) = (Math.Sqrt(shares[step]), Math.Sqrt(shares[step + 1]));
            drives[i] = (step + (high > low ? Math.Min((root - low) / (high - low), 1) : 1)) / RampSteps;
        }

        return drives;
    }

    /// <summary>
    /// The light gained along a channel's ramp over three backgrounds. A dip gains nothing until it is made good.
    /// </summary>
    private double[] Shares(int channel)
    {
        Vector3D At(int step)
        {
            Vector3D sum = default;
            for (var background = 0; background < 3; background++)
                sum += _device.Forward(Vector3D.All(background / 2.0).With(channel, (double)step / RampSteps).AsRgb());
            return sum;
        }

        var (shares, highest, direction) = (new double[RampSteps + 1], At(0), At(RampSteps) - At(0));
        for (var step = 1; step <= RampSteps; step++)
        {
            var gain = At(step) - highest;
            var climbs = gain.Dot(direction) > 0;
            shares[step] = shares[step - 1] + (climbs ? gain.Length : 0);
            highest += climbs ? gain : default;
        }

        var total = Math.Max(shares[^1], double.Epsilon);
        return Array.ConvertAll(shares, share => share / total);
    }
}
