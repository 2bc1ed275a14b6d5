namespace ColorPipe.Tests;

/// <summary>LUTs for the engine tests.</summary>
internal static class EngineLuts
{
    /// <summary>Curved, and different along each axis, so that a wrong node or tetrahedron shows.</summary>
    public static Rgb Look(Rgb c) => new(
        0.05 + 0.6 * c.R * c.R + 0.3 * c.G * c.B,
        0.5 + 0.45 * Math.Sin(2 * c.G + c.R * c.B - 1.5),
        0.9 - 0.5 * c.B * (1 - 0.5 * c.R) - 0.3 * c.G * c.G);

    public static Lut Identity(int size) => Lut.Sample(size, colour => colour);

    public static Table3D Cube(int size, Func<Rgb, Rgb> transform, Domain? domain = null) =>
        new(size, ((Table3D)Lut.Sample(size, transform).Operations[0]).Values.ToArray(), domain ?? Domain.Unit);

    /// <summary>Nodes drawn at random between two values.</summary>
    public static Table3D Rough(int size, double low = 0, double high = 1)
    {
        var random = new Random(size);
        double Next() => double.Lerp(low, high, random.NextDouble());
        return Cube(size, _ => new(Next(), Next(), Next()));
    }

    /// <summary>A different rising curve in each channel, from 0 to <paramref name="peak"/>.</summary>
    public static Table1D Curves(int size, Domain? domain = null, double peak = 1)
    {
        var values = new float[3 * size];
        for (var i = 0; i < values.Length; i++)
        {
            var (place, bend) = (i / 3 / (size - 1.0), 1 + 2 * (i % 3));
            values[i] = (float)(peak * Math.Log(1 + bend * place) / Math.Log(1 + bend));
        }

        return new(values, domain ?? Domain.Unit);
    }
}
