namespace ColorPipe;

/// <summary>The values, on a full scale of 0 to 1, that stand for black and for white.</summary>
internal readonly record struct CodeRange(double Black, double White)
{
    /// <summary>The depth whose legal range is meant where none is given.</summary>
    public const int UsualBits = 10;

    /// <summary>Full range, or legal range at a depth: codes 16 to 235 of 8 bits, shifted up (ITU-R BT.709).</summary>
    public static CodeRange Of(bool legal, int bits) =>
        legal ? new((16 << (bits - 8)) / ((1 << bits) - 1.0), (235 << (bits - 8)) / ((1 << bits) - 1.0)) : new(0, 1);

    public Vector3D Encode(Vector3D level) => Vector3D.All(Black) + level * (White - Black);

    public Vector3D Decode(Vector3D code) => (code - Vector3D.All(Black)) * (1 / (White - Black));
}
