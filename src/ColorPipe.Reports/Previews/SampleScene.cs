using System.Numerics;

namespace ColorPipe.Reports;

/// <summary>
/// A synthetic landscape with balloons, memory colours and ramps, coded as a look expects its pictures.
/// </summary>
internal sealed class SampleScene
{
    private const int Width = 576, Height = 384;
    private const float Ground = 0.76f, Aspect = (float)Width / Height;

    private static readonly (Vector2 Centre, float Radius, Vector3 First, Vector3 Second)[] Balloons =
    [
        (new(0.74f, 0.13f), 0.05f, new(0.95f, 0.15f, 0.75f), new(0.95f, 0.9f, 0.9f)),
        (new(1.31f, 0.17f), 0.085f, new(0.05f, 0.85f, 0.3f), new(0.95f, 0.9f, 0.1f)),
        (new(0.99f, 0.29f), 0.125f, new(0.05f, 0.2f, 0.95f), new(0.05f, 0.8f, 0.9f)),
        (new(0.36f, 0.25f), 0.185f, new(0.95f, 0.08f, 0.08f), new(1, 0.72f, 0.08f)),
    ];

    private readonly Func<Rgb, Rgb> _encode;

    public SampleScene(ColourDevice reference, LookInput? input)
    {
        var drive = reference.IsFilm ? Negative : Tabled(colour => Shown(reference, colour));
        var place = input is null ? drive : Tabled(colour => input.PlaceFor(drive(colour), 0));
        _encode = colour => input?.PictureAt(place(colour)) ?? place(colour);
        Coding = input?.Name ?? (reference.IsFilm ? "Cineon log" : "the reference's own coding");
    }

    /// <summary>A grey card.</summary>
    public static Rgb MidGrey => Rgb.Grey(0.46);

    /// <summary>Colours that viewers know well, and the corners of the gamut, as the scene holds them.</summary>
    public static IReadOnlyList<(string Name, Rgb Colour)> Colours { get; } =
    [
        ("Light skin", new(0.76, 0.6, 0.52)), ("Dark skin", new(0.45, 0.33, 0.27)), ("Sky", new(0.42, 0.56, 0.76)),
        ("Foliage", new(0.33, 0.44, 0.24)), ("Night", new(0.1, 0.13, 0.22)), ("Shadow", Rgb.Grey(0.16)),
        ("Mid grey", MidGrey), ("Light grey", Rgb.Grey(0.85)), ("Red", new(0.85, 0.1, 0.1)),
        ("Orange", new(0.9, 0.5, 0.1)),
        ("Yellow", new(0.92, 0.85, 0.1)), ("Green", new(0.1, 0.7, 0.2)), ("Cyan", new(0.1, 0.7, 0.8)),
        ("Blue", new(0.1, 0.15, 0.8)),
        ("Violet", new(0.45, 0.15, 0.7)), ("Magenta", new(0.85, 0.15, 0.65)),
    ];

    public string Coding { get; }

    public Rgb Encode(Rgb colour) => _encode(colour.Clamp());

    public Thumbnail Draw() => Thumbnail.Paint(Width, Height, (x, y) =>
    {
        var place = new Vector2(x + 0.5f, y + 0.5f) / Height;
        var colour = place.Y < Ground
            ? Balloons.Aggregate(Landscape(place), (behind, balloon) => Over(behind, place, balloon))
            : Strips(place);
        return Encode(new(colour.X, colour.Y, colour.Z));
    });

    private static Rgb Negative(Rgb colour)
    {
        // A camera's lens veils the shadows, and a print has room above white.
        const double Veil = 0.012, Gain = 1.2, Gamma = 2.2;
        static double Log(double value) => TransferFunction.Cineon.Encode(Veil + Gain * Math.Pow(value, Gamma));
        return new(Log(colour.R), Log(colour.G), Log(colour.B));
    }

    private static Rgb Shown(ColourDevice reference, Rgb colour)
    {
        var p3 = ColourDevice.Standard("p3-d65");
        return reference.Inverse(ChromaticAdaptation.Bradford.Adapt(p3.Forward(colour), p3.White, reference.White));
    }

