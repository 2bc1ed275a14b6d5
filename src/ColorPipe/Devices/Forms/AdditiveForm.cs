using System.Runtime.CompilerServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// A display or projector: black, and three primaries with a tone curve each. Further terms cover crosstalk, primaries
/// that shift with level, and a white segment or subpixel; each shrinks to nothing on a device that lacks it.
/// </summary>
/// <param name="ceilings">A first guess at the drive where each channel clips, if one does.</param>
/// <param name="hasSecondaries">Adds yellow, cyan and magenta segments, as on the wheel of a one-chip projector.</param>
internal sealed class AdditiveForm(Rgb? ceilings = null, bool hasSecondaries = false) : Form
{
    // Coefficients of each spline. They are part of the model file.
    private const int ToneSize = 35, ShiftSize = 8, WhiteSize = 19, SecondarySize = 11;

    // Between a monitor's and a cinema projector's.
    private const double TypicalGamma = 2.3;

    private static readonly ParameterRun Ceiling = new("ceiling", 0, 3);
    private static readonly ParameterRun Black = Ceiling.Then("black", 3);
    private static readonly ParameterRun Lights = Black.Then("primaries", 9);
    private static readonly ParameterRun Gamma = Lights.Then("logGamma", 3);
    private static readonly ParameterRun Tone = Gamma.Then("tone", 3 * ToneSize);
    private static readonly ParameterRun Leak = Tone.Then("signalLeak", 6);
    private static readonly ParameterRun Gain = Leak.Then("signalGain", 6);
    private static readonly ParameterRun Shift = Gain.Then("primaryShift", 6 * ShiftSize);
    private static readonly ParameterRun Mixtures = Shift.Then("mixtures", 12);
    private static readonly ParameterRun White = Mixtures.Then("white", WhiteSize);
    private static readonly ParameterRun WhiteTint = White.Then("whiteTint", 2);
    private static readonly ParameterRun Secondaries = WhiteTint.Then("secondaries", 3 * SecondarySize, firstVersion: 3);
    private static readonly ParameterRun SecondaryTints = Secondaries.Then("secondaryTints", 6, firstVersion: 3);

    public override IReadOnlyList<ParameterRun> Runs { get; } =
    [
        Ceiling, Black, Lights, Gamma, Tone, Leak, Gain, Shift, Mixtures, White, WhiteTint,
        .. hasSecondaries ? [Secondaries, SecondaryTints] : Array.Empty<ParameterRun>(),
    ];

    public override double[] Start()
    {
        var start = new double[Runs[^1].End];
        var primaries = Primaries.Rec709.ToXyz();
        for (var i = 0; i < 9; i++)
            start[Lights[i]] = primaries[i / 3][i % 3];
        for (var c = 0; c < 3; c++)
        {
            start[Gamma[c]] = Math.Log(TypicalGamma);
            start[Ceiling[c]] = ceilings?[c] ?? 1;
        }

        return start;
    }

    public override Rgb Ceilings(double[] parameters) =>
        new Rgb(parameters[Ceiling[0]], parameters[Ceiling[1]], parameters[Ceiling[2]]).Clamp();

    public override Prior CreatePrior() => hasSecondaries ? WithSecondaries(PrimariesAndWhite()) : PrimariesAndWhite();

    // As shares of the two primaries that each lies between. Its colour is near their sum.
    private static Prior WithSecondaries(Prior prior) => prior
        .Add(0.3, VarianceRule.Learned, Each(Secondaries, 3, Ends))
        .Add(0.01, VarianceRule.Learned, Each(Secondaries, 3, SecondDifferences))
        .Add(0.3, VarianceRule.Fixed, Values(SecondaryTints));

    private static Prior PrimariesAndWhite() => new Prior()

        // In drive: a clip may lie anywhere in the upper half.
        .Add(0.3, VarianceRule.Fixed, Values(Ceiling))

        // As shares of white: a contrast as poor as 20:1, and any primaries at all.
        .Add(0.05, VarianceRule.Fixed, Values(Black))
        .Add(1, VarianceRule.Fixed, Values(Lights))

        // In log gamma: from 1.5 to 3.4, with the channels within a tenth of each other.
        .AddAcrossChannels(Gamma, Values, shared: 0.4, apart: 0.1, VarianceRule.Fixed)

        // In drive: a tone curve keeps its ends, and bends by about half an 8-bit code from knot to knot.
        .Add(Pinned, VarianceRule.Fixed, Each(Tone, 3, Ends))
        .AddAcrossChannels(Tone, SecondDifferences, shared: 2e-3, apart: 1e-3, VarianceRule.Local)

