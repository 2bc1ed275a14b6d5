using System.Runtime.CompilerServices;
using static ColorPipe.Prior;
using static ColorPipe.Scalar;

namespace ColorPipe;

/// <summary>
/// A display that processes its input: curves to linear light, a matrix, a share of the common part handed to a white
/// subpixel, and then each channel clipped to what the panel can do. The clipping leaves creases inside the cube that
/// no smooth model can follow.
/// </summary>
/// <param name="primaries">A first guess at the primaries, above black, by columns.</param>
/// <param name="black">A first guess at black.</param>
/// <param name="additivity">A first guess at white's luminance over the sum of the primaries'.</param>
internal sealed class ProcessedForm(Matrix3 primaries = default, Xyz black = default, double additivity = 1) : Form
{
    private const int ToneSize = 19, PanelSize = 9;

    private static readonly ParameterRun Black = new("black", 0, 3);
    private static readonly ParameterRun Lights = Black.Then("primaries", 9);
    private static readonly ParameterRun Gamma = Lights.Then("logGamma", 3);
    private static readonly ParameterRun Tone = Gamma.Then("tone", 3 * ToneSize);
    private static readonly ParameterRun Mixing = Tone.Then("matrix", 9);
    private static readonly ParameterRun WhiteShare = Mixing.Then("whiteShare", 3);
    private static readonly ParameterRun WhiteLimit = WhiteShare.Then("whiteLimit", 1);
    private static readonly ParameterRun WhiteLight = WhiteLimit.Then("whiteLight", 3);
    private static readonly ParameterRun Panel = WhiteLight.Then("panel", 12 * PanelSize);

    public override IReadOnlyList<ParameterRun> Runs { get; } =
        [Black, Lights, Gamma, Tone, Mixing, WhiteShare, WhiteLimit, WhiteLight, Panel];

    public override double[] Start()
    {
        var guess = new double[Panel.End];
        var hasWhite = additivity > 1.1;
        for (var c = 0; c < 3; c++)
        {
            (guess[Black[c]], guess[Gamma[c]]) = (((Vector3D)black)[c], Math.Log(2.2));
            (guess[WhiteShare[c]], guess[WhiteLight[c]]) = hasWhite ? (1, primaries[c].Sum) : (0, 0);

            // A little past both limits, so that the first step can feel the clipping.
            for (var other = 0; other < 3; other++)
            {
                guess[Lights[3 * c + other]] = primaries[c][other];
                guess[Mixing[3 * c + other]] = other == c ? Math.Max(additivity, 1) + 0.04 : -0.02;
            }
        }

        guess[WhiteLimit.Start] = hasWhite ? additivity - 1 : 1;
        return guess;
    }

    public override Prior Beliefs() => new Prior()
        .Add(0.05, Spread.Fixed, Values(Black))
        .Add(0.05, Spread.Fixed, [.. Values(Lights), .. Values(WhiteShare), .. Values(WhiteLimit), .. Values(WhiteLight)])
        .AddAcrossChannels(Gamma, Values, 0.1, 0.05, Spread.Fixed)
        .Add(1e-5, Spread.Fixed, Each(Tone, 3, Ends))
        .AddAcrossChannels(Tone, Bends, 3e-3, 1e-3, Spread.Local)
        .Add(0.05, Spread.Learned, Values(Mixing))
        .Add(1e-5, Spread.Fixed, Each(Panel, 12, Ends))
        .Add(3e-3, Spread.Learned, Each(Panel, 12, Bends));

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
            var tone = new Spline(drive[c], ToneSize).Read(p.Slice(Tone.Start + c * ToneSize, ToneSize));
            linear[c] = Power(tone + drive[c], Exp(p[Gamma.Start + c]));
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
