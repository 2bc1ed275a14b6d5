using System.Runtime.InteropServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// A known device after time or a new lamp: its tone curves bent, its light passed through a matrix, its black moved,
/// and its own form aged along whatever modes it has. That is few enough parameters for two dozen patches.
/// </summary>
/// <param name="before">The device as it was, aged by an amount of each of its own modes.</param>
/// <param name="modes">How many such modes it has.</param>
/// <param name="gain">A first guess at the change in luminance.</param>
internal sealed class AgeingForm(Func<Rgb, double[], Xyz> before, int modes, double gain) : Form
{
    private const int Bends = 3;

    private static readonly ParameterRun Tone = new("tone", 0, 3 * Bends);
    private static readonly ParameterRun Mixing = Tone.Then("matrix", 9);
    private static readonly ParameterRun Black = Mixing.Then("black", 3);

    private readonly ParameterRun _modes = Black.Then("modes", modes);

    /// <summary>
    /// The parameters that are stored. The amounts of the modes follow them, and go into the device's own form.
    /// </summary>
    public static IReadOnlyList<ParameterRun> Layout { get; } = [Tone, Mixing, Black];

    public override IReadOnlyList<ParameterRun> Runs => Layout;

    /// <summary>The drive at which the old device does what the new one does at this.</summary>
    public static Rgb Drive(double[] parameters, Rgb drive)
    {
        var p = MemoryMarshal.Cast<double, Plain>(parameters.AsSpan());
        return new Rgb(Bent<Plain>(p, drive, 0).Value, Bent<Plain>(p, drive, 1).Value, Bent<Plain>(p, drive, 2).Value).Clamp();
    }

    /// <summary>The new light, from the old device's at <see cref="Drive"/>.</summary>
    public static Xyz Light(double[] parameters, Xyz old)
    {
        var plain = MemoryMarshal.Cast<double, Plain>(parameters.AsSpan());
        var (x, y, z) = Mixed<Plain>(plain, [new(old.X), new(old.Y), new(old.Z)]);
        return new(x.Value, y.Value, z.Value);
    }

    public override double[] Start()
    {
        var start = new double[_modes.End];
        start[Mixing[0]] = start[Mixing[4]] = start[Mixing[8]] = gain;
        return start;
    }

    public override Prior CreatePrior()
    {
        static Term AgainstY(int cell) => new([Mixing[cell], Mixing[4]], [1, -1]);
        var offDiagonal = Enumerable.Range(0, 9).Where(cell => cell % 4 != 0).Select(cell => Value(Mixing[cell]));
        var prior = new Prior()

            // As a share of white: black moves by about as much as a projector's is.
            .AddAcrossChannels(Black, Values, shared: 5e-4 * gain, apart: 2e-4 * gain, VarianceRule.Learned)

            // As shares of the gain: a fifth in luminance, a twentieth in white balance, and less between the primaries.
            .Add(0.2 * gain, VarianceRule.Fixed, Value(Mixing[4]))
            .Add(0.05 * gain, VarianceRule.Learned, AgainstY(0), AgainstY(8))
            .Add(1, VarianceRule.Learned, Values(_modes))
            .Add(0.02 * gain, VarianceRule.Learned, offDiagonal);

        // In log gamma and in drive: each bend is of a few per cent.
        for (var bend = 0; bend < Bends; bend++)
        {
            var order = bend;
            prior.AddAcrossChannels(Tone, curve => [Value(curve[order])], shared: 0.03, apart: 0.015, VarianceRule.Learned);
        }

        return prior;
    }

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading)
    {
        // The old device is not on the tape, so its derivatives come from finite differences.
        const double Nudge = 1e-4;
        ReadOnlySpan<Taped> bent =
            [Bent(parameters, reading.Drive, 0), Bent(parameters, reading.Drive, 1), Bent(parameters, reading.Drive, 2)];
        Vector3D drive = new Rgb(bent[0].Value, bent[1].Value, bent[2].Value).Clamp();
        var amounts = Array.ConvertAll(parameters[_modes.Start..].ToArray(), amount => amount.Value);
        Vector3D light = before(drive.AsRgb(), amounts);
        Taped[] old = [Constant<Taped>(light.X), Constant<Taped>(light.Y), Constant<Taped>(light.Z)];
        void Depend(Taped cause, Xyz moved, double step)
        {
            for (var row = 0; row < 3; row++)
                old[row] = Taped.Of(light[row], old[row], 1, cause, (moved - light)[row] / step);
        }

        for (var channel = 0; channel < 3; channel++)
        {
            var step = drive[channel] < 0.5 ? Nudge : -Nudge;
            Depend(bent[channel], before(drive.With(channel, drive[channel] + step).AsRgb(), amounts), step);
        }

        for (var mode = 0; mode < modes; mode++)
        {
            double[] nudged = [.. amounts];
            nudged[mode] += Nudge;
            Depend(parameters[_modes[mode]], before(drive.AsRgb(), nudged), Nudge);
        }

        return Mixed(parameters, old);
    }

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading)
    {
        var values = MemoryMarshal.Cast<Plain, double>(parameters).ToArray();
        var (x, y, z) = Light(values, before(Drive(values, reading.Drive), values[_modes.Start..]));
        return (new(x), new(y), new(z));
    }

    /// <summary>A change of gamma, a bow and an S, each of which leaves no drive and full drive where they are.</summary>
    private static T Bent<T>(ReadOnlySpan<T> p, Rgb drive, int channel)
        where T : struct, IScalar<T>
    {
        var level = drive[channel];
        var bends = p.Slice(Tone.Start + channel * Bends, Bends);
        var bow = level * (1 - level);
        return Power(Constant<T>(level), Exp(bends[0])) + bends[1] * bow + bends[2] * (2 * bow * (1 - 2 * level));
    }

    private static (T X, T Y, T Z) Mixed<T>(ReadOnlySpan<T> p, ReadOnlySpan<T> old)
        where T : struct, IScalar<T> => (
            p[Black[0]] + Dot(p.Slice(Mixing[0], 3), old),
            p[Black[1]] + Dot(p.Slice(Mixing[3], 3), old),
            p[Black[2]] + Dot(p.Slice(Mixing[6], 3), old));
}