        // As shares of a channel: faults that start at a few tenths of a per cent, and grow only if the readings show them.
        .Add(3e-3, VarianceRule.Learned, Values(Leak))
        .Add(3e-3, VarianceRule.Learned, Values(Gain))
        .Add(3e-3, VarianceRule.Learned, Each(Shift, 6, curve => [SplineEnd(curve, 0)]))
        .Add(Pinned, VarianceRule.Fixed, Each(Shift, 6, curve => [SplineEnd(curve, 1)]))
        .Add(2e-3, VarianceRule.Learned, Each(Shift, 6, SecondDifferences))
        .Add(5e-3, VarianceRule.Learned, Values(Mixtures))

        // As shares of white: a white segment adds most near full drive, may open sharply, and may be tinted by a fifth.
        .Add(0.05, VarianceRule.Learned, SplineEnd(White, 0))
        .Add(0.2, VarianceRule.Learned, SplineEnd(White, 1))
        .Add(5e-3, VarianceRule.Local, SecondDifferences(White))
        .Add(0.2, VarianceRule.Fixed, Values(WhiteTint));

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T X, T Y, T Z) Light<T>(ReadOnlySpan<T> p, Rgb drive)
        where T : struct, IScalar<T>
    {
        Span<T> signal = [default, default, default], light = [default, default, default], mixed = [default, default, default];
        Span<double> held = [0, 0, 0];

        // Each channel clips at its ceiling, and goes through its tone curve.
        for (var c = 0; c < 3; c++)
        {
            var tone = p.Slice(Tone.Start + c * ToneSize, ToneSize);
            var ceiling = p[Ceiling.Start + c];
            held[c] = Math.Min(drive[c], ceiling.Value);
            signal[c] = drive[c] > ceiling.Value
                ? Spline.At(tone, ceiling) + ceiling
                : new Spline(drive[c], ToneSize).Read(tone) + drive[c];
        }

        // The other two channels leak into its signal and change its gain, before the gamma.
        for (var c = 0; c < 3; c++)
        {
            var (next, last) = (signal[(c + 1) % 3], signal[(c + 2) % 3]);
            var leak = p[Leak.Start + 2 * c] * next + p[Leak.Start + 2 * c + 1] * last;
            var gain = p[Gain.Start + 2 * c] * next + p[Gain.Start + 2 * c + 1] * last;
            light[c] = Power(signal[c] * (gain + 1) + leak, Exp(p[Gamma.Start + c]));
        }

        // A white segment follows the least channel. Mixtures gain or lose light, and each primary shifts with its level.
        var least = Math.Min(held[0], Math.Min(held[1], held[2]));
        var white = new Spline(least, WhiteSize).Read(p.Slice(White.Start, WhiteSize)) * (least * least);
        (mixed[0], mixed[1], mixed[2]) = (white * (p[WhiteTint.Start] + 1), white, white * (p[WhiteTint.Start + 1] + 1));
        var (redGreen, greenBlue, blueRed) = (light[0] * light[1], light[1] * light[2], light[2] * light[0]);
        var all = redGreen * light[2];
        for (var c = 0; c < 3; c++)
        {
            var gains = p.Slice(Mixtures.Start + 4 * c, 4);
            mixed[c] += light[c] + gains[0] * redGreen + gains[1] * greenBlue + gains[2] * blueRed + gains[3] * all;
            var place = new Spline(held[c], ShiftSize);
            var level = held[c] * held[c];
            for (var other = 0; other < 2; other++)
            {
                var shift = place.Read(p.Slice(Shift.Start + (2 * c + other) * ShiftSize, ShiftSize));
                mixed[(c + other + 1) % 3] = AddScaled(mixed[(c + other + 1) % 3], shift, level);
            }
        }

        if (p.Length > Secondaries.Start)
            AddSecondaries(p, held, mixed);
        for (var row = 0; row < 3; row++)
            light[row] = p[Black.Start + row] + Dot(p.Slice(Lights.Start + 3 * row, 3), mixed);
        return (light[0], light[1], light[2]);
    }

    /// <summary>Each follows the lesser of its two channels, as white follows the least of three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSecondaries<T>(ReadOnlySpan<T> p, ReadOnlySpan<double> drive, Span<T> mixed)
        where T : struct, IScalar<T>
    {
        for (var c = 0; c < 3; c++)
        {
            var (next, last) = ((c + 1) % 3, (c + 2) % 3);
            var lesser = Math.Min(drive[c], drive[next]);
            var curve = p.Slice(Secondaries.Start + c * SecondarySize, SecondarySize);
            var light = new Spline(lesser, SecondarySize).Read(curve) * (lesser * lesser);
            var lean = light * p[SecondaryTints.Start + 2 * c];
            mixed[c] += light + lean;
            mixed[next] += light - lean;
            mixed[last] += light * p[SecondaryTints.Start + 2 * c + 1];
        }
    }
}
