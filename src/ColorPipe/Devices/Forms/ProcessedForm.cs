using System.Runtime.CompilerServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// A display that processes its input: a mixing of the coded signals, as a colour control does it, curves to linear light, a
/// matrix, a share of the common part handed to a white subpixel, and then each channel clipped to what the panel can do. The
/// clipping leaves creases inside the cube that no smooth model can follow.
/// </summary>
/// <param name="primaries">A first guess at the primaries, above black, by columns.</param>
/// <param name="black">A first guess at black.</param>
/// <param name="additivity">A first guess at white's luminance over the sum of the primaries'.</param>
internal sealed class ProcessedForm(Matrix3 primaries = default, Xyz black = default, double additivity = 1) : Form
{
    // Coefficients of each spline. They are part of the model file.
    private const int ToneSize = 19, PanelSize = 9;

    // That of most video processing.
    private const double TypicalGamma = 2.2;

    // A white this many times red + green + blue comes from a white subpixel.
    private const double LeastWithWhite = 1.1;

    // The matrix starts this far past the limits of the panel, so that the first step can feel the clipping.
    private const double Overreach = 0.02;

    private static readonly ParameterRun Black = new("black", 0, 3);
    private static readonly ParameterRun Lights = Black.Then("primaries", 9);
    private static readonly ParameterRun Gamma = Lights.Then("logGamma", 3);
    private static readonly ParameterRun Tone = Gamma.Then("tone", 3 * ToneSize);
    private static readonly ParameterRun Mixing = Tone.Then("matrix", 9);
    private static readonly ParameterRun WhiteShare = Mixing.Then("whiteShare", 3);
    private static readonly ParameterRun WhiteLimit = WhiteShare.Then("whiteLimit", 1);
    private static readonly ParameterRun WhiteLight = WhiteLimit.Then("whiteLight", 3);
    private static readonly ParameterRun Panel = WhiteLight.Then("panel", 12 * PanelSize);
    private static readonly ParameterRun Leak = Panel.Then("signalLeak", 6, firstVersion: 3);

    public override IReadOnlyList<ParameterRun> Runs { get; } =
        [Black, Lights, Gamma, Tone, Mixing, WhiteShare, WhiteLimit, WhiteLight, Panel, Leak];

    public override double[] Start()
    {
        var guess = new double[Leak.End];
        var hasWhite = additivity > LeastWithWhite;
        for (var c = 0; c < 3; c++)
        {
            guess[Black[c]] = ((Vector3D)black)[c];
            guess[Gamma[c]] = Math.Log(TypicalGamma);
            guess[WhiteShare[c]] = hasWhite ? 1 : 0;
            guess[WhiteLight[c]] = hasWhite ? primaries[c].Sum : 0;
            for (var other = 0; other < 3; other++)
            {
                guess[Lights[3 * c + other]] = primaries[c][other];
                guess[Mixing[3 * c + other]] = other == c ? Math.Max(additivity, 1) + 2 * Overreach : -Overreach;
            }
        }

        guess[WhiteLimit.Start] = hasWhite ? additivity - 1 : 1;
        return guess;
    }

    public override Prior CreatePrior() => new Prior()

        // As shares of white, and in log gamma: the additive form has already come close to these.
        .Add(0.05, VarianceRule.Fixed, Values(Black))
        .Add(0.05, VarianceRule.Fixed, [.. Values(Lights), .. Values(WhiteShare), .. Values(WhiteLimit), .. Values(WhiteLight)])
        .AddAcrossChannels(Gamma, Values, shared: 0.1, apart: 0.05, VarianceRule.Fixed)

        // In drive: a tone curve keeps its ends, and bends by under an 8-bit code from knot to knot.
        .Add(Pinned, VarianceRule.Fixed, Each(Tone, 3, Ends))
        .AddAcrossChannels(Tone, SecondDifferences, shared: 3e-3, apart: 1e-3, VarianceRule.Local)

        // As shares of a signal: a colour control that is a few steps from neutral.
        .Add(0.05, VarianceRule.Learned, Values(Leak))

        // As shares of light: the matrix of a mild change of gamut, and subpixels that are nearly linear.
        .Add(0.05, VarianceRule.Learned, Values(Mixing))
        .Add(Pinned, VarianceRule.Fixed, Each(Panel, 12, Ends))
        .Add(3e-3, VarianceRule.Learned, Each(Panel, 12, SecondDifferences));

    public override (Taped X, Taped Y, Taped Z) Evaluate(ReadOnlySpan<Taped> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    protected override (Plain X, Plain Y, Plain Z) Evaluate(ReadOnlySpan<Plain> parameters, Reading reading) =>
        Light(parameters, reading.Drive);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T X, T Y, T Z) Light<T>(ReadOnlySpan<T> p, Rgb drive)
        where T : struct, IScalar<T>
    {
        Span<T> linear = [default, default, default], wanted = [default, default, default], xyz = [default, default, default];
        for (var c = 0; c < 3; c++)
        {
            // Differences leak, so that the grey scale belongs to the curves alone.
            var signal = AddScaled(Constant<T>(drive[c]), p[Leak.Start + 2 * c], drive[(c + 1) % 3] - drive[c]);
            signal = AddScaled(signal, p[Leak.Start + 2 * c + 1], drive[(c + 2) % 3] - drive[c]);
            var tone = Spline.At(p.Slice(Tone.Start + c * ToneSize, ToneSize), signal);
            linear[c] = Power(tone + signal, Exp(p[Gamma.Start + c]));
        }

        var white = p[WhiteLimit.Start];
        for (var c = 0; c < 3; c++)
        {
            wanted[c] = Dot(p.Slice(Mixing.Start + 3 * c, 3), linear);
            white = wanted[c].Value < white.Value ? wanted[c] : white;
        }

        white = white.Value > 0 ? white : default;
        for (var c = 0; c < 3; c++)
        {
            var rest = wanted[c] - white * p[WhiteShare.Start + c];
            linear[c] = rest.Value <= 0 ? default : rest.Value >= 1 ? Constant<T>(1) : rest;
            xyz[c] = p[Black.Start + c] + white * p[WhiteLight.Start + c];
        }

        // Each subpixel, white too, strays from straight and from one colour along its own curves.
        for (var subpixel = 0; subpixel < 4; subpixel++)
        {
            var level = subpixel < 3 ? linear[subpixel] : white * Power(p[WhiteLimit.Start], Constant<T>(-1));
            var root = Power(level, Constant<T>(0.5));
            for (var row = 0; row < 3; row++)
                xyz[row] += root * Spline.At(p.Slice(Panel.Start + (3 * subpixel + row) * PanelSize, PanelSize), root);
        }

        for (var row = 0; row < 3; row++)
            xyz[row] += Dot(p.Slice(Lights.Start + 3 * row, 3), linear);
        return (xyz[0], xyz[1], xyz[2]);
    }
}