    /// <summary>An inverse is too slow for every pixel.</summary>
    private static Func<Rgb, Rgb> Tabled(Func<Rgb, Rgb> transform)
    {
        var table = Lut.Sample(17, transform);
        return colour => table.Apply(colour);
    }

    private static Vector3 Landscape(Vector2 place)
    {
        var colour =
            Vector3.Lerp(new(0.3f, 0.47f, 0.76f), new(0.92f, 0.8f, 0.68f), MathF.Pow(Math.Min(place.Y / 0.58f, 1), 1.8f));
        var fromSun = Vector2.Distance(place, new(0.72f, 0.47f));
        colour = Vector3.Lerp(colour, new(1, 0.96f, 0.84f), Math.Max(Cover(0.035f - fromSun), 0.8f * MathF.Exp(-9 * fromSun)));
        Vector3[] hills =
            [new(0.52f, 0.55f, 0.64f), new(0.36f, 0.45f, 0.44f), new(0.33f, 0.44f, 0.24f), new(0.17f, 0.27f, 0.13f)];
        for (var i = 0; i < hills.Length; i++)
        {
            var depth = place.Y - 0.53f - 0.055f * i - 0.028f * MathF.Sin((5 - i) * place.X + 2.2f * i + 4)
                - 0.012f / (i + 1) * MathF.Sin(19 * place.X + i);
            colour = Vector3.Lerp(colour, hills[i] * (1 - 1.6f * depth), Cover(depth));
        }

        return colour;
    }

    private static Vector3 Over(
        Vector3 behind, Vector2 place, (Vector2 Centre, float Radius, Vector3 First, Vector3 Second) balloon)
    {
        var (x, y) = ((place.X - balloon.Centre.X) / balloon.Radius, (place.Y - balloon.Centre.Y) / balloon.Radius);
        if (Math.Abs(x) > 1.1 || y is < -1.1f or > 1.7f)
            return behind;
        var basket = Math.Min(0.11f - Math.Abs(x), 0.08f - Math.Abs(y - 1.52f));
        behind = Vector3.Lerp(behind, new(0.3f, 0.2f, 0.13f), Cover(basket * balloon.Radius));

        // A sphere that tapers to its mouth, in gores of two colours, lit from the upper right.
        var reach = y < 0.6f ? MathF.Sqrt(Math.Max(1 - y * y, 1e-4f)) : 0.8f - 0.88f * (y - 0.6f);
        var inside = y < 0.6f ? 1 - float.Hypot(x, y) : Math.Min(0.75f * (reach - Math.Abs(x)), 1.33f - y);
        var turn = MathF.Asin(Math.Clamp(x / Math.Max(reach, 0.01f), -1, 1));
        var gore = Cover(MathF.Cos(7 * turn) * MathF.Cos(turn) * reach * balloon.Radius / 7);
        var light = 0.62f + 0.28f * MathF.Cos(turn - 0.5f) - 0.14f * y;
        return Vector3.Lerp(behind, Vector3.Lerp(balloon.First, balloon.Second, gore) * light, Cover(inside * balloon.Radius));
    }

    private static Vector3 Strips(Vector2 place)
    {
        var along = place.X / Aspect;
        var patch = Colours[(int)(along * Colours.Count)].Colour;
        float Hue(float offset) => Math.Clamp(Math.Abs((6 * along + offset) % 6 - 3) - 1, 0, 1);
        return (place.Y - Ground) switch
        {
            < 0.1f => new((float)patch.R, (float)patch.G, (float)patch.B),
            < 0.18f => new Vector3(Hue(0), Hue(4), Hue(2)) * (1 - 8 * (place.Y - Ground - 0.1f)),
            _ => new(along),
        };
    }

    /// <summary>The share of a pixel that a shape covers, from how far inside the shape its centre is.</summary>
    private static float Cover(float inside) => Math.Clamp(inside * Height + 0.5f, 0, 1);
}
