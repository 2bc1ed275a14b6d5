using System.Numerics;

namespace ColorPipe.Trials;

/// <summary>A line of capitals drawn with a round pen, so that cards need no font and are the same on every machine.</summary>
internal sealed class Lettering
{
    public const string Statement = "A to Z, digits, spaces and . , : - + / ? ! ( ) '";

    private const float Tall = 6, Advance = 6, Pen = 0.42f, Margin = 1.5f;

    // A character, then its strokes with spaces between. A stroke is a run of points xy, on a grid 4 wide and 6 tall with
    // y downwards.
    private static readonly Dictionary<char, string> Strokes = new[]
    {
        "A062046 1434", "B06003041423303 3344453606", "C4130100105163645", "D00304145360600", "E40000646 0333",
        "F400006 0333", "G41301001051636454323", "H0006 4046 0343", "I1030 2026 1636", "J4045361605", "K0006 4004 1346",
        "L000646", "M0600234046", "N06004640", "O103041453616050110", "P06003041423303", "Q103041453616050110 2446",
        "R06003041423303 2346", "S413010010213334445361605", "T0040 2026", "U000516364540", "V002640", "W0016223640",
        "X0046 4006", "Y002340 2326", "Z00400646", "0103041453616050110 3214", "1112026 1636", "201103041420646",
        "301103041423323 334445361605", "436300444", "5400002324345361605", "630100105163645443303", "7004016",
        "813020110304142331304051636454433", "916364541301001021343", ".2626", ",2516", ":2222 2525", "-1333", "+0343 2125",
        "/3016", "?01103041422324 2626", "!2024 2626", "(30121436", ")10323416", "'2021", " ",
    }.ToDictionary(glyph => glyph[0], glyph => glyph[1..]);

    /// <summary>Draws the text with capitals of this height, or smaller where it would not fit the width.</summary>
    public Lettering(string text, float capitalHeight, int mostWidth)
    {
        var across = text.Length * Advance - 2 + 2 * Margin;
        var unit = Math.Min(capitalHeight / Tall, mostWidth / across);
        (Width, Height) = ((int)(across * unit), (int)((Tall + 2 * Margin) * unit));
        Ink = new float[Width * Height];
        foreach (var (place, letter) in text.ToUpperInvariant().Index())
        {
            foreach (var stroke in Strokes.GetValueOrDefault(letter, Strokes[letter == '_' ? '-' : '?']).Split(' '))
            {
                Vector2 At(int i) => unit * new Vector2(Margin + place * Advance + stroke[i] - '0', Margin + stroke[i + 1] - '0');
                for (var i = 2; i < stroke.Length; i += 2)
                    Line(At(i - 2), At(i), Pen * unit);
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>How much of each pixel the pen covers, row by row.</summary>
    public float[] Ink { get; }

    public static bool CanDraw(string text) => text.Length <= 200 && text.ToUpperInvariant().All(Strokes.ContainsKey);

    private void Line(Vector2 from, Vector2 to, float radius)
    {
        var (low, high) = (Vector2.Min(from, to) - new Vector2(radius + 1), Vector2.Max(from, to) + new Vector2(radius + 1));
        for (var y = Math.Max(0, (int)low.Y); y < Math.Min(Height, high.Y); y++)
        {
            for (var x = Math.Max(0, (int)low.X); x < Math.Min(Width, high.X); x++)
            {
                var point = new Vector2(x + 0.5f, y + 0.5f);
                var along = from == to ? 0 : Math.Clamp(Vector2.Dot(point - from, to - from) / (to - from).LengthSquared(), 0, 1);
                var cover = Math.Min(radius + 0.5f - Vector2.Distance(point, Vector2.Lerp(from, to, along)), 1);
                Ink[y * Width + x] = Math.Max(Ink[y * Width + x], cover);
            }
        }
    }
}
