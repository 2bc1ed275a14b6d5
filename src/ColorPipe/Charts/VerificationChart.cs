using static System.FormattableString;

namespace ColorPipe;

/// <summary>100 patches in the pictures' own coding: greys, skin, sky, night tones and a spread of other colours.</summary>
internal sealed class VerificationChart(ColourDevice reference, LookInput input, double exposure)
{
    // The greys, and the spread colours that bring the chart to 100. Those start far along the sequence, so that they repeat no
    // patch of a characterisation.
    private const int GreySteps = 15, SpreadColours = 53, SpreadStart = 100_000;

    private readonly Vector3D _white = reference.WhiteDrive;

    /// <summary>The lowest drive that gives the most light.</summary>
    private Vector3D Peak => reference.IsHdr ? reference.Inverse(reference.Forward(Rgb.Grey(1))) : _white;

    public Chart Build()
    {
        ChartPatch[] patches =
        [
            .. Enumerable.Range(0, GreySteps + 1).Select(step => new ChartPatch(Grey((double)step / GreySteps), GreyName(step))),
            .. Tones("Skin", new(35, 14, 40), new(78, 30, 65)),
            .. Tones("Sky", new(48, 16, 245), new(78, 32, 275)),
            .. Tones("Night", new(6, 4, 200), new(18, 12, 320)),
            .. Enumerable.Range(1, SpreadColours).Select(i => new ChartPatch(Colour(i), Invariant($"Colour {i}"))),
            new(reference.IsHdr ? Picture(_white) : Grey(1), "White"),
        ];
        var isDcdm = reference.IsDcdm && input == LookInput.Plain;
        var bits = isDcdm ? 12 : input.HasShaper ? 16 : reference.IsFilm || reference.IsHdr ? 10 : 8;
        return new Chart(patches) { IsDcdm = isDcdm }.Rounded(bits);
    }

    private string GreyName(int step) =>
        step == 0 ? "Black" : step < GreySteps ? Invariant($"Grey {step}") : reference.IsHdr ? "Peak" : "White";

    /// <summary>Evenly spaced in the table, from black to the brightest picture that still counts.</summary>
    private Rgb Grey(double level)
    {
        var top = Rgb.Grey(input is LutInput ? 1 : input.PlaceFor(Peak.AsRgb(), exposure).G).AtMost(input.PlaceOf(Rgb.Grey(1)));
        var black = input is SceneInput ? input.PlaceFor(default, exposure) : default;
        return input == LookInput.Plain ? (Peak * level).AsRgb() : Held(Vector3D.Lerp(Rgb.Grey(black.G), top, level).AsRgb());
    }

    /// <summary>Every other colour of an HDR chart keeps below diffuse white, where most of a picture lies.</summary>
    private Rgb Colour(int number)
    {
        var place = input.Sample(SpreadStart + number, exposure);
        return input == LookInput.Plain ? (place * (number % 2 == 0 ? Peak : _white)).AsRgb() : Held(place);
    }

    /// <summary>Ten colours within a box of L*, C* and hue.</summary>
    private IEnumerable<ChartPatch> Tones(string name, Vector3D from, Vector3D to) => Enumerable.Range(1, 10).Select(i =>
    {
        var (lightness, chroma, hue) = from + (to - from) * Sampling.InCube(i);
        var colour = new Lch(lightness, chroma, hue).ToLab().ToXyz(reference.White);
        return new ChartPatch(Picture(reference.Inverse(colour)), Invariant($"{name} {i}"));
    });

    private Rgb Picture(Vector3D drive) => Held(input.PlaceFor(drive.AsRgb(), exposure));

    /// <summary>A chart ends at 1, so a linear picture that is brighter is dimmed to that, and keeps its hue.</summary>
    private Rgb Held(Rgb place)
    {
        Vector3D picture = input.PictureAt(place);
        return (picture * (1 / Math.Max(picture.Max, 1))).AsRgb().Clamp();
    }
}
