namespace ColorPipe;

/// <summary>CIE 1931 2° tristimulus values, in cd/m² unless their source says that it is relative.</summary>
/// <param name="X">Tristimulus X.</param>
/// <param name="Y">Luminance.</param>
/// <param name="Z">Tristimulus Z.</param>
public readonly record struct Xyz(double X, double Y, double Z)
{
    /// <summary>The mixture of two lights.</summary>
    public static Xyz operator +(Xyz left, Xyz right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    /// <summary>One light with another taken away.</summary>
    public static Xyz operator -(Xyz left, Xyz right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    /// <summary>The same chromaticity at another luminance.</summary>
    public static Xyz operator *(Xyz colour, double gain) => new(colour.X * gain, colour.Y * gain, colour.Z * gain);
}
