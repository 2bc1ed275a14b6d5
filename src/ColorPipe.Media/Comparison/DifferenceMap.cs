using System.Numerics;
using System.Runtime.CompilerServices;

namespace ColorPipe.Media;

/// <summary>Paints differences from black through purple, red and yellow to white, in steadily rising lightness.</summary>
internal sealed class DifferenceMap(int width, int height, double scale)
{
    private static readonly byte[] Palette =
        Ramp([new(0, 0, 0), new(75, 20, 125), new(205, 55, 70), new(250, 175, 35), new(255, 255, 255)]);

    public Picture Picture { get; } = new(width, height, new(ChannelLayout.Rgb, SampleType.Bits8));

    [MethodImpl(VectorMath.Hot)]
    public void Paint(int y, ReadOnlySpan<float> differences)
    {
        var row = Picture.View.RowOf(y);
        var palette = Palette;
        var gain = (float)(255 / scale);
        for (var x = 0; x < width; x++)
        {
            var entry = 3 * Math.Clamp((int)(differences[x] * gain + 0.5f), 0, 255);
            (row[3 * x], row[3 * x + 1], row[3 * x + 2]) = (palette[entry], palette[entry + 1], palette[entry + 2]);
        }
    }

    private static byte[] Ramp(Vector3[] stops) =>
    [
        .. Enumerable.Range(0, 256).Select(level => level * (stops.Length - 1) / 255f)
            .Select(place => Vector3.Lerp(stops[(int)place], stops[(int)MathF.Ceiling(place)], place % 1))
            .SelectMany(colour => new[] { colour.X, colour.Y, colour.Z }).Select(value => (byte)(value + 0.5f)),
    ];
}
